using Warrantor.Claims;
using Warrantor.Fitting;
using Warrantor.Forecasting;

namespace Warrantor.Tests.Forecasting;

/// <summary>Retirements and each unit's own cover, against a sum over the units one by one.</summary>
public class OwnCoverTests
{
    private const double DaysInMonth = 30.4375;
    private const double Warranty = 18;
    private const double Cost = 70;
    private const double DiscountRate = 0.01;

    private static readonly DateOnly AsOf = new(2025, 12, 31);

    [Theory]
    [InlineData(true, null)]
    [InlineData(false, null)]
    [InlineData(true, 3)]
    public void A_forecast_is_the_sum_of_each_units_chances(bool claimEndsUnit, int? periods)
    {
        var units = Fleet(claimEndsUnit);
        var result = Forecaster.Forecast(
            LedgerOf(units, claimEndsUnit),
            Options(claimEndsUnit) with
            {
                Periods = periods,
            }
        );
        var atRisk = units.FindAll(unit => unit.IsAtRisk(claimEndsUnit));
        var months = (int)Math.Ceiling(atRisk.Max(unit => unit.Cover - unit.Age));
        var wanted = Enumerable
            .Range(1, months)
            .Select(month => atRisk.Sum(unit => Expected(unit, month, result.Model, claimEndsUnit)))
            .ToList();

        Assert.Equal(atRisk.Count, result.UnitsAtRisk);
        Assert.Equal(periods ?? months, result.Periods.Count);
        Assert.All(result.Periods, (period, index) => Close.Relative(wanted[index], period.Expected, 1e-9));
        var reserve = wanted.Select((claims, index) => Cost * claims / Math.Pow(1 + DiscountRate, index + 1)).Sum();
        Close.Relative(reserve, result.Reserve!.Expected, 1e-9);
    }

