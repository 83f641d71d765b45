using Warrantor.Fitting;
using Warrantor.Forecasting;
using Warrantor.Lifetimes;

namespace Warrantor.Tests.Fitting;

/// <summary>The flexible families, and the verdict on a fit.</summary>
public class FamilyTests
{
    private static readonly Lifetime Mixture = Lifetime.WeibullMixture(0.2, 8, 1.5, 70, 3.5);
    private static readonly Lifetime Bathtub = Lifetime.WeibullBathtub(400, 0.5, 70, 5);
    private static readonly Lifetime[] Flexible = [Mixture, Bathtub, Lifetime.Gompertz(18, 0.04)];

    public static TheoryData<int, int> FlexibleSamples =>
        [
            .. from truth in Enumerable.Range(0, Flexible.Length)
            from watching in Enum.GetValues<Watching>()
            select (truth, (int)watching),
        ];

    [Theory]
    [MemberData(nameof(FlexibleSamples))]
    public void The_true_family_leads_at_the_peak_of_the_plain_likelihood_and_a_Weibull_is_called_poor(
        int index,
        int watching
    )
    {
        var truth = Flexible[index];
        var records = LifeSamples.Draw(truth, 4000, oldest: 100, seed: index, (Watching)watching);
        var fit = Fitter.Fit(new LifeTable(records));
        var best = fit.Models[0];
        Assert.Equal(truth.Distribution, best.Name);
        Assert.True(fit.GoodnessOfFit!.Passed);
        Assert.All(truth.Parameters, each =>
            Close.Absolute(each.Value, best.Parameters[each.Key], 4 * best.StandardErrors[each.Key]!.Value, each.Key)
        );
        Close.Absolute(FitterTests.PlainLikelihood(records, best.Lifetime!), best.LogLikelihood, 1e-4);
        Assert.True(best.LogLikelihood > FitterTests.PlainLikelihood(records, truth));

        var weibull = Fitter.Fit(new LifeTable(records), new() { Model = "weibull" });
        Assert.False(weibull.GoodnessOfFit!.Passed);
        Assert.Contains(weibull.Warnings, warning => warning.Contains("is a poor fit", StringComparison.Ordinal));
    }

    [Fact]
    public void Plain_Weibull_samples_seldom_get_a_flexible_family_or_a_warning()
    {
        var fits = Enumerable
            .Range(0, 60)
            .Select(seed =>
                LifeSamples.Draw(Lifetime.Weibull(90, 0.7 + (seed % 4)), 300, 100, seed, (Watching)(seed % 3))
            )
            .Select(records => Fitter.Fit(new LifeTable(records)))
            .ToList();
        Assert.InRange(fits.Count(fit => fit.Models[0].Estimate.Model.IsChallenger), 0, 3);
        Assert.InRange(fits.Count(fit => !fit.GoodnessOfFit!.Passed), 0, 3);
    }

    [Fact]
    public void The_verdict_counts_the_failures_and_the_hazard_that_each_unit_went_through()
    {
        var records = LifeSamples.Draw(Mixture, 2000, 100, seed: 5, Watching.EnteredLate);
        var fit = Fitter.Fit(new LifeTable(records), new() { Model = "weibull" });
        var (_, from, to, failures, expected) = fit.GoodnessOfFit!;
        double Worn(double age) => fit.Models[0].Lifetime!.CumulativeHazard(Math.Clamp(age, from, to));
        Assert.Equal(records.Count(unit => unit.Upper > from && unit.Upper <= to), failures);
        Close.Relative(records.Sum(unit => Worn(unit.Lower) - Worn(unit.Entry)), expected, 1e-3);
    }

    [Fact]
    public void A_repair_log_can_be_a_bathtub()
    {
        var random = new Random(1);
        var log = new RepairLog(
            Enumerable
                .Range(0, 400)
                .Select(_ => new UnitHistory(GeneratedFleet.Repairs(random, Bathtub, 1, q: 1, 90), 90))
        );
        var fit = Fitter.Fit(log);
        Assert.Equal("weibull-bathtub", fit.Models[0].Name);
        Close.Relative(Bathtub.CumulativeHazard(60), fit.Models[0].Lifetime!.CumulativeHazard(60), 0.1);
        Assert.False(Fitter.Fit(log, new() { Model = "kijima-1" }).GoodnessOfFit!.Passed);
    }

