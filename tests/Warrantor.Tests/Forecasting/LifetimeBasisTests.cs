using Warrantor.Fitting;
using Warrantor.Forecasting;
using Warrantor.Tests.ClaimRating;

namespace Warrantor.Tests.Forecasting;

/// <summary>What a named lifetime makes of late reports, other covers and a roll-forward.</summary>
public class LifetimeBasisTests
{
    private const double Rate = 0.01;

    private static readonly ForecastOptions Steady = new() { Warranty = 12, Model = "exponential" };

    // About 3,000 claims, so that estimates are within a few per cent.
    private static readonly WeibullFleet Late = new(Shape: 1.5, Scale: 40, Units: 15_000)
    {
        Cover = 24,
        MonthsOfSales = 30,
        MeanDelay = 2,
    };

    [Theory]
    [InlineData("weibull", true)]
    [InlineData("weibull", false)]
    [InlineData("power-law", true)]
    public void The_true_lifetime_and_the_claims_to_come_are_found_through_late_reports(string model, bool areDated)
    {
        var known = (Late with { IsRepaired = model == "power-law", DatesReports = areDated }).Generate(1);
        var options = new ForecastOptions
        {
            Model = model,
            Warranty = 24,
            ReportLag = areDated ? null : Late.MeanDelay,
        };
        var fitted = Fitter.Fit(known.Ledger, options).Models[0].Parameters;
        var forecast = Forecaster.Forecast(known.Ledger, options);

        Close.Relative(Late.Shape, fitted["shape"], 0.04);
        Close.Relative(Late.Scale, fitted["scale"], 0.04);
        Close.Relative(known.ToCome, forecast.Total.Expected, 0.06);
        Close.Relative(known.Unreported, forecast.Unreported.Expected, 0.12);
    }

    [Fact]
    public void Late_reports_taken_as_prompt_flatter_the_product()
    {
        var ledger = (Late with { DatesReports = false }).Generate(1).Ledger;
        var fitted = Fitter.Fit(ledger, new() { Model = "weibull", Warranty = 24 }).Models[0].Parameters;
        Assert.True(fitted["scale"] > 1.1 * Late.Scale);
    }

    [Fact]
    public void Other_covers_cost_what_the_lifetime_says()
    {
        var covers = Forecaster.Forecast(SteadyFleets.Exponential(Rate), Steady with { Cover = [6, 24] }).Covers;
        Assert.Equal([6, 24], covers.Select(cover => cover.Length));
        Assert.All(covers, cover =>
        {
            var ages = Enumerable.Range(0, (int)cover.Length).Select(month => month + 0.5);
            var claimsLeft = ages.Sum(age => 1e6 * (Survival(age) - Survival(cover.Length)));
            Close.Relative(SteadyFleets.Cost * (1 - Survival(cover.Length)), cover.CostPerUnit.Expected, 0.002);
            Close.Relative(SteadyFleets.Cost * claimsLeft, cover.Reserve.Expected, 0.002);
        });
    }

    [Fact]
    public void A_steady_fleet_rolls_forward_with_no_change_in_estimate()
    {
        var options = Steady with { Since = new DateOnly(2025, 6, 30) };
        var roll = Forecaster.Forecast(SteadyFleets.Exponential(Rate), options).RollForward!;
        var ofSixMonths = 6 * SteadyFleets.Cost * 1e6 * (1 - Survival(12));

        Close.Relative(ofSixMonths, roll.Accrued, 0.002);
        Close.Relative(ofSixMonths, roll.Paid, 1e-4);
        Close.Relative(roll.Closing, roll.Opening, 0.002);
        Close.Absolute(0, roll.ChangeInEstimate, 0.003 * roll.Closing);
    }

    private static double Survival(double age) => Math.Exp(-Rate * age);
}
