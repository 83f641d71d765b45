using Warrantor.Claims;
using Warrantor.Numerics;
using Warrantor.Rates;

namespace Warrantor.Forecasting;

/// <summary>
/// Describes a fitted claim-rate model for people: each effect, beside the claims that were observed.
/// </summary>
internal sealed class RateCurves(RateBasis basis)
{
    private readonly Cells cells = basis.Rates.Cells;
    private readonly RateFit fit = basis.Rates.Claims;
    private readonly ByEffect<double[][]> draws = basis.Projected.Outlook.Draws.Rates;

    private Timeline Timeline => cells.View.Timeline;

    public ClaimRateModel Describe() =>
        new()
        {
            ByAge = ByAge(),
            ByBatch = Multiples(cells.Axes.Batch, draws.Batch, cell => cell.Levels.Batch),
            ByPeriod = Multiples(cells.Axes.Calendar, draws.Calendar, cell => cell.Levels.Calendar),
            BySeason = BySeason(),
            History = History(),
            BatchesAreBuilt = cells.View.HasBuildDates,
            Changes = [.. basis.Rates.Changes.Select(Describe).OrderBy(change => change.At)],
            MeanReportDelay = cells.Delay.IsNone ? null : cells.Delay.Mean,
            RetirementRate = -LogSpace.ExpM1(-Retirements.Rate(cells)),
            MedianUsageRate = cells.Usage is { } usage ? Math.Exp(usage.LogMean) : null,
        };

    private double Expected(Cell cell) => cell.Exposure * fit.RateAt(cell.Levels);

    private double TimeOf(double point) => cells.Grid.Now + (point * Timeline.Step);

    private DateOnly? StartOf(double point) => Timeline.DatesOf(cells.Grid.PeriodAt(point)).Start;

    // The factors of an effect, averaged over the data as the exposure would weigh them if they were all 1.
    private double[] Average(double[][] factors, Func<Cell, int> levelOf)
    {
        var weights = new double[factors.Length];
        foreach (var cell in cells.All)
        {
            weights[levelOf(cell)] += Expected(cell) / factors[levelOf(cell)][0];
        }

        var total = weights.Sum();
        return RateFigures.Sum(factors, level => weights[level] / total);
    }

    private RatePoint Point(double[] values, IEnumerable<Cell> among) =>
        new(basis.Predictions.OfMean(values))
        {
            ObservedClaims = among.Sum(cell => cell.Claimed.Claims),
            ExpectedClaims = among.Sum(Expected),
        };

    private List<RatePoint> Multiples(Axis axis, double[][] factors, Func<Cell, int> levelOf)
    {
        var average = Average(factors, levelOf);
        return
        [
            .. from level in cells.All.GroupBy(levelOf)
            let point = axis.Points[level.Key]
            orderby point
            select Point([.. factors[level.Key].Zip(average, (factor, mean) => factor / mean)], level) with
            {
                At = TimeOf(point),
                Start = StartOf(point),
            },
        ];
    }

    // With the rush at expiry, as far as the units at each age were near theirs.
    private List<RatePoint> ByAge()
    {
        var others = Average(draws.Batch, cell => cell.Levels.Batch);
        Spans.Multiply(others, Average(draws.Calendar, cell => cell.Levels.Calendar));
        RatePoint PointOf(IGrouping<int, Cell> level)
        {
            var exposure = level.Sum(cell => cell.Exposure);
            var rates = RateFigures.Sum(draws.Expiry, expiry =>
                level.Where(cell => cell.Levels.Expiry == expiry).Sum(cell => cell.Exposure) / exposure
            );
            Spans.Multiply(rates, draws.Age[level.Key]);
            Spans.Multiply(rates, others);
            var costs = basis.CostModel;
            return Point(rates, level) with
            {
                At = cells.Axes.Age.Points[level.Key] * Timeline.Step,
                CostPerClaim =
                    costs?.Mean * level.Sum(cell => cell.Exposure * costs?.Fit.RateAt(cell.Levels)) / exposure,
            };
        }

        var levels = cells.All.GroupBy(cell => cell.Levels.Age).Where(level => level.Any(cell => cell.Exposure > 0));
        return [.. levels.Select(PointOf).OrderBy(point => point.At)];
    }

    private List<RatePoint> BySeason()
    {
        var periods = cells.Grid.PastEdges.Length - 1;
        var year = (int)Math.Round(Timeline.Year / Timeline.Step ?? 0);
        if (year < 2 || year > periods || fit.Effects.Calendar.Wiggles.Length == Priors.FirstSeason)
        {
            return [];
        }

        var bySeason = cells.All.ToLookup(cell => cell.Period % year);
        RatePoint PointOf(int period)
        {
            // The interval is that of chance in the claims of those periods, about the fitted wave.
            var among = bySeason[period % year];
            var season = basis.Rates.SeasonOf(period);
            var spread = Math.Exp(basis.Predictions.Reach / Math.Sqrt(1 + among.Sum(Expected)));
            return new RatePoint(new Prediction(season, season / spread, season * spread))
            {
                At = TimeOf(cells.Grid.CalendarOfPast(period)),
                Start = Timeline.DatesOf(period).Start,
                ObservedClaims = among.Sum(cell => cell.Claimed.Claims),
                ExpectedClaims = among.Sum(Expected),
            };
        }

        return [.. Enumerable.Range(periods - year, year).Select(PointOf)];
    }

    private PastPeriod[] History()
    {
        var edges = cells.Grid.PastEdges;
        var byPeriod = cells.All.ToLookup(cell => cell.Period);
        var slices = basis.Projected.Outlook.Slices;
        var unreported = Enumerable
            .Range(0, slices.Past)
            .ToDictionary(slices.PeriodOf, slice => basis.Projected.Flows.Sold.Claims[slice][0]);
        double CostOf(Claimed claimed) =>
            basis.CostModel is null
                ? basis.Cost!.Mean * claimed.Claims
                : claimed.Cost + (basis.Cost!.Mean * (claimed.Claims - claimed.Costed));
        return Spans.Tabulate(edges.Length - 1, period => new PastPeriod
        {
            End = edges[period + 1],
            Start = Timeline.DatesOf(period).Start,
            Claims = byPeriod[period].Sum(cell => cell.Claimed.Claims),
            Expected = byPeriod[period].Sum(Expected),
            Unreported = unreported.GetValueOrDefault(period),
            Cost = basis.Cost is null ? null : byPeriod[period].Sum(cell => CostOf(cell.Claimed)),
        });
    }

    private BatchChange Describe(double batch, int number)
    {
        var effect = fit.Effects.Batch;
        var wiggle = effect.Wiggles.Length - basis.Rates.Changes.Count + number;
        var before = effect.PartOf(wiggle, fit.Part(fit.Posterior.Peak).Batch, double.NegativeInfinity);
        return new BatchChange
        {
            At = TimeOf(batch),
            Start = StartOf(batch),
            Ratio = Math.Exp(-before),
        };
    }
}
