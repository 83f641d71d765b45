using Warrantor.Fitting;
using Warrantor.Forecasting;
using Warrantor.Lifetimes;

namespace Warrantor.Tests.Forecasting;

public class ForecasterTests
{
    private static readonly Lifetime Truth = Lifetime.Weibull(40, 1.8);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Claims_and_reserve_match_a_sum_over_cohorts(bool repairable)
    {
        var data = GeneratedFleet.Draw(1, Truth, 15, 200, 12, repairable).Seen;
        var forecast = Forecaster.Forecast(
            data,
            new()
            {
                Warranty = 12,
                Periods = 4,
                PeriodLength = 2,
                FutureSales = [100, 50],
                Inflation = 0.01,
                DiscountRate = 0.02,
                Cost = 70,
            }
        );
        var law = forecast.Model.Estimate.Law.Lifetime;
        double Unit(double age, int period)
        {
            var from = Math.Min(12, age + (2 * period) - 2);
            var to = Math.Min(12, age + (2 * period));
            return repairable
                ? law.CumulativeHazard(to) - law.CumulativeHazard(from)
                : (law.Survival(from) - law.Survival(to)) / law.Survival(age);
        }

        double Sold(int period) =>
            Reading
                .Samples.CohortsOf(data)
                .Sum(cohort =>
                    (cohort.Units - (repairable ? 0 : cohort.Claims.Sum(claim => claim.Count)))
                    * Unit(cohort.Age, period)
                );
        Assert.All(forecast.Periods, each =>
            Close.Relative(
                Sold(each.Period)
                    + Enumerable
                        .Range(1, each.Period)
                        .Sum(start => (start == 1 ? 100 : 50) * Unit(0, each.Period - start + 1)),
                each.Expected,
                1e-10
            )
        );
        Close.Relative(forecast.Periods.Sum(each => each.Expected), forecast.Total.Expected, 1e-12);
        Close.Relative(
            Enumerable.Range(1, 6).Sum(period => 70 * Sold(period) * Math.Pow(1.01 / 1.02, 2 * period)),
            forecast.Reserve!.Expected,
            1e-10
        );
    }

    [Fact]
    public void By_default_the_forecast_runs_until_cover_ends()
    {
        var data = GeneratedFleet.Draw(1, Truth, 15, 200, 12).Seen;
        Assert.Equal(11, Forecaster.Forecast(data, new() { Warranty = 12 }).Periods.Count);
        Assert.Equal(11, Forecaster.Forecast(data).Periods.Count);

        var neverCutOff = GeneratedFleet.Draw(1, Truth, 15, 200, 100).Seen;
        Assert.Equal(12, Forecaster.Forecast(neverCutOff).Periods.Count);
    }

    // With n failures in exposure T and a prior flat in the log rate, the failures in a further exposure U are negative
    // binomial.
    [Fact]
    public void The_interval_of_a_constant_rate_is_the_negative_binomial()
    {
        var table = new LifeTable([LifeRecord.Failed(1, 12), LifeRecord.Running(1, 1_000_000)]);
        var total = Forecaster.Forecast(table, new() { Model = "exponential", Periods = 10 }).Total;
        int Quantile(double level) =>
            Enumerable
                .Range(0, 1000)
                .First(count => MathNet.Numerics.Distributions.NegativeBinomial.CDF(12, 1 / 11.0, count) >= level);
        Close.Absolute(Quantile(0.05), total.Lower, 2);
        Close.Absolute(Quantile(0.95), total.Upper, 3);
    }

    [Fact]
    public void Intervals_cover_about_as_often_as_they_say()
    {
        var covered = Enumerable
            .Range(0, 150)
            .Count(seed =>
            {
                var fleet = GeneratedFleet.Draw(seed, Truth, 8, 150, 12);
                var total = Forecaster.Forecast(fleet.Seen, new() { Warranty = 12, Model = "weibull" }).Total;
                return total.Lower <= fleet.Coming.Sum() && fleet.Coming.Sum() <= total.Upper;
            });
        Assert.InRange(covered, 125, 145);
    }

    [Fact]
    public void A_holdout_equals_the_forecast_made_at_the_time()
    {
        var data = GeneratedFleet.Draw(2, Truth, 15, 200, 12).Seen;
        var then = new Cohorts(
            Reading
                .Samples.CohortsOf(data)
                .Where(cohort => cohort.Age > 3)
                .Select(cohort => new Cohort(
                    cohort.Age - 3,
                    cohort.Units,
                    [.. cohort.Claims.Where(claim => claim.To <= cohort.Age - 3)]
                ))
        );
        var expected = Forecaster.Forecast(
            then,
            new()
            {
                Warranty = 12,
                Model = "weibull",
                Periods = 3,
                FutureSales = [200],
            }
        );
        var check = Forecaster.Forecast(
            data,
            new()
            {
                Warranty = 12,
                Model = "weibull",
                Holdout = 3,
            }
        );
        Assert.All(check.Periods, (period, i) => Close.Relative(expected.Periods[i].Expected, period.Expected, 1e-6));
        Assert.Equal(data.Failures - then.Failures, check.Holdout!.Actual);
        Assert.Equal(
            Reading
                .Samples.CohortsOf(data)
                .SelectMany(cohort => cohort.Claims.Where(claim => claim.To == cohort.Age))
                .Sum(claim => claim.Count),
            check.Periods[2].Actual
        );
    }

