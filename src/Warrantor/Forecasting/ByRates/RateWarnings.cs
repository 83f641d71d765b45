using Warrantor.Rates;

namespace Warrantor.Forecasting;

/// <summary>What the claim-rate model sees in the data that its figures cannot allow for by themselves.</summary>
internal static class RateWarnings
{
    // The last period is set against this many before the two that precede it, which late reports may also have
    // thinned.
    private const int PeriodsOfNorm = 6;
    private const int PeriodsThinned = 3;
    private const double MostOfDip = 0.7;
    private const double StandardErrors = 3;

    public static IEnumerable<string> Of(ClaimRates rates, ForecastOptions options)
    {
        var cells = rates.Cells;
        if (options.ReportLag is not null && cells.View.HasReportDates)
        {
            yield return "--report-lag was not used: the claims have dates of report, from which the delay was "
                + "estimated.";
        }

        if (!cells.View.HasReportDates && options.ReportLag is null && MissingTime(rates) is { } lag)
        {
            yield return "The last period has far fewer claims than the ones before would suggest, and the forecast "
                + "carries some of that dip forward. If claims reach you late, what is to come is too low: add their "
                + Text.Of($"dates of report, or --report-lag {lag:G2} for the delay that the dip implies. ")
                + "If they do not, --report-lag 0 says so.";
        }

        if (
            cells.Delay is { IsNone: false, IsAssumed: false } delay
            && 2 * delay.Tail > cells.Grid.Now - cells.Grid.PastEdges[0]
        )
        {
            yield return "Some reports took over half as long as the data go back. "
                + "Longer delays cannot have shown yet, "
                + "so more claims may be unreported than is allowed for.";
        }
    }

    // How many periods' worth of claims the last few lack, as a time; or null if there is no such dip.
    private static double? MissingTime(ClaimRates rates)
    {
        var cells = rates.Cells;
        var fit = rates.Claims;
        var edges = cells.Grid.PastEdges;
        var last = edges.Length - 2;
        if (last <= PeriodsThinned)
        {
            return null;
        }

        var calendar = fit.Part(fit.Posterior.Peak).Calendar;
        var byPeriod = cells.All.ToLookup(cell => cell.Period);
        double Observed(int period) => byPeriod[period].Sum(cell => cell.Claimed.Claims);
        double Steady(int period) =>
            rates.SeasonOf(period)
            * byPeriod[period]
                .Sum(cell => cell.Exposure * fit.RateAt(cell.Levels) / Math.Exp(calendar[cell.Levels.Calendar]));
        var earlier = Enumerable.Range(0, last + 1 - PeriodsThinned).TakeLast(PeriodsOfNorm).ToList();
        var norm = earlier.Sum(Observed) / earlier.Sum(Steady);
        var expected = norm * Steady(last);
        if (!(Observed(last) < Math.Min(MostOfDip * expected, expected - (StandardErrors * Math.Sqrt(expected)))))
        {
            return null;
        }

        double Missing(int period) =>
            Math.Max(0, 1 - (Observed(period) / (norm * Steady(period)))) * (edges[period + 1] - edges[period]);
        return Enumerable.Range(last + 1 - PeriodsThinned, PeriodsThinned).Select(Missing).Where(double.IsFinite).Sum();
    }
}
