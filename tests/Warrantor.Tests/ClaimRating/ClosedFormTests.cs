using Warrantor.Fitting;
using Warrantor.Forecasting;

namespace Warrantor.Tests.ClaimRating;

public class ClosedFormTests
{
    private const double Rate = 0.01;
    private const double Units = 1e6;

    // The ages of the months' units that are still covered.
    private static readonly double[] Ages = [.. Enumerable.Range(0, 12).Select(month => month + 0.5)];

    private static readonly ForecastOptions Year = new() { Warranty = 12 };

    [Fact]
    public void Units_that_fail_once_at_a_steady_rate()
    {
        var forecast = Forecaster.Forecast(
            SteadyFleets.Exponential(Rate),
            Year with
            {
                Inflation = 0.01,
                DiscountRate = 0.02,
            }
        );
        double ClaimsIn(int month) =>
            Ages.Sum(age => Units * (Survival(age + month - 1, 12) - Survival(age + month, 12)));

        Assert.Equal(("claim-rates", 12), (forecast.Basis, forecast.Periods.Count));
        Assert.All(forecast.Periods, period =>
        {
            Close.Relative(ClaimsIn(period.Period), period.Expected, 0.002);
            Close.Relative(
                SteadyFleets.Cost * Math.Pow(1.01, period.Period) * period.Expected,
                period.Cost!.Value,
                0.02
            );
        });
        var plain = Forecaster.Forecast(
            SteadyFleets.Exponential(Rate),
            Year with
            {
                Cost = 7,
                Inflation = 0.01,
                DiscountRate = 0.02,
            }
        );
        Close.Relative(
            Enumerable.Range(1, 12).Sum(month => 7 * Math.Pow(1.01 / 1.02, month) * ClaimsIn(month)),
            plain.Reserve!.Expected,
            0.002
        );
        Close.Relative(Ages.Sum(age => Units * Survival(age, 12)), forecast.UnitsAtRisk, 1e-5);
    }

    [Fact]
    public void Repaired_units_and_future_sales()
    {
        var ledger = SteadyFleets.Of(30, (long)Units, (from, to, _) => Rate * (to - from), claimEndsUnit: false);
        var forecast = Forecaster.Forecast(ledger, Year with { Periods = 3, FutureSales = [2 * Units] });
        var ofSold = Ages.Sum(age => Units * Rate * Math.Min(3, 12 - age));
        Close.Relative(ofSold + (2 * Units * Rate * (3 + 2 + 1)), forecast.Total.Expected, 0.002);
        Close.Relative(
            Ages.Sum(age => SteadyFleets.Cost * Units * Rate * (12 - age)),
            forecast.Reserve!.Expected,
            0.002
        );
    }

    [Fact]
    public void Other_covers_cost_what_the_lifetime_says()
    {
        var forecast = Forecaster.Forecast(SteadyFleets.Exponential(Rate), Year with { Cover = [6, 24], Margin = 60 });
        double CostAt(double cover) => SteadyFleets.Cost * (1 - Survival(cover, cover));
        Assert.All(forecast.Covers, cover =>
        {
            var ages = Enumerable.Range(0, 30).Select(month => month + 0.5);
            var reserve = ages.Sum(age =>
                SteadyFleets.Cost * Units * (Survival(age, cover.Length) - Survival(cover.Length, cover.Length))
            );
            Close.Relative(CostAt(cover.Length), cover.CostPerUnit.Expected, 0.005);
            Close.Relative(reserve, cover.Reserve.Expected, 0.005);
            Close.Relative(((60 - CostAt(12)) / (60 - CostAt(cover.Length))) - 1, cover.BreakEvenUplift!.Value, 0.01);
        });
        Assert.Equal(0, forecast.Covers[0].Extrapolated);
        Close.Absolute(1 - (CostAt(12) / CostAt(24)), forecast.Covers[1].Extrapolated, 0.03);
        Close.Relative(forecast.Reserve!.Expected, forecast.CoverToday!.Reserve.Expected, 1e-6);
        Assert.Contains(forecast.Warnings, warning =>
            warning.Contains("cover of 24") && warning.Contains("extrapolation")
        );
    }