    [Fact]
    public void A_unit_is_watched_until_it_claims_retires_or_leaves_cover()
    {
        var units = Fleet(claimEndsUnit: true);
        var result = Fitter.Fit(LedgerOf(units, true), new() { Model = "exponential", Warranty = Warranty });
        var exposure = units.Sum(unit => unit.ClaimAges.Append(unit.Watched).Min());
        var covered = units.Count(unit => unit.ClaimAges.Any(age => age <= unit.Cover));

        Assert.Equal(covered, result.Data.Failures);
        Assert.Equal(units.Sum(unit => unit.Claims.Count) - covered, result.Data.LateClaims);
        Close.Relative(exposure / covered, result.Models[0].Parameters["scale"], 1e-6);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Files_with_those_columns_give_what_the_records_give(bool claimEndsUnit)
    {
        var units = Fleet(claimEndsUnit);
        var options = Options(claimEndsUnit);
        var sales = units.Select(
            (unit, serial) =>
                $"S{serial},{unit.Sale.Sold:O},{unit.Sale.Retired:O},{unit.Sale.CoverEnd:O},{unit.Sale.CoverMonths}\n"
        );
        var claims = units.SelectMany((unit, serial) => unit.Claims.Select(day => $"S{serial},{day:O}\n"));
        using var scratch = new Scratch();
        scratch.Write("sales.csv", "serial,sold,retired,cover_end,cover_length\n" + string.Concat(sales));
        scratch.Write("claims.csv", "serial,claimed\n" + string.Concat(claims));
        var terms = $"--warranty {Warranty} --cost {Cost} --discount-rate {DiscountRate} --model {options.Model}";
        var read = scratch.Run($"forecast sales.csv claims.csv --as-of {AsOf:O} {terms} --json").Json;
        var wanted = Forecaster.Forecast(LedgerOf(units, claimEndsUnit), options);

        Assert.Equal(wanted.UnitsAtRisk, read.Number("units_at_risk"));
        Close.Relative(wanted.Total.Expected, read.Number("total.expected"), 1e-9);
        Close.Relative(wanted.Reserve!.Expected, read.Number("reserve.expected"), 1e-9);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_holdout_fits_the_ledger_as_it_stood_then(bool claimEndsUnit)
    {
        const int DaysHidden = 200;
        var then = AsOf.AddDays(-DaysHidden);
        var units = Fleet(claimEndsUnit);
        var options = Options(claimEndsUnit) with { PeriodLength = DaysHidden / DaysInMonth };
        var soldByThen = units.FindAll(unit => unit.Sale.Sold <= then);
        var earlier = new Ledger(
            soldByThen.Select(unit => unit.Sale),
            LedgerOf(soldByThen, claimEndsUnit).Claims.Where(claim => claim.Claimed <= then),
            then,
            claimEndsUnit
        );
        var wanted = Forecaster.Forecast(earlier, options);
        var result = Forecaster.Forecast(LedgerOf(units, claimEndsUnit), options with { Holdout = 1 });
        var claimsSince = units.Sum(unit =>
            unit.Claims.Zip(unit.ClaimAges).Count(claim => claim.First > then && claim.Second <= unit.Cover)
        );

        Assert.Equal(wanted.Data.Failures, result.Data.Failures);
        Assert.Equal(claimsSince, result.Holdout!.Actual);
        Close.Relative(wanted.Model.LogLikelihood, result.Model.LogLikelihood, 1e-9);
        Assert.Equal(wanted.UnitsAtRisk, result.UnitsAtRisk);
    }

    // With H(t) = (t / scale)^shape, a survivor of age a first fails in (s, t] with chance e^H(a) (e^−H(s) − e^−H(t)).
    // One that is repaired expects H(t) − H(s) claims.
    private static double Expected(Unit unit, int month, FittedModel model, bool claimEndsUnit)
    {
        double Hazard(double age) =>
            Math.Pow(Math.Min(age, unit.Cover) / model.Parameters["scale"], model.Parameters["shape"]);
        var start = Hazard(unit.Age + month - 1);
        var end = Hazard(unit.Age + month);
        return claimEndsUnit ? Math.Exp(Hazard(unit.Age)) * (Math.Exp(-start) - Math.Exp(-end)) : end - start;
    }

    private static ForecastOptions Options(bool claimEndsUnit) =>
        new()
        {
            Model = claimEndsUnit ? "weibull" : "power-law",
            Warranty = Warranty,
            Cost = Cost,
            DiscountRate = DiscountRate,
        };

    private static Ledger LedgerOf(List<Unit> units, bool claimEndsUnit) =>
        new(
            units.Select(unit => unit.Sale),
            units.SelectMany((unit, sale) => unit.Claims.Select(day => new Claim(sale, day))),
            AsOf,
            claimEndsUnit
        );

    // A third each have a last day of cover, a length of cover and the study's warranty. Some claim after cover ends.
    private static List<Unit> Fleet(bool claimEndsUnit)
    {
        var random = new Random(11);
        List<Unit> units = [];
        for (var number = 0; number < 900; number++)
        {
            var sold = AsOf.AddDays(-random.Next(1, 1000));
            var retired = sold.AddDays(random.Next(1, 3000));
            var sale = new Sale(sold)
            {
                Retired = retired < AsOf ? retired : null,
                CoverEnd = number % 3 == 0 ? sold.AddDays(random.Next(200, 1400)) : null,
                CoverMonths = number % 3 == 1 ? 12 * random.Next(1, 4) : null,
            };
            var claims = Failures(sold, random).TakeWhile(day => day <= (sale.Retired ?? AsOf)).Distinct().ToList();
            var ends = claimEndsUnit && claims.Count > 0;
            units.Add(ends ? new Unit(sale with { Retired = null }, claims[..1]) : new Unit(sale, claims));
        }

        return units;
    }

    // A power-law process of scale 30 months and shape 1.5.
    private static IEnumerable<DateOnly> Failures(DateOnly sold, Random random)
    {
        var hazard = 0.0;
        while (true)
        {
            hazard -= Math.Log(1 - random.NextDouble());
            yield return sold.AddDays((int)Math.Ceiling(30 * DaysInMonth * Math.Pow(hazard, 1 / 1.5)));
        }
    }

    private sealed record Unit(Sale Sale, List<DateOnly> Claims)
    {
        public double Age => AgeOn(AsOf);

        public double Cover => Sale.CoverEnd is { } end ? AgeOn(end) : Sale.CoverMonths ?? Warranty;

        public double Watched => Math.Min(Cover, AgeOn(Sale.Retired ?? AsOf));

        public IEnumerable<double> ClaimAges => Claims.Select(AgeOn);

        public bool IsAtRisk(bool claimEndsUnit) =>
            Sale.Retired is null && Age < Cover && !(claimEndsUnit && Claims.Count > 0);

        private double AgeOn(DateOnly day) => (day.DayNumber - Sale.Sold.DayNumber) / DaysInMonth;
    }
}
