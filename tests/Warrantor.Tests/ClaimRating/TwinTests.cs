using MathNet.Numerics.LinearAlgebra;
using Warrantor.Claims;
using Warrantor.Fitting;
using Warrantor.Forecasting;
using Warrantor.Rates;

namespace Warrantor.Tests.ClaimRating;

/// <summary>
/// Sets each fast stage of the claim-rate model against a slow one that goes unit by unit and day by day.
/// </summary>
public class TwinTests
{
    private const double Day = 1 / FieldFleet.Month;

    private static readonly int Today = FieldFleet.AsOf.DayNumber;

    // A forecast's months end part of the way through a day, so a claim's hour matters. These are days from noon.
    private static readonly double[] Moments = [-0.4, -0.2, 0, 0.2, 0.4];

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Cells_hold_the_days_at_risk_and_the_claims(int seed)
    {
        var ledger = SmallFleet(seed).Ledger();
        var cells = BasisOf(ledger).Rates.Cells;
        var exposure = new Dictionary<(int, int), double>();
        foreach (var (unit, sale) in ledger.Sales.Index())
        {
            var end = EndOfRisk(ledger, unit, sale);
            for (var day = sale.Sold.DayNumber + 1; day <= Today && day < end + 1; day++)
            {
                var place = (MonthOf(sale.Built!.Value), MonthOf(DateOnly.FromDayNumber(day)));
                exposure[place] =
                    exposure.GetValueOrDefault(place)
                    + (Day * Math.Min(1, end + 1 - day) * cells.Delay.ShareWithin((Today - day + 0.5) * Day));
            }
        }

        int MonthOfPeriod(int period) => cells.View.Timeline.FirstPeriod.MonthNumber + period;
        (int, int) PlaceOf(Cell cell) =>
            (
                MonthOfPeriod(cells.Grid.PeriodAt(cells.Axes.Batch.Points[cell.Levels.Batch])),
                MonthOfPeriod(cell.Period)
            );
        var claims = ledger
            .Claims.CountBy(claim => (MonthOf(ledger.Sales.ElementAt(claim.Sale).Built!.Value), MonthOf(claim.Claimed)))
            .ToDictionary();
        foreach (var alike in cells.All.GroupBy(PlaceOf).Where(alike => exposure.GetValueOrDefault(alike.Key) > 5))
        {
            Close.Relative(exposure[alike.Key], alike.Sum(cell => cell.Exposure), 0.015, $"exposure in {alike.Key}");
            Close.Absolute(
                claims.GetValueOrDefault(alike.Key),
                alike.Sum(cell => cell.Claimed.Claims),
                1e-9,
                $"claims in {alike.Key}"
            );
        }

        Close.Relative(exposure.Values.Sum(), cells.All.Sum(cell => cell.Exposure), 0.002);
        Close.Relative(ledger.Claims.Count(), cells.Claims, 1e-12);
    }

