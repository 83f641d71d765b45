using Warrantor.Claims;
using Warrantor.Fitting;
using Warrantor.Forecasting;

namespace Warrantor.Tests.ClaimRating;

public class FleetTests
{
    private static readonly ForecastOptions Year = new() { Warranty = 12 };

    public static TheoryData<int> Kinds => [.. Enum.GetValues<Complications>().Select(kind => (int)kind)];

    // A single lifetime was 10 to 44 % out on such fleets, with an interval of a few per cent.
    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_reserve_holds_what_the_fleet_goes_on_to_cost(int kind)
    {
        var fleet = new FieldFleet((Complications)kind, seed: 2 * kind);
        var reserve = Forecaster.Forecast(fleet.Ledger(), fleet.Options).Reserve!;
        Assert.InRange(fleet.Reserve, reserve.Lower, reserve.Upper);
        Assert.InRange((reserve.Upper - reserve.Lower) / fleet.Reserve, 0.1, 0.6);
    }

    [Fact]
    public void A_change_of_design_is_found_and_carried_to_the_new_units()
    {
        double Share(double from, double to, int ago) => (ago + Math.Ceiling(from) < 10 ? 0.005 : 0.01) * (to - from);
        var forecast = Forecaster.Forecast(
            SteadyFleets.Of(30, 50_000, Share, claimEndsUnit: false),
            Year with
            {
                Cover = [12],
            }
        );
        var change = Assert.Single(forecast.ClaimRates!.Changes);
        Assert.Equal(new DateOnly(2025, 3, 1), change.Start);
        Close.Relative(0.5, change.Ratio, 0.03);
        Close.Relative(SteadyFleets.Cost * 0.06, forecast.Covers[0].CostPerUnit.Expected, 0.03);
    }

    [Fact]
    public void A_surge_is_carried_forward_and_the_missed_back_tests_are_owned()
    {
        var ledger = SteadyFleets.Of(
            30,
            50_000,
            (from, to, ago) => (ago < 3 ? 0.02 : 0.01) * (to - from),
            claimEndsUnit: false
        );
        var forecast = Forecaster.Forecast(ledger, Year);
        Close.Relative(50_000 * 0.02 * 11.5, forecast.Periods[0].Expected, 0.1);
        Assert.Equal(
            [new(2025, 9, 30), new(2025, 6, 30), new(2024, 12, 31)],
            forecast.TrackRecord.Select(check => check.AsOf!.Value)
        );
        Assert.Equal(50_000 * 0.02 * (11.5 + 10.5 + 9.5), forecast.TrackRecord[0].Actual);
        Assert.Contains(forecast.Warnings, warning =>
            warning.Contains("back-tests") && warning.Contains("from 2025-09-30")
        );
    }

    [Theory]
    [InlineData("part")]
    [InlineData("built")]
    public void Groups_add_up_to_the_whole_which_they_do_not_change(string by)
    {
        var fleet = new FieldFleet(Complications.All, seed: 8, units: 8000);
        var whole = Forecaster.Forecast(fleet.Ledger(), fleet.Options);
        var forecast = Forecaster.Forecast(FieldData.FromLedger(fleet.Ledger(), by), fleet.Options);
        double Sum(Func<ForecastResult, double> figure) => forecast.Groups.Sum(group => figure(group.Forecast!));

        Close.Relative(whole.Reserve!.Expected, Sum(each => each.Reserve!.Expected), 1e-9);
        Close.Relative(whole.Total.Expected, Sum(each => each.Total.Expected), 1e-9);
        Close.Relative(whole.Periods[2].Expected, Sum(each => each.Periods[2].Expected), 1e-9);
        Close.Relative(whole.Periods[2].Cost!.Value, Sum(each => each.Periods[2].Cost!.Value), 1e-9);
        Close.Relative(whole.Unreported.Expected, Sum(each => each.Unreported.Expected), 1e-9);
    }

    [Fact]
    public void Each_part_has_its_own_curve_and_cost()
    {
        var fleet = new FieldFleet(Complications.EarlyFailuresAndWearOut, seed: 10);
        Assert.All(Forecaster.Forecast(FieldData.FromLedger(fleet.Ledger(), "part"), fleet.Options).Groups, part =>
        {
            var reserve = part.Forecast!.Reserve!;
            Assert.InRange(
                fleet.ToCome.Where(claim => claim.Part == part.Name).Sum(claim => claim.Cost),
                reserve.Lower,
                reserve.Upper
            );
            Assert.InRange(reserve.Upper / reserve.Lower, 1, 1.8);
        });
    }

