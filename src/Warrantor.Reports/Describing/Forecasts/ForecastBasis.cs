using Warrantor.Forecasting;
using static Warrantor.Reports.Describing.ForecastWords;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

/// <summary>Says what a forecast's figures came from, and what was found in the data.</summary>
internal static class ForecastBasis
{
    // A smaller swing is not worth a reader's time.
    private const double NotableSwing = 1.1;

    public static string Sentence(ForecastResult forecast) =>
        RestsOnRates(forecast)
            ? "The figures come from the claim-rate model, which follows claims by age, batch and date."
            : $"The figures come from the lifetime model {forecast.Model.Name}: "
                + $"{FitReport.Parameters(forecast.Model)}.";

    public static bool RestsOnRates(ForecastResult forecast) => forecast.Basis == RateBasis.ModelName;

    public static Notes? Findings(ForecastResult forecast)
    {
        if (forecast.ClaimRates is not { } rates)
        {
            return null;
        }

        string?[] findings =
        [
            .. rates.Changes.Select(change => Change(forecast, rates, change)),
            Season(rates),
            Delay(forecast, rates),
            Retirements(forecast, rates),
            Usage(forecast, rates),
        ];
        List<string> lines = [.. findings.OfType<string>()];
        return lines.Count == 0 ? null : new Notes("What the forecast allows for", lines) { Leads = true };
    }

    public static Table? Lifetimes(ForecastResult forecast)
    {
        var onlyDescribe = RestsOnRates(forecast);
        if (forecast.Models.Count < (onlyDescribe ? 1 : 2))
        {
            return null;
        }

        var table = Table.Of(
            onlyDescribe ? "Lifetime models, for comparison" : "Models behind the intervals",
            forecast.Models,
            ("Model", model => model.Name),
            ("Weight", model => Percent(model.Weight, 2)),
            ("Expected claims", model => Count(model.Total))
        );
        var note =
            "What one lifetime for all units would forecast. No other figure rests on these. "
            + $"The best fit is {forecast.Model.Name}: {FitReport.Parameters(forecast.Model)}.";
        return onlyDescribe ? table with { IsDetail = true, Note = note } : table;
    }

    private static string Change(ForecastResult forecast, ClaimRateModel rates, BatchChange change)
    {
        var since = change.Start is { } start
            ? $"since about {From(start)}"
            : $"in the last {Duration(forecast, -change.At, digits: 2)}";
        return $"Units {(rates.BatchesAreBuilt ? "built" : "sold")} {since} claim "
            + $"{Percent(Math.Abs(change.Ratio - 1), 2)} {(change.Ratio < 1 ? "less" : "more")} than those before.";
    }

    private static string? Season(ClaimRateModel rates)
    {
        var high = rates.BySeason.MaxBy(point => point.Expected);
        var low = rates.BySeason.MinBy(point => point.Expected);
        if (high is null || low is null || high.Expected < NotableSwing * low.Expected)
        {
            return null;
        }

        var mayBeChance = high.Lower <= low.Expected || low.Upper >= high.Expected;
        if (mayBeChance)
        {
            return null;
        }

        var times = Number(high.Expected / low.Expected, 2);
        return high.Start is { } peak && low.Start is { } trough
            ? Text.Of($"Claims are seasonal: the rate around {peak:MMMM} is {times} times that around {trough:MMMM}.")
            : $"Claims are seasonal: the year's highest rate is {times} times its lowest.";
    }

    private static string? Delay(ForecastResult forecast, ClaimRateModel rates) =>
        rates.MeanReportDelay is { } delay
            ? $"A failure is reported after {Duration(forecast, delay, digits: 2)} on average. "
                + "Those not yet reported are in the claims and the reserve."
            : null;

    private static string? Retirements(ForecastResult forecast, ClaimRateModel rates) =>
        rates.RetirementRate > 0
            ? $"Of the units in service, {Percent(rates.RetirementRate, 2)} retire each {UnitOfTime(forecast)}."
            : null;

    private static string? Usage(ForecastResult forecast, ClaimRateModel rates) =>
        rates.MedianUsageRate is { } usage
            ? $"Among units that fail, median usage is {Count(usage)} each {UnitOfTime(forecast)}. "
                + "Heavy users reach the limit, and leave cover, sooner."
            : null;
}
