using Warrantor.Fitting;
using Warrantor.Lifetimes;

namespace Warrantor.Tests.Fitting;

/// <summary>Repair logs whose units were first watched at some age above 0.</summary>
public class LateEntryRepairTests
{
    private static readonly UnitHistory[] Units = Fleet();
    private static readonly FitResult Fit = Fitter.Fit(new RepairLog(Units), new() { Model = "power-law" });

    // Given the shape b, the likelihood peaks at scale^b = Σ (end^b − entry^b) / repairs (Crow, 1974).
    [Fact]
    public void The_power_law_is_at_the_peak_of_its_closed_form()
    {
        var model = Fit.Models[0];
        var shape = model.Parameters["shape"];
        var scale = model.Parameters["scale"];
        Close.Relative(BestScale(shape), scale, 1e-6);
        Close.Absolute(LogLikelihood(scale, shape), model.LogLikelihood, 1e-7);
        Assert.All([0.999 * shape, 1.001 * shape], other =>
            Assert.True(LogLikelihood(BestScale(other), other) < model.LogLikelihood)
        );
        Close.Absolute(1.5, shape, 4 * model.StandardErrors["shape"]!.Value);
    }

    [Fact]
    public void The_mean_cumulative_function_counts_a_unit_only_while_it_is_watched()
    {
        var repairAges = Units.SelectMany(unit => unit.RepairAges).Distinct().Order().ToList();
        Assert.Equal(repairAges, Fit.Nonparametric.Points.Select(point => point.Age));
        foreach (var point in Fit.Nonparametric.Points)
        {
            var ages = repairAges.FindAll(age => age <= point.Age);
            var variance = Units.Sum(unit => unit.Count * Math.Pow(Residual(unit, ages), 2));
            Close.Relative(ages.Sum(Rise), point.Value, 1e-12);
            Close.Relative(Math.Sqrt(variance), point.StandardError!.Value, 1e-9);
        }
    }

    [Fact]
    public void The_trend_test_centres_each_repair_on_its_units_own_span()
    {
        var sum = 0.0;
        var variance = 0.0;
        foreach (var unit in Units)
        {
            foreach (var age in unit.RepairAges)
            {
                sum += unit.Count * (age - ((unit.EntryAge + unit.EndAge) / 2));
                variance += unit.Count * Math.Pow(unit.EndAge - unit.EntryAge, 2) / 12;
            }
        }

        Close.Relative(sum / Math.Sqrt(variance), Fit.Trend!.Statistic, 1e-10);
    }

    [Fact]
    public void Models_that_need_the_unseen_repairs_are_not_fitted() =>
        Assert.Equal(["power-law"], Fitter.Fit(new RepairLog(Units)).Models.Select(model => model.Name));

    [Theory]
    [InlineData(5, 5)]
    [InlineData(5, -1)]
    [InlineData(5, double.NaN)]
    public void An_entry_must_come_before_the_first_repair(double repair, double entry) =>
        Assert.Throws<InvalidInputException>(() => new RepairLog([new([repair], 9) { EntryAge = entry }]));

    // Whole ages make repairs tie with each other and with other units' entries. No repair ends observation.
    private static UnitHistory[] Fleet()
    {
        var random = new Random(3);
        UnitHistory Unit(int number)
        {
            var entry = number % 3 == 0 ? 0 : random.Next(1, 30);
            var end = entry + random.Next(10, 40);
            var repairs = GeneratedFleet.Repairs(random, Lifetime.Weibull(20, 1.5), 1, 1, end).Select(Math.Ceiling);
            return new([.. repairs.Where(age => age > entry)], end + 0.5, random.Next(1, 4)) { EntryAge = entry };
        }

        return [.. Enumerable.Range(0, 60).Select(Unit)];
    }

    private static double Exposure(double shape) =>
        Units.Sum(unit => unit.Count * (Math.Pow(unit.EndAge, shape) - Math.Pow(unit.EntryAge, shape)));

    private static double BestScale(double shape) =>
        Math.Pow(Exposure(shape) / Units.Sum(unit => unit.Count * unit.RepairAges.Count), 1 / shape);

    private static double LogLikelihood(double scale, double shape)
    {
        double LogIntensity(double age) => Math.Log(shape / scale * Math.Pow(age / scale, shape - 1));

        return Units.Sum(unit => unit.Count * unit.RepairAges.Sum(LogIntensity))
            - (Exposure(shape) / Math.Pow(scale, shape));
    }

    private static bool IsWatched(UnitHistory unit, double age) => unit.EntryAge < age && age <= unit.EndAge;

    private static double Watched(double age) => Units.Where(unit => IsWatched(unit, age)).Sum(unit => unit.Count);

    private static int RepairsAt(UnitHistory unit, double age) => unit.RepairAges.Count(each => each == age);

    private static double Rise(double age) => Units.Sum(unit => unit.Count * RepairsAt(unit, age)) / Watched(age);

    private static double Residual(UnitHistory unit, List<double> ages) =>
        ages.Where(age => IsWatched(unit, age)).Sum(age => (RepairsAt(unit, age) - Rise(age)) / Watched(age));
}