    [Fact]
    public void The_fit_is_the_peak_of_the_penalised_likelihood()
    {
        var fit = BasisOf(SmallFleet(2).Ledger()).Rates.Claims;
        var effects = fit.Effects.ToArray();
        var starts = effects.Select((_, at) => effects.Take(at).Sum(effect => effect.Axis.Count)).ToArray();
        var size = fit.Posterior.Peak.Length;
        var design = Matrix<double>.Build.Dense(fit.Counts.Count, size);
        foreach (var (row, count) in fit.Counts.Index())
        {
            foreach (var (level, start) in count.Levels.ToArray().Zip(starts))
            {
                design[row, start + level] = 1;
            }
        }

        var prior = effects.Select(CovarianceOf).Aggregate((blocks, next) => blocks.DiagonalStack(next)).Inverse();
        var events = Vector<double>.Build.DenseOfEnumerable(fit.Counts.Select(count => count.Events));
        var exposure = Vector<double>.Build.DenseOfEnumerable(
            fit.Counts.Select(count => fit.CrudeRate * count.Exposure)
        );
        var levels = Vector<double>.Build.DenseOfArray(fit.Posterior.Peak);
        var expected = (design * levels).PointwiseExp().PointwiseMultiply(exposure);
        var information =
            design.TransposeThisAndMultiply(design.MapIndexed((row, _, one) => one * expected[row])) + prior;
        var step = information.Solve(design.TransposeThisAndMultiply(events - expected) - (prior * levels));

        Assert.InRange(step.AbsoluteMaximum(), 0, 1e-4);
        Close.Relative(information.Cholesky().DeterminantLn, fit.Posterior.Information.LogDeterminant, 1e-5);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void The_forecast_is_the_sum_over_units_and_days(int seed)
    {
        const int Months = 6;
        var ledger = SmallFleet(seed).Ledger();
        var basis = BasisOf(ledger);
        var delay = basis.Rates.Cells.Delay;
        var retirement = Retirements.Rate(basis.Rates.Cells);
        var reported = new double[Months];
        foreach (var (unit, sale) in ledger.Sales.Index().Where(unit => !HasLeft(ledger, unit.Index, unit.Item)))
        {
            var inService = 1.0;
            var end = EndOfRisk(ledger, unit, sale);
            for (var day = sale.Sold.DayNumber + 1; day < end + 1 && (day - Today - 1) * Day < Months; day++)
            {
                var time = (day - 0.5 - Today) * Day;
                var known = delay.ShareWithin(-time);
                double ShareBy(int month) =>
                    Moments.Average(moment => delay.ShareWithin(month - time - (moment * Day)));
                var hazard = known < 1 ? Day * Math.Min(1, end + 1 - day) * RateOn(basis, sale, day) : 0;
                for (var month = 0; month < Months && hazard > 0; month++)
                {
                    reported[month] += inService * hazard * (ShareBy(month + 1) - ShareBy(month));
                }

                inService *= Math.Exp(
                    -(ledger.ClaimEndsUnit ? hazard * (1 - known) : 0) - (time > 0 ? Day * retirement : 0)
                );
            }
        }

        var periods = basis.Forecast().Periods;
        Assert.All(reported, (claims, month) =>
            Close.Relative(claims, periods[month].Expected, 0.015, $"month {month + 1}")
        );
        Close.Relative(reported.Sum(), periods.Take(Months).Sum(period => period.Expected), 0.01);
    }

    private static FieldFleet SmallFleet(int seed) =>
        new(
            (Complications.All & ~Complications.MileageLimit) | Complications.Retirements,
            seed,
            units: 1500,
            monthsOfSales: 28
        );

    private static RateBasis BasisOf(Ledger ledger) =>
        RateBasis.Of(
            new RateInputs(FieldData.FromLedger(ledger).ByCalendar()!, null, null, new() { Warranty = 24 }, new()),
            now: 0
        )!;

    private static int MonthOf(DateOnly day) => (12 * day.Year) + day.Month - 1;

    private static bool HasLeft(Ledger ledger, int unit, Sale sale) =>
        sale.Retired is not null || (ledger.ClaimEndsUnit && ledger.Claims.Any(claim => claim.Sale == unit));

    // In day numbers, of which a whole one is the end of its day. Units leave at noon.
    private static double EndOfRisk(Ledger ledger, int unit, Sale sale)
    {
        var ended = ledger.ClaimEndsUnit ? ledger.Claims.FirstOrDefault(claim => claim.Sale == unit)?.Claimed : null;
        return Math.Min(sale.Sold.DayNumber + (24 / Day), (ended ?? sale.Retired)?.DayNumber - 0.5 ?? int.MaxValue);
    }

    private static Matrix<double> CovarianceOf(Effect effect)
    {
        var points = effect.Axis.Points;
        double Between(int one, int other) =>
            effect
                .Wiggles.Zip(effect.Sds, (wiggle, sd) => sd * sd * wiggle.Covariance(points[one], points[other]))
                .Sum() + (one == other ? 1e-6 : 0);
        return Matrix<double>.Build.Dense(points.Count, points.Count, Between);
    }

    // The best estimate at the nearest level of each effect.
    private static double RateOn(RateBasis basis, Sale sale, int day)
    {
        var outlook = basis.Projected.Outlook;
        var age = (day - 0.5 - sale.Sold.DayNumber) * Day;
        double[] ageEdges = [0, 0.125, 0.25, 0.5, .. Enumerable.Range(1, 24).Select(month => (double)month)];
        var band = Array.FindLastIndex(ageEdges, edge => edge < age);
        var expiry = ((double[])[22, 23, 23.5]).Count(edge => age > edge);
        var batch = MonthOf(sale.Built!.Value) - MonthOf(FieldFleet.AsOf) - 0.5;
        var calendar =
            day > Today
                ? Math.Floor((day - 0.5 - Today) * Day) + 0.5
                : MonthOf(DateOnly.FromDayNumber(day)) - MonthOf(FieldFleet.AsOf) - 0.5;
        var points = new ByEffect<double>((ageEdges[band] + ageEdges[band + 1]) / 2, expiry, batch, calendar);
        var levels = outlook.Axes.Zip(points, (axis, point) =>
            Enumerable.Range(0, axis.Count).MinBy(level => Math.Abs(axis.Points[level] - point))
        );
        return outlook
            .Draws.Rates.Zip(levels, (factors, level) => factors[level][0])
            .ToArray()
            .Aggregate((product, factor) => product * factor);
    }
}