    [Fact]
    public void A_record_that_stops_with_the_cover_changes_nothing()
    {
        var data = GeneratedFleet.Draw(2, Truth, 20, 200, 12).Seen;
        var options = new ForecastOptions
        {
            Warranty = 12,
            Model = "weibull",
            Holdout = 3,
        };
        var whole = Forecaster.Forecast(data, options);
        var cut = Forecaster.Forecast(
            new Cohorts(Reading.Samples.CohortsOf(data).Select(cohort => cohort with { ObservedTo = 12 })),
            options
        );
        Assert.Equal((whole.Holdout, whole.Total, whole.UnitsAtRisk), (cut.Holdout, cut.Total, cut.UnitsAtRisk));
        Assert.Equal(whole.PastClaims, cut.PastClaims);
        Assert.Equal(whole.Warnings, cut.Warnings);
    }

    [Fact]
    public void Units_last_seen_long_ago_go_on_from_their_true_age()
    {
        Cohort young = new(6, 500, [new(2, 3, 4), new(5, 6, 16)]);
        var forecast = Forecaster.Forecast(
            new Cohorts([young, young with { Age = 10, ObservedTo = 6 }, young with { Age = 30, ObservedTo = 6 }]),
            new() { Warranty = 12, Model = "weibull" }
        );
        var law = forecast.Model.Estimate.Law.Lifetime;
        Close.Relative(
            480 * (law.Survival(6) + law.Survival(10) - (2 * law.Survival(12))) / law.Survival(6),
            forecast.Total.Expected,
            1e-10
        );
        Assert.Equal(960, forecast.UnitsAtRisk);
        Assert.DoesNotContain(
            "--warranty",
            Assert.Single(forecast.Warnings, warning => warning.Contains("recorded only to age 6"))
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Each_repaired_unit_goes_on_from_its_own_virtual_age(int kijima)
    {
        var random = new Random(kijima);
        UnitHistory[] units =
        [
            .. Enumerable
                .Range(0, 30)
                .Select(i => new UnitHistory(
                    GeneratedFleet.Repairs(random, Lifetime.Weibull(10, 3), kijima, 0.4, 30 + i),
                    30 + i
                )),
        ];
        var forecast = Forecaster.Forecast(
            new RepairLog(units),
            new()
            {
                Model = $"kijima-{kijima}",
                Periods = 3,
                PeriodLength = 4,
            }
        );
        var law = forecast.Model.Lifetime!;
        var q = forecast.Model.Parameters["q"];
        var simulated = new Spread([
            .. Enumerable
                .Range(0, 4000)
                .Select(_ =>
                    (double)
                        units.Sum(unit =>
                            GeneratedFleet
                                .Repairs(random, law, kijima, q, unit.EndAge + 12, unit.RepairAges, unit.EndAge)
                                .Count
                        )
                ),
        ]);
        Close.Absolute(simulated.Mean, forecast.Total.Expected, 4 * simulated.StandardError!.Value);
        var (outlook, _) = new Fleet(
            new(new RepairLog(units).ByAge(), null),
            [],
            new() { Periods = 3, PeriodLength = 4 },
            new()
        ).Exact(forecast.Model.Estimate.Law);
        Close.Relative(simulated.Sd!.Value, Math.Sqrt(outlook.Variances[outlook.Total]), 0.05);
    }

    [Fact]
    public void Threads_change_nothing()
    {
        var data = GeneratedFleet.Draw(4, Truth, 6, 100, 12).Seen;
        Prediction[] Run(int threads) =>
            Forecaster.Forecast(data, new() { Warranty = 12 }, new() { Threads = threads }) is var forecast
                ? [.. forecast.Periods, forecast.Reserve!]
                : [];
        Assert.Equal(Run(1), Run(4));
    }

    [Fact]
    public void A_reach_past_the_data_and_models_that_disagree_are_flagged()
    {
        var warnings = string.Join(
            '\n',
            Forecaster.Forecast(GeneratedFleet.Draw(4, Truth, 6, 300, 36).Seen, new() { Warranty = 36 }).Warnings
        );
        Assert.Contains("far past the oldest age", warnings, StringComparison.Ordinal);
        Assert.Contains("disagree", warnings, StringComparison.Ordinal);
    }
}