    [Fact]
    public void A_wear_out_steeper_than_the_bound_is_put_on_it()
    {
        var records = LifeSamples.Draw(Lifetime.WeibullBathtub(300, 0.8, 60, 45), 600, 100, seed: 1);
        var model = Fitter.Fit(new LifeTable(records), new() { Model = "weibull-bathtub" }).Models[0];
        Assert.Equal("shape_2", model.OnBound);
        Close.Relative(20, model.Parameters["shape_2"], 1e-12);
        Assert.Null(model.StandardErrors["shape_2"]);
    }

    [Fact]
    public void A_rush_of_claims_before_cover_ends_is_called_a_poor_fit_and_not_a_wear_out()
    {
        var records = LifeSamples.Draw(Lifetime.WeibullBathtub(150, 1, 29, 15), 6000, oldest: 72, seed: 1);
        var fit = Fitter.Fit(new LifeTable(records), new() { Warranty = 24 });
        Assert.DoesNotContain(fit.Models, model => model.Name is "weibull-bathtub" or "weibull-mixture");
        Assert.False(fit.GoodnessOfFit!.Passed);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_forecast_is_each_survivors_own_chance(int index)
    {
        var records = LifeSamples.Draw(Flexible[index], 1500, oldest: 100, seed: 3);
        var forecast = Forecaster.Forecast(
            new LifeTable(records),
            new() { Model = Flexible[index].Distribution, Periods = 10 }
        );
        double Failing(Lifetime life) =>
            records
                .Where(unit => double.IsInfinity(unit.Upper))
                .Sum(unit => 1 - (life.Survival(unit.Lower + 10) / life.Survival(unit.Lower)));
        Close.Relative(Failing(forecast.Model.Lifetime!), forecast.Total.Expected, 1e-6);
        Assert.InRange(Failing(Flexible[index]), forecast.Total.Lower, forecast.Total.Upper);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(60)]
    public void Units_dead_on_arrival_are_a_population_of_their_own_and_leave_the_others_fit_alone(int dead)
    {
        var others = LifeSamples.Draw(Lifetime.Weibull(40, 2.5), 300, oldest: 45, seed: 4);
        var alone = Fitter.Fit(new LifeTable(others), new() { Model = "weibull" }).Models[0];
        var best = Fitter.Fit(new LifeTable([.. others, new LifeRecord(0, 0.01, dead)])).Models[0];
        Assert.Equal("weibull-mixture", best.Name);
        Close.Relative(dead / (300.0 + dead), best.Parameters["fraction"], 1e-4);
        Close.Relative(alone.Parameters["shape"], best.Parameters["shape_2"], 1e-4);
        Close.Relative(alone.StandardErrors["shape"]!.Value, best.StandardErrors["shape_2"]!.Value, 1e-2);
    }

    [Fact]
    public void If_nothing_else_fails_they_are_a_defective_fraction()
    {
        var best = Fitter.Fit(new LifeTable([new LifeRecord(0, 1, 30), LifeRecord.Running(40, 970)])).Models[0];
        Close.Relative(0.03, best.Lifetime!.FailureProbability(1), 1e-5);
        Close.Relative(0.03, best.Lifetime.FailureProbability(100), 1e-5);
    }

    [Fact]
    public void A_defective_fraction_that_wins_narrowly_does_not_forecast_nothing()
    {
        double[] failures = [2, 3, 5, 6, 8, 9, 11, 14];
        var table = new LifeTable([.. failures.Select(age => LifeRecord.Failed(age)), LifeRecord.Running(24, 400)]);
        var fit = Fitter.Fit(table);
        Assert.Equal("weibull-defective", fit.Models[0].Name);
        Assert.Contains(fit.Warnings, warning => warning.Contains("only narrowly", StringComparison.Ordinal));

        var forecast = Forecaster.Forecast(table, new() { Periods = 24 });
        Assert.InRange(forecast.Total.Expected, 3, 12);
        Assert.InRange(forecast.Total.Upper, 8, 25);
    }

    [Fact]
    public void One_that_wins_clearly_still_allows_for_a_hazard_too_low_to_have_shown()
    {
        var failures = Enumerable
            .Range(1, 40)
            .Select(i => LifeRecord.Failed(Lifetime.Weibull(3, 2).Quantile(i / 41.0)));
        var forecast = Forecaster.Forecast(
            new LifeTable([.. failures, LifeRecord.Running(24, 4000)]),
            new() { Periods = 60 }
        );
        Assert.Equal("weibull-defective", forecast.Basis);

        // No failures in 17 units of time allow about 2, and so about 7 in the next 60.
        Assert.InRange(forecast.Total.Upper, 4, 15);
    }
}
