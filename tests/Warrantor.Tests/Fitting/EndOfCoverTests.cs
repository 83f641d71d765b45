using Warrantor.Claims;
using Warrantor.Fitting;
using Warrantor.Forecasting;

namespace Warrantor.Tests.Fitting;

public class EndOfCoverTests
{
    private static readonly WeibullFleet Endless = new(Shape: 1.5, Scale: 120, Units: 8000);

    [Theory]
    [InlineData(12, DateUnit.Day, 0)]
    [InlineData(18, DateUnit.Day, 0)]
    [InlineData(24, DateUnit.Month, 0)]
    [InlineData(24, DateUnit.Day, 0.03)]
    public void A_dead_stop_is_the_warranty_and_never_a_defective_fraction(
        double cover,
        DateUnit dated,
        double goodwill
    )
    {
        var ledger = (Endless with { Cover = cover, DatedBy = dated, Goodwill = goodwill }).Generate(1).Ledger;
        var inferred = Fitter.Fit(ledger);
        var given = Fitter.Fit(ledger, new() { Warranty = cover });

        Assert.Equal(cover, inferred.Warranty);
        Assert.Equal(given.Models[0].LogLikelihood, inferred.Models[0].LogLikelihood);
        Assert.NotEqual("weibull-defective", inferred.Models[0].Name);
        Assert.Contains(inferred.Warnings, warning => warning.Contains("taken as the warranty's length"));
        Assert.DoesNotContain(given.Warnings, warning => warning.Contains("stop dead"));
    }

    [Theory]
    [InlineData(0.4, 30_000, 1)]
    [InlineData(1, 400, 1)]
    [InlineData(3, 60, 1)]
    [InlineData(2, 10, 0.05)]
    public void Claims_that_are_never_cut_off_show_no_warranty(double shape, double scale, double fraction)
    {
        var fleet = Endless with { Shape = shape, Scale = scale, Fraction = fraction, Units = 4000 };
        Assert.All(Enumerable.Range(1, 5), seed =>
        {
            var fit = Fitter.Fit(fleet.Generate(seed).Ledger, new() { Model = "weibull" });
            Assert.Null(fit.Warranty);
            Assert.DoesNotContain(fit.Warnings, warning => warning.Contains("stop dead"));
        });
    }

    [Fact]
    public void A_large_fleet_whose_warranty_is_given_has_no_dead_stop()
    {
        var ledger = new PartsFleet { Units = 20_000, UsualRate = 0.05 }
            .Generate(1)
            .Ledger();
        var fit = Fitter.Fit(ledger, new() { Model = "power-law", Warranty = 24 });
        Assert.DoesNotContain(fit.Warnings, warning => warning.Contains("stop dead"));
    }

    [Fact]
    public void Claims_that_all_come_at_one_age_show_no_warranty()
    {
        var table = new LifeTable([LifeRecord.Failed(12, 60), LifeRecord.Running(30, 1000)]);
        Assert.Null(Fitter.Fit(table, new() { Model = "exponential" }).Warranty);
    }

    [Fact]
    public void A_forecast_reserves_to_the_end_that_the_claims_show()
    {
        var ledger = (Endless with { Cover = 24 }).Generate(2).Ledger;
        Assert.Equal(
            Forecaster.Forecast(ledger, new() { Cost = 1, Warranty = 24 }).Reserve,
            Forecaster.Forecast(ledger, new() { Cost = 1 }).Reserve
        );
    }
}