    [Fact]
    public void A_plant_with_no_claims_yet_borrows_the_rate_of_the_others()
    {
        var old = SteadyFleets.Exponential(0.01, units: 10_000);
        Sale At(string plant, Sale sale) =>
            sale with
            {
                Attributes = new Dictionary<string, string> { ["plant"] = plant },
            };
        var opened = At("new", old.Sales.Last() with { Count = 20 });
        var ledger = new Ledger(
            [.. old.Sales.Select(sale => At("old", sale)), opened],
            old.Claims,
            old.AsOf,
            claimEndsUnit: true
        );
        var plant = Forecaster
            .Forecast(FieldData.FromLedger(ledger, "plant"), Year)
            .Groups.Single(group => group.Name == "new");
        Close.Relative(20 * (1 - Math.Exp(-0.115)), plant.Forecast!.Total.Expected, 0.05);
    }

    [Fact]
    public void One_cohort_is_forecast_with_a_wide_interval_and_a_warning()
    {
        var ledger = SteadyFleets.Of(
            1,
            20_000,
            (from, to, _) => 0.005 * (to - from),
            claimEndsUnit: false,
            idleMonths: 4
        );
        var forecast = Forecaster.Forecast(ledger, Year);
        Close.Relative(20_000 * 0.005 * 7.5, forecast.Total.Expected, 0.03);
        Assert.InRange(forecast.Total.Upper / forecast.Total.Lower, 2, 20);
        Assert.Contains(forecast.Warnings, warning => warning.Contains("extrapolation"));
    }

    [Fact]
    public void No_recent_claims_leave_an_interval_that_reaches_above_none_and_a_warning()
    {
        var ledger = SteadyFleets.Of(
            30,
            1000,
            (from, to, ago) => ago < 4 ? 0 : 0.004 * (to - from),
            claimEndsUnit: false
        );
        var forecast = Forecaster.Forecast(ledger, Year);
        Assert.InRange(forecast.Total.Expected, 0.1, 100);
        Assert.InRange(forecast.Total.Upper, 30, 5000);
        Assert.Contains(forecast.Warnings, warning => warning.Contains("--report-lag"));
    }

    [Fact]
    public void Very_thin_data_fall_back_on_lifetimes_unless_told_not_to()
    {
        var sold = new DateOnly(2025, 3, 5);
        var ledger = new Ledger(
            [new Sale(sold, 500)],
            [new Claim(0, sold.AddDays(40)), new Claim(0, sold.AddDays(200))],
            FieldFleet.AsOf,
            claimEndsUnit: true
        );
        var forecast = Forecaster.Forecast(ledger, Year);
        Assert.Equal(forecast.Model.Name, forecast.Basis);
        Assert.Contains(forecast.Warnings, warning => warning.Contains("--model claim-rates"));

        var forced = Forecaster.Forecast(ledger, Year with { Model = "claim-rates" });
        Assert.Equal(("claim-rates", 0), (forced.Basis, forced.Total.Lower));
        Assert.InRange(forced.Total.Upper, 1, 10);
        Assert.Throws<NoAnswerException>(() =>
            Forecaster.Forecast(new Ledger([new Sale(sold, 500)], [], FieldFleet.AsOf, claimEndsUnit: true), Year)
        );
    }

    [Fact]
    public void A_holdout_is_the_forecast_of_that_day_beside_what_was_reported()
    {
        var fleet = new FieldFleet(Complications.LateReports, seed: 12, units: 8000);
        var forecast = Forecaster.Forecast(fleet.Ledger(), fleet.Options with { Holdout = 4 });
        var today = FieldFleet.AsOf.DayNumber;
        Assert.Equal(
            fleet.Claims.Count(claim => claim.Reported <= today && claim.Reported > today - 122),
            forecast.Holdout!.Actual
        );
        Assert.True(forecast.Holdout.Covered);
    }

    [Fact]
    public void The_threads_change_nothing()
    {
        var fleet = new FieldFleet(Complications.All, seed: 14, units: 4000);
        var data = FieldData.FromLedger(fleet.Ledger(), "part");
        var one = Forecaster.Forecast(data, fleet.Options, new() { Threads = 1 });
        var several = Forecaster.Forecast(data, fleet.Options, new() { Threads = 4 });
        Assert.Equal(one.Periods, several.Periods);
        Assert.Equal(one.TrackRecord, several.TrackRecord);
        Assert.Equal(
            one.Groups.Select(group => group.Forecast!.Reserve),
            several.Groups.Select(group => group.Forecast!.Reserve)
        );
    }

    [Theory]
    [InlineData("--since 2026-01", "before the end of the data")]
    [InlineData("--since 2019-01", "before the first sale")]
    [InlineData("--opening 5", "add --since")]
    [InlineData("--margin 5", "add --cover")]
    [InlineData("--since 2025-06 --holdout 2", "leave out --holdout")]
    [InlineData("--usage-limit 9 --model weibull", "leave out --model")]
    public void Options_that_cannot_work_are_refused(string options, string advice) =>
        Tool.Run(Tool.Examples, $"forecast sales.csv claims.csv --as-of 2025-12-31 --warranty 24 {options}")
            .Refuses(2, advice);
}
