using Warrantor.Fitting;
using Warrantor.Lifetimes;

namespace Warrantor.Tests.Fitting;

public class NonparametricTests
{
    [Fact]
    public void Kaplan_Meier_with_late_entry_matches_its_definition()
    {
        var records = FitterTests
            .Records(Lifetime.Weibull(30, 2), 300, 4)
            .FindAll(record => record.Lower == record.Upper || double.IsInfinity(record.Upper));
        var estimate = Fitter.Fit(new LifeTable(records)).Nonparametric;
        var survival = 1.0;
        var greenwood = 0.0;
        Assert.Equal("kaplan-meier", estimate.Name);
        Assert.Equal(records.Count(record => record.Lower == record.Upper), estimate.Points.Count);
        foreach (var point in estimate.Points)
        {
            double atRisk = records.Count(record => record.Entry < point.Age && record.Lower >= point.Age);
            survival *= 1 - (1 / atRisk);
            greenwood += 1 / (atRisk * (atRisk - 1));
            Close.Absolute(1 - survival, point.Value, 1e-12);
            Close.Absolute(atRisk > 1 ? survival * Math.Sqrt(greenwood) : 0, point.StandardError ?? 0, 1e-12);
        }
    }

    // Seen once each, at ages 1, 2 and 3, with 20 %, 50 % and 40 % failed: the last two must pool to 45 %.
    [Fact]
    public void Turnbull_on_current_status_data_is_the_isotonic_regression()
    {
        var estimate = Fitter
            .Fit(
                new LifeTable([
                    new(0, 1, 2),
                    LifeRecord.Running(1, 8),
                    new(0, 2, 5),
                    LifeRecord.Running(2, 5),
                    new(0, 3, 4),
                    LifeRecord.Running(3, 6),
                ])
            )
            .Nonparametric;
        Assert.Equal("turnbull", estimate.Name);
        Assert.All([0.2, 0.45, 0.45], (share, i) => Close.Absolute(share, estimate.Points[i].Value, 1e-6));
    }

    [Fact]
    public void The_mean_cumulative_function_has_the_errors_of_Lawless_and_Nadeau()
    {
        var random = new Random(2);
        UnitHistory[] units =
        [
            .. Enumerable
                .Range(0, 40)
                .Select(i => 20.0 + i)
                .Select(end => new UnitHistory(
                    [.. GeneratedFleet.Repairs(random, Lifetime.Weibull(20, 1.5), 1, 1, end).Select(Math.Ceiling)],
                    end,
                    random.Next(1, 3)
                )),
        ];
        var fit = Fitter.Fit(new RepairLog(units), new() { Model = "power-law" });
        double Watched(double age) => units.Where(unit => unit.EndAge >= age).Sum(unit => unit.Count);
        double Rise(double age) =>
            units.Sum(unit => unit.Count * unit.RepairAges.Count(each => each == age)) / Watched(age);
        Assert.NotEmpty(fit.Nonparametric.Points);
        foreach (var point in fit.Nonparametric.Points)
        {
            var ages = Enumerable.Range(1, (int)point.Age).ToList();
            var variance = units.Sum(unit =>
                unit.Count
                * Math.Pow(
                    ages.Where(age => age <= unit.EndAge)
                        .Sum(age => (unit.RepairAges.Count(each => each == age) - Rise(age)) / Watched(age)),
                    2
                )
            );
            Close.Relative(ages.Sum(age => Rise(age)), point.Value, 1e-12);
            Close.Relative(Math.Sqrt(variance), point.StandardError!.Value, 1e-9);
        }
    }

    [Fact]
    public void The_trend_test_leaves_out_a_repair_that_ends_observation() =>
        Close.Relative(
            (6 + 8 + 9 - 15) / (10 * Math.Sqrt(3 / 12.0)),
            Fitter.Fit(new RepairLog([new([6, 8, 9, 10], 10)])).Trend!.Statistic,
            1e-12
        );
}
