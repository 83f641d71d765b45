using MathNet.Numerics.Distributions;
using Warrantor.Claims;
using Warrantor.Fitting;
using Warrantor.Forecasting;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Tests.Fitting;

/// <summary>Known shapes, no failures, and the chance of failure by given ages.</summary>
public class BoundsTests
{
    private static readonly double Drop = ChiSquared.InvCDF(1, 0.9) / 2;

    private static readonly LifeRecord[] Unfailed =
    [
        LifeRecord.Running(100, 30),
        new(300, double.PositiveInfinity, 10, Entry: 50),
    ];

    [Theory]
    [InlineData(0.3)]
    [InlineData(2)]
    [InlineData(12)]
    public void With_a_known_shape_one_failure_settles_the_scale(double shape)
    {
        var model = Fitter
            .Fit(
                new LifeTable([.. Unfailed, LifeRecord.Failed(70)]),
                new() { Fix = FormattableString.Invariant($"shape={shape}") }
            )
            .Models.Single();
        Close.Relative(
            Math.Pow(PowersOfUnfailed(shape) + Math.Pow(70, shape), 1 / shape),
            model.Parameters["scale"],
            1e-7
        );
        Assert.Equal(shape, model.Parameters["shape"]);
        Assert.Equal("shape", model.Fixed);
        Assert.Null(model.StandardErrors["shape"]);
    }

    [Fact]
    public void With_no_failures_the_scale_has_a_bound_and_a_forecast_an_upper_one()
    {
        var bound = Math.Sqrt(PowersOfUnfailed(2) / -Math.Log(0.05));
        var fit = Fitter.Fit(
            new LifeTable(Unfailed),
            new()
            {
                Fix = "shape=2",
                Level = 0.95,
                At = [500],
            }
        );
        Close.Relative(bound, fit.ScaleLowerBound!.Value, 1e-12);
        Close.Relative(Lifetime.Weibull(bound, 2).FailureProbability(500), fit.Models[0].At[0].Upper, 1e-12);
        Assert.Equal(0, fit.Models[0].At[0].Lower);

        var forecast = Forecaster.Forecast(
            new LifeTable(Unfailed),
            new()
            {
                Fix = "shape=2",
                Level = 0.95,
                Periods = 100,
            }
        );
        double Chance(double age) => 1 - Math.Exp(-(Math.Pow(age + 100, 2) - (age * age)) / (bound * bound));
        Close.Relative((30 * Chance(100)) + (10 * Chance(300)), forecast.Total.Expected, 1e-9);
        Assert.Equal(0, forecast.Total.Lower);
        Assert.InRange(forecast.Total.Upper, forecast.Total.Expected, 2 * forecast.Total.Expected);
        Assert.Contains(forecast.Warnings, warning => warning.Contains("upper bound", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(null, "scale=2", "only a shape")]
    [InlineData("lognormal", "shape=2", "only its sigma")]
    [InlineData("weibull-mixture", "shape_1=2", "nothing that can be fixed")]
    [InlineData(null, "shape=-1", "has a shape that is -1")]
    [InlineData(null, "2", "such as shape=2")]
    public void What_cannot_be_fixed_is_refused(string? model, string fix, string words) =>
        Assert.Contains(
            words,
            Assert
                .Throws<InvalidInputException>(() =>
                    Fitter.Fit(new LifeTable(Unfailed), new() { Model = model, Fix = fix })
                )
                .Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData(5)]
    [InlineData(60)]
    [InlineData(150)]
    public void At_each_bound_the_best_Weibull_through_it_is_as_far_down_as_the_level_asks(double age)
    {
        var records = LifeSamples.Draw(Lifetime.Weibull(300, 1.5), 80, 100, seed: 2, Watching.EnteredLate);
        var model = Fitter.Fit(new LifeTable(records), new() { Model = "weibull", At = [age] }).Models[0];
        Assert.All([model.At[0].Lower, model.At[0].Upper], chance =>
        {
            double Through(double shape) =>
                FitterTests.PlainLikelihood(
                    records,
                    Lifetime.Weibull(age / Math.Pow(-Math.Log(1 - chance), 1 / shape), shape)
                );
            Close.Absolute(model.LogLikelihood - Drop, LineSearch.Maximise(Through, 0.2, 6, 1e-7).Value, 1e-4);
        });
    }

    [Fact]
    public void Every_model_has_bounds_about_its_estimate()
    {
        var table = new LifeTable(LifeSamples.Draw(Lifetime.WeibullMixture(0.3, 8, 2, 70, 4), 400, 100, seed: 1));
        var fit = Fitter.Fit(table, new() { At = [0.01, 30, 1e4] });
        Assert.All(fit.Models, model =>
        {
            Assert.All(model.At, chance => Assert.InRange(chance.FailureProbability, chance.Lower, chance.Upper));
            Assert.InRange(model.At[1].Upper - model.At[1].Lower, 0.03, 0.1);
        });
    }

    [Fact]
    public void Modes_multiply_their_survivals_and_each_removal_leaves_the_others()
    {
        var data = Modes();
        var fit = Fitter.Fit(data, new() { Model = "weibull", At = [12] });
        var survivals = fit.Groups.ToDictionary(mode => mode.Name, mode => mode.Models[0].Lifetime!.Survival(12));
        var together = fit.Combined!.At[0];
        Close.Relative(1 - (survivals["early"] * survivals["wear"]), together.FailureProbability, 1e-12);
        Assert.InRange(together.FailureProbability, together.Lower + 0.005, together.Upper - 0.005);

        var withoutEarly = fit.Combined.Without.Single(mode => mode.Mode == "early").At[0];
        Close.Relative(1 - survivals["wear"], withoutEarly.FailureProbability, 1e-12);
        Close.Relative(together.FailureProbability - withoutEarly.FailureProbability, withoutEarly.Gain, 1e-9);
    }

    [Fact]
    public void A_forecast_from_combined_modes_is_the_sum_of_theirs()
    {
        var forecast = Forecaster.Forecast(Modes(), new() { Model = "combined", Periods = 6 });
        Assert.Equal(2, forecast.Model.Lifetime!.Modes.Count);
        Close.Relative(forecast.Groups.Sum(mode => mode.Forecast!.Total.Expected), forecast.Total.Expected, 1e-4);
        Assert.InRange((forecast.Total.Upper - forecast.Total.Lower) / forecast.Total.Expected, 0.1, 0.6);
    }

    private static double PowersOfUnfailed(double shape) =>
        (30 * Math.Pow(100, shape)) + (10 * (Math.Pow(300, shape) - Math.Pow(50, shape)));

    private static FieldData Modes()
    {
        var random = new Random(1);
        var start = new DateOnly(2022, 1, 1);
        var end = start.AddYears(2);
        var sales = new List<Sale>();
        var claims = new List<Claim>();
        for (var unit = 0; unit < 2000; unit++)
        {
            sales.Add(new Sale(start.AddDays(unit % 365)));
            var early = Lifetime.Weibull(20_000, 0.6).Quantile(random.NextDouble());
            var wear = Lifetime.Weibull(1000, 4).Quantile(random.NextDouble());
            if (sales[unit].Sold.AddDays(1 + (int)Math.Min(early, wear)) is var day && day <= end)
            {
                claims.Add(new Claim(unit, day) { Part = early < wear ? "early" : "wear" });
            }
        }

        return FieldData.FromLedger(new Ledger(sales, claims, end, claimEndsUnit: true), by: "part");
    }
}
