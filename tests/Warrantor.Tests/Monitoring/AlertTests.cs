using Warrantor.Claims;
using Warrantor.Fitting;
using Warrantor.Forecasting;
using Warrantor.Monitoring;
using static Warrantor.Tests.Support.PartsFleet;

namespace Warrantor.Tests.Monitoring;

/// <summary>Sets the monitor beside what was put wrong in generated fleets.</summary>
public class AlertTests
{
    private const int Ever = int.MaxValue;

    private static readonly PartsFleet Small = new()
    {
        Units = 20_000,
        Parts = 12,
        UsualRate = 0.04,
        PumpRate = 0.04,
    };

    private static readonly MonitorOptions Options = new()
    {
        Warranty = Warranty,
        FalseAlarms = 0.01,
        Level = 0.99,
    };
    private static readonly Fault BadBatch = new(5) { Built = (-10, -9) };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_bad_batch_is_one_alert_with_its_ratio_and_its_cost(bool claimEndsUnit)
    {
        var fleet = (Small with { Faults = [BadBatch], ClaimEndsUnit = claimEndsUnit }).Generate(1);
        var alert = Assert.Single(ClaimMonitor.Monitor(fleet.Ledger(), Options).Alerts);
        var own = fleet.Claims.FindAll(claim => fleet.IsOf(BadBatch, claim));
        var toCome = own.FindAll(claim => claim.Reported > AsOf);

        Assert.Equal((AlertKind.Batch, Pump, "2025-02", "2025-03"), (alert.Kind, alert.Part, alert.From, alert.To));
        Assert.Equal(fleet.Sales.Count(sale => MonthOf(sale.Built!.Value) is -10 or -9), alert.Units);
        Assert.Equal(own.Count - toCome.Count, alert.Observed);
        Assert.InRange(5, alert.RatioInterval.Lower, alert.RatioInterval.Upper);
        Close.Relative(0.8 * toCome.Count, alert.ExcessClaims.ToCome, 0.3);
        Assert.InRange(0.8 * toCome.Count, alert.ToComeInterval.Lower, alert.ToComeInterval.Upper);
        Close.Relative(CostOfPump, alert.ExcessCost!.ToCome / alert.ExcessClaims.ToCome, 0.1);
        Assert.StartsWith("Units built in February and March 2025 claim for 'pump' ", alert.Summary);
        Assert.False(alert.Ongoing);
    }

    [Fact]
    public void It_was_first_detectable_when_a_scan_of_that_day_would_have_raised_it()
    {
        var fleet = (Small with { Faults = [BadBatch] }).Generate(2);
        var first = MonthOf(Assert.Single(ClaimMonitor.Monitor(fleet.Ledger(), Options).Alerts).FirstDetectable!.Value);

        Assert.InRange(first, -10, -1);
        Assert.Equal(Pump, Assert.Single(ClaimMonitor.Monitor(fleet.Ledger(first), Options).Alerts).Part);
        Assert.Empty(ClaimMonitor.Monitor(fleet.Ledger(first - 1), Options).Alerts);
    }

    public static TheoryData<string> Scenarios => [.. Faults.Keys];