    [Fact]
    public void The_rush_moves_with_the_end_of_cover()
    {
        double Share(double from, double to, int _) =>
            (Rate * (to - from)) + (3 * Rate * Math.Max(0, to - Math.Max(from, 11.5)));
        var ledger = SteadyFleets.Of(30, (long)Units, Share, claimEndsUnit: false);
        var covers = Forecaster.Forecast(ledger, Year with { Cover = [8, 18] }).Covers;
        Assert.All(covers, cover =>
            Close.Relative(SteadyFleets.Cost * Rate * (cover.Length + 1.5), cover.CostPerUnit.Expected, 0.04)
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.01)]
    public void A_steady_fleet_rolls_forward_with_no_change_in_estimate(double discount)
    {
        var options = Year with { Since = new DateOnly(2025, 6, 30), DiscountRate = discount };
        var forecast = Forecaster.Forecast(SteadyFleets.Exponential(Rate), options);
        var roll = forecast.RollForward!;
        var ofMonth = SteadyFleets.Cost * Units * (1 - Survival(12, 12));
        double ClaimsOfNewUnit(int month) => Survival(Math.Max(0, month - 0.5), 12) - Survival(month + 0.5, 12);
        var atSale = Enumerable
            .Range(0, 13)
            .Sum(month => SteadyFleets.Cost * Units * ClaimsOfNewUnit(month) / Math.Pow(1 + discount, month + 0.5));

        Assert.Equal(forecast.Reserve!.Expected, roll.Closing);
        Close.Relative(roll.Closing, roll.Opening, 0.002);
        Close.Relative(6 * ofMonth, roll.Paid, 1e-4);
        Close.Relative(6 * atSale, roll.Accrued, 0.002);
        Close.Absolute(6 * (ofMonth - atSale), roll.Unwinding, 0.0005 * roll.Closing);
        Close.Absolute(0, roll.ChangeInEstimate, 0.003 * roll.Closing);
        Assert.True(roll.ClaimsSince.Covered);
    }

    [Fact]
    public void The_opening_reserve_is_that_days_forecast_and_the_drivers_add_up()
    {
        var fleet = new FieldFleet(Complications.All, seed: 4, units: 6000);
        var since = new DateOnly(2025, 3, 31);
        var options = fleet.Options with { DiscountRate = 0.004, Inflation = 0.002 };
        var roll = Forecaster.Forecast(fleet.Ledger(), options with { Since = since }).RollForward!;
        var paid = fleet.Claims.Where(claim =>
            claim.Reported > since.DayNumber && claim.Reported <= FieldFleet.AsOf.DayNumber
        );
        Close.Relative(Forecaster.Forecast(fleet.Ledger(since), options).Reserve!.Expected, roll.Opening, 0.002);
        Close.Relative(paid.Sum(claim => claim.Cost), roll.Paid, 1e-9);

        var booked = Forecaster.Forecast(fleet.Ledger(), options with { Since = since, Opening = 1000 }).RollForward!;
        var drivers = booked.Drivers;
        Close.Relative(roll.ChangeInEstimate + roll.Opening - 1000, booked.ChangeInEstimate, 1e-9);
        Close.Relative(
            booked.ChangeInEstimate,
            drivers.PaidOverExpected + drivers.ClaimsToCome + drivers.CostPerClaim + drivers.OpeningBooked,
            1e-9
        );
    }

    [Fact]
    public void A_chart_gives_what_its_rates_say()
    {
        using var scratch = new Scratch();
        var months = Enumerable.Range(1, 12).ToList();
        string Row(int sold) =>
            $"2025-{sold:00},100000,{string.Join(',', months.Select(month => month < sold ? "" : "500"))}";
        scratch.Write(
            "chart.csv",
            string.Join(
                '\n',
                [$"month,shipped,{string.Join(',', months.Select(month => $"2025-{month:00}"))}", .. months.Select(Row)]
            )
        );
        var result = scratch.Run("forecast chart.csv --repairable --warranty 12 --cost 2 --since 2025-09 --json").Json;
        Assert.Equal("claim-rates", (string?)result["basis"]);
        Close.Relative(500 * 66, result.Number("total.expected"), 0.002);
        Close.Relative(2 * 500 * (10 + 11 + 12), result.Number("roll_forward.paid"), 1e-9);
    }

    [Fact]
    public void Cohorts_take_the_model_on_request()
    {
        Cohort CohortAt(int age) =>
            new(age, 100_000, [.. Enumerable.Range(0, age).Select(from => new ClaimCount(from, from + 1, 500))]);
        var cohorts = new Cohorts(Enumerable.Range(1, 8).Select(CohortAt), repairable: true);
        Close.Relative(
            500 * 28,
            Forecaster.Forecast(cohorts, new() { Warranty = 8, Model = "claim-rates" }).Total.Expected,
            0.002
        );
        Assert.Equal("power-law", Forecaster.Forecast(cohorts, new() { Warranty = 8 }).Basis);
    }

    private static double Survival(double age, double cover) => Math.Exp(-Rate * Math.Min(age, cover));
}