    private static Dictionary<string, (Fault[] Faults, string Found)> Faults { get; } =
        new()
        {
            ["a plant"] = ([new(2) { Plant = "South" }], "Attribute pump plant South South"),
            ["a plant, in all parts"] = ([new(1.4) { Part = null, Plant = "East" }], "Attribute  plant East East"),
            ["a surge"] = ([new(4) { Failed = (-1, Ever) }], "Recent pump  2025-11 2025-12"),
            ["a long surge"] = ([new(4) { Failed = (-5, Ever) }], "Recent pump  2025-07 2025-12"),
            ["a surge in all parts"] = ([new(2) { Part = null, Failed = (-2, Ever) }], "Recent   2025-10 2025-12"),
            ["a batch of all parts"] = ([new(2) { Part = null, Built = (-14, -12) }], "Batch   2024-10 2024-12"),
            ["nine bad months"] = ([new(4) { Built = (-20, -12) }], "Batch pump  2024-04 2024-12"),
            ["a lasting change"] = ([new(4) { Built = (-15, Ever) }], "Batch pump  2024-09 2025-12"),
            ["one plant's batch"] = (
                [new(15) { Built = (-14, -13), Plant = "South" }],
                "Batch pump plant 2024-10 2024-11"
            ),
            ["two like batches"] = (
                [new(6) { Built = (-10, -9) }, new(6) { Built = (-22, -21) }],
                "Batch pump  2025-02 2025-03; Batch pump  2024-02 2024-03"
            ),
            ["a batch and a plant"] = (
                [BadBatch, new(1.3) { Part = null, Plant = "North" }],
                "Attribute  plant North North; Batch pump  2025-02 2025-03"
            ),
            ["the first batches"] = ([new(5) { Built = (-Ever, -35) }], "Batch pump  2022-08 2023-01"),
            ["a past campaign"] = ([new(6) { Failed = (-13, -11) }], ""),
            ["a new part"] = ([new(0) { Built = (-Ever, -15) }], ""),
        };

    [Theory]
    [MemberData(nameof(Scenarios))]
    public void Each_cause_is_named_once_and_the_dearest_first(string scenario)
    {
        var (faults, found) = Faults[scenario];
        var alerts = ClaimMonitor.Monitor((Small with { Faults = faults }).Generate(3).Ledger(), Options).Alerts;
        Assert.Equal(
            found,
            string.Join("; ", alerts.Select(each => $"{each.Kind} {each.Part} {each.Column} {each.From} {each.To}"))
        );
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public void A_change_that_worked_is_an_improvement_and_no_alert_on_what_came_before(int seed)
    {
        var fleet = (Small with { Faults = [new(0.5) { Part = null, Built = (-16, Ever) }] }).Generate(seed);
        var scan = ClaimMonitor.Monitor(fleet.Ledger(), Options);
        var improvement = Assert.Single(scan.Improvements);

        Assert.Empty(scan.Alerts);
        Assert.Equal((null, "2024-08", true), (improvement.Part, improvement.From, improvement.Ongoing));
        Assert.InRange(0.5, improvement.RatioInterval.Lower, improvement.RatioInterval.Upper);
    }

    [Fact]
    public void An_improvement_in_every_unit_under_cover_saves_its_share_of_all_that_is_to_come()
    {
        var terms = Small with { MonthsOfSales = 48, Faults = [new(0.4) { Part = null, Built = (-32, Ever) }] };
        var scan = ClaimMonitor.Monitor(terms.Generate(4).Ledger(), Options);
        var improvement = Assert.Single(scan.Improvements);
        var toCome = scan.Parts.Sum(part => part.Claims.ToCome);

        Close.Relative(toCome - (toCome / improvement.Ratio), improvement.ExcessClaims.ToCome, 0.02);
    }

    [Fact]
    public void A_part_that_some_models_lack_is_a_warning_and_can_still_raise_an_alert()
    {
        Fault[] faults = [new(0) { Model = "A" }, new(0) { Model = "C" }, BadBatch with { Ratio = 8 }];
        var scan = ClaimMonitor.Monitor((Small with { Faults = faults }).Generate(5).Ledger(), Options);

        Assert.Equal(AlertKind.Batch, Assert.Single(scan.Alerts).Kind);
        Assert.Contains(scan.Warnings, warning => warning.Contains("never claim for 'pump'"));
    }

    [Fact]
    public void A_large_part_that_one_model_has_is_no_fault_in_that_model_or_in_the_other_parts()
    {
        var terms = Small with
        {
            PumpRate = 1,
            Faults = [new(0) { Model = "A" }, new(0) { Model = "B" }, new(0) { Model = "C" }],
        };
        var scan = ClaimMonitor.Monitor(terms.Generate(5).Ledger(), Options);

        Assert.Empty(scan.Alerts.Concat(scan.Improvements));
        Assert.Contains("never claim for 'pump'", Assert.Single(scan.Warnings));
    }

    [Fact]
    public void A_better_value_on_few_units_is_an_improvement_and_no_fault_in_all_the_rest()
    {
        var fleet = (
            Small with
            {
                Faults =
                [
                    new(0.4)
                    {
                        Part = null,
                        Model = "A",
                        Plant = "East",
                    },
                ],
            }
        ).Generate(5);
        Dictionary<string, string> Design(Sale sale) =>
            new()
            {
                ["design"] = sale.Attributes["model"] == "A" && sale.Attributes["plant"] == "East" ? "new" : "old",
            };
        var relabelled = fleet with { Sales = fleet.Sales.ConvertAll(sale => sale with { Attributes = Design(sale) }) };
        var scan = ClaimMonitor.Monitor(relabelled.Ledger(), Options);

        Assert.Empty(scan.Alerts);
        Assert.Equal("new", Assert.Single(scan.Improvements).Value);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_surge_in_the_part_that_has_most_claims_is_that_parts(int seed)
    {
        var terms = Small with { Parts = 4, PumpRate = 0.4, Faults = [new(1.8) { Failed = (-2, Ever) }] };
        var alert = Assert.Single(ClaimMonitor.Monitor(terms.Generate(seed).Ledger(), Options).Alerts);
        Assert.Equal((AlertKind.Recent, Pump), (alert.Kind, alert.Part));
    }

    [Fact]
    public void Unlike_models_leave_room_for_a_bad_batch()
    {
        var differences = Enumerable
            .Range(1, 29)
            .Select(part => new Fault(4) { Part = $"part {part}", Model = part % 2 == 0 ? "A" : "B" });
        var terms = Small with { Parts = 30, UsualRate = 0.02, Faults = [.. differences, BadBatch] };
        var scan = ClaimMonitor.Monitor(terms.Generate(5).Ledger(), Options);
        var batch = Assert.Single(scan.Alerts, alert => alert.Kind == AlertKind.Batch);

        Assert.Equal((Pump, "2025-02", "2025-03"), (batch.Part, batch.From, batch.To));
        Assert.InRange(MonthOf(batch.FirstDetectable!.Value), -9, -2);
        Assert.Contains(scan.Warnings, warning => warning.Contains("scan each on its own"));
    }

    [Fact]
    public void Late_reports_with_no_dates_are_warned_of()
    {
        var ledger = (Small with { DatesReports = false }).Generate(5).Ledger();
        Assert.Contains("--report-lag", Assert.Single(ClaimMonitor.Monitor(ledger, Options).Warnings));
        Assert.Empty(ClaimMonitor.Monitor(ledger, Options with { ReportLag = 1.2 }).Warnings);
    }

    [Fact]
    public void A_model_that_the_claims_do_not_cover_is_left_out()
    {
        var scan = ClaimMonitor.Monitor(
            (Small with { Faults = [new(0) { Part = null, Model = "B" }] }).Generate(5).Ledger(),
            Options
        );

        Assert.Empty(scan.Alerts);
        Assert.Contains("is 'B' have no claims at all", Assert.Single(scan.Warnings));
    }

    [Theory]
    [InlineData(0.3, 0, false, true, 36)]
    [InlineData(0, 0.3, false, true, 36)]
    [InlineData(0, 0, true, true, 36)]
    [InlineData(0, 0, false, false, 36)]
    [InlineData(0, 0, false, true, 8)]
    public void Uneven_batches_seasons_late_reports_and_youth_raise_no_alert(
        double shared,
        double own,
        bool ownSeasons,
        bool datesReports,
        int months
    )
    {
        var sound = Small with
        {
            SharedVariation = shared,
            OwnVariation = own,
            HasOwnSeasons = ownSeasons,
            DatesReports = datesReports,
            MonthsOfSales = months,
        };
        var scan = ClaimMonitor.Monitor(sound.Generate(6).Ledger(), Options);

        Assert.Empty(scan.Alerts);
        Assert.StartsWith("A fault could have gone unseen if units built in ", scan.BlindSpot!.Summary);
    }

    [Fact]
    public void A_fault_above_the_detectable_size_is_found_and_one_well_below_is_not()
    {
        var sound = ClaimMonitor.Monitor(Small.Generate(7).Ledger(), Options);
        var detectable = sound.Parts.Single(part => part.Part == Pump).DetectableRatio!.Value;
        IReadOnlyList<Alert> AlertsAt(double ratio) =>
            ClaimMonitor
                .Monitor((Small with { Faults = [new(ratio) { Built = (-7, -6) }] }).Generate(7).Ledger(), Options)
                .Alerts;

        Assert.Equal((Label(-7), Label(-6)), (sound.BlindSpot!.From, sound.BlindSpot.To));
        Assert.NotEmpty(AlertsAt(1.3 * detectable));
        Assert.Empty(AlertsAt(Math.Sqrt(detectable)));
    }

    [Fact]
    public void The_parts_add_up_to_the_claims_on_file_and_to_the_reserve()
    {
        var fleet = (Small with { Faults = [BadBatch] }).Generate(8);
        var ledger = fleet.Ledger();
        var parts = ClaimMonitor.Monitor(ledger, new() { Warranty = Warranty }).Parts;
        var forecast = Forecaster.Forecast(ledger, new() { Warranty = Warranty });

        Assert.Equal(ledger.Claims.Count(), parts.Sum(part => part.Claims.SoFar));
        Close.Relative(ledger.Claims.Sum(claim => claim.Cost!.Value), parts.Sum(part => part.Cost!.SoFar), 1e-9);
        Close.Relative(forecast.Total.Expected, parts.Sum(part => part.Claims.ToCome), 0.005);
        Close.Relative(forecast.Reserve!.Expected, parts.Sum(part => part.Cost!.ToCome), 0.03);
    }

    [Fact]
    public void A_forecast_warns_of_a_surge_and_reserves_for_it_in_every_figure()
    {
        var fleet = (Small with { Faults = [new(5) { Failed = (-2, Ever) }] }).Generate(9);
        var options = new ForecastOptions { Warranty = Warranty, Cover = [Warranty, 36] };
        var forecast = Forecaster.Forecast(FieldData.FromLedger(fleet.Ledger(), "part"), options);
        var reserve = forecast.Reserve!.Expected;

        Assert.Contains(forecast.Warnings, warning =>
            warning.StartsWith("An alert: From October to December 2025", StringComparison.Ordinal)
        );
        Close.Relative(fleet.ToCome.Sum(claim => claim.Cost!.Value), reserve, 0.12);
        Close.Relative(reserve, forecast.Covers[0].Reserve.Expected, 1e-3);
        Close.Relative(reserve, forecast.Groups.Sum(group => group.Forecast!.Reserve!.Expected), 1e-9);
        Close.Relative(
            fleet.ToCome.Where(claim => claim.Part == Pump).Sum(claim => claim.Cost!.Value),
            forecast.Groups.Single(group => group.Name == Pump).Forecast!.Reserve!.Expected,
            0.15
        );
    }

    [Fact]
    public void The_result_is_the_same_on_any_number_of_threads()
    {
        var ledger = (Small with { Faults = [BadBatch] }).Generate(10).Ledger();
        (double, double, double, DateOnly?) Figures(int threads)
        {
            var scan = ClaimMonitor.Monitor(ledger, Options, new() { Threads = threads });
            return (
                scan.Threshold,
                scan.Alerts[0].Expected,
                scan.Alerts[0].ExcessCost!.ToCome,
                scan.Alerts[0].FirstDetectable
            );
        }

        Assert.Equal(Figures(1), Figures(3));
    }
}
