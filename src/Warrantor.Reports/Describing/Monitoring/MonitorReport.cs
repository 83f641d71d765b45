using Warrantor.Monitoring;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

/// <summary>
/// A scan for the quality engineer: what to look at first, what it will cost, and what could be missed.
/// </summary>
internal static class MonitorReport
{
    private const int MostPartsShown = 10;

    // A p-value above this is worth a word of caution.
    private const double Doubtful = 0.005;

    public static Report Describe(MonitorResult scan) =>
        new("Claims monitor", Recommend(scan), [.. Sections(scan).OfType<Section>()], scan)
        {
            Headlines = [.. Headlines(scan)],
            Pictures = () => MonitorCharts.Of(scan),
        };

    /// <summary>Its part, or that it has none.</summary>
    public static string PartOf(Alert alert) => alert.Part ?? "all parts";

    /// <summary>"built 2025-03 to 2025-04", or "plant: South".</summary>
    public static string WindowOf(Alert alert, MonitorResult scan)
    {
        var months = alert.From == alert.To ? alert.From : $"{alert.From} to {alert.To}";
        string?[] words =
        [
            alert.Kind switch
            {
                AlertKind.Batch => $"{(scan.BatchesAreBuilt ? "built" : "sold")} {months}",
                AlertKind.Recent => $"claimed {months}",
                _ => null,
            },
            alert.Column is null ? null : $"{alert.Column}: {alert.Value}",
        ];
        return string.Join(", ", words.OfType<string>());
    }

    /// <summary>Each alert in some words, with its claims behind it. Null if there is none.</summary>
    public static Notes? Alerts(MonitorResult scan, Func<Alert, MonitorResult, string> words) =>
        Said("Alerts, dearest first", [.. scan.Alerts.Select((alert, at) => $"{at + 1}. {words(alert, scan)}")])
            is { } alerts
            ? alerts with
            {
                Behind = () => [.. scan.Alerts.Select((alert, at) => AlertClaims.Of(scan, alert, at + 1))],
            }
            : null;

    /// <summary>What was found and what is to come of it, with a word of caution if it may be chance.</summary>
    public static string InBrief(Alert alert) =>
        Words.Sentences($"{alert.Summary.TrimEnd('.')}: {ToCome(alert)}.", Caution(alert))!;

    /// <summary>All but the alerts, and how the data were read.</summary>
    public static Section?[] Support(MonitorResult scan) =>
        [
            Said(
                "Improvements",
                [.. scan.Improvements.Select(alert => $"{alert.Summary.TrimEnd('.')}{Saving(alert)}.")]
            ),
            AlertTable("The alerts in figures", scan.Alerts, scan),
            AlertTable("The improvements in figures", scan.Improvements, scan),
            Said("Also allowed for, and no alert", scan.AllowedFor),
            Parts(scan),
            Reach(scan),
            Batches(scan),
        ];

    private static Section?[] Sections(MonitorResult scan) =>
        [Alerts(scan, InFull), .. Support(scan), FitReport.HowRead(scan.Data)];

    private static string? Caution(Alert alert) =>
        alert.PValue > Doubtful ? $"It may be chance: {Percent(alert.PValue, 1)} of sound fleets show as much." : null;

    private static Notes? Said(string title, IReadOnlyList<string> lines) =>
        lines.Count == 0 ? null : new(title, lines) { Leads = true, IsWide = true };

    private static IEnumerable<Figure> Headlines(MonitorResult scan)
    {
        yield return new("Alerts", Count(scan.Alerts.Count));
        if (scan.Alerts is [var dearest, ..])
        {
            yield return new("Excess claims to come", Count(scan.Alerts.Sum(alert => alert.ExcessClaims.ToCome)));
            if (dearest.ExcessCost is not null)
            {
                yield return new("Excess cost to come", Money(scan.Alerts.Sum(alert => alert.ExcessCost!.ToCome)));
            }
        }

        yield return new("Improvements", Count(scan.Improvements.Count));
    }

    private static string Recommend(MonitorResult scan)
    {
        if (scan.Alerts is not [var dearest, ..])
        {
            return Words.Sentences("No alert: nothing stands out from the usual variation.", scan.BlindSpot?.Summary)!;
        }

        var others = scan.Alerts.Count - 1;
        return Words.Sentences(
            $"{dearest.Summary.TrimEnd('.')}: {ToCome(dearest)}.",
            others switch
            {
                0 => null,
                1 => "There is 1 more alert.",
                _ => $"There are {Count(others)} more alerts.",
            }
        )!;
    }

    private static string ToCome(Alert alert)
    {
        var cost = alert.ExcessCost is { } money ? $", costing {Whole(money.ToCome)}" : "";
        var proviso = alert is { Kind: AlertKind.Recent, Ongoing: true } ? "if that lasts, " : "";
        var range =
            $"{Count(Math.Floor(alert.ToComeInterval.Lower))} to {Count(Math.Ceiling(alert.ToComeInterval.Upper))}";
        return alert.ExcessClaims.ToCome < 0.5
            ? "next to no more claims are to come of it"
            : $"{proviso}{Claims(alert.ExcessClaims.ToCome, "more ")} to come ({range}){cost}";
    }

    // Cents would claim a precision that no forecast has.
    private static Value Whole(double money) => Count(Math.Abs(money) >= 1 ? Math.Round(money) : money);

    private static string Claims(double count, string sort = "") =>
        $"{Count(Math.Round(count))} {sort}{(Math.Round(count) == 1 ? "claim" : "claims")}";

    private static string InFull(Alert alert, MonitorResult scan)
    {
        var (lower, upper) = alert.RatioInterval;
        return Words.Sentences(
            alert.Summary,
            $"{Count(alert.Units)} units made {Claims(alert.Observed)} where {Count(alert.Expected)} were expected.",
            $"The ratio's {Percent(scan.Level)} interval is {Number(lower, 3)} to {Number(upper, 3)}.",
            $"{Words.Capital(ToCome(alert))}.",
            alert is { Ongoing: true, Kind: AlertKind.Batch }
                ? "It reaches the latest batch, so it may not be over."
                : null,
            Caution(alert),
            alert.FirstDetectable is { } day && day < scan.Data.AsOf ? $"It could have been seen on {Date(day)}." : null
        )!;
    }

    private static string Saving(Alert improvement)
    {
        var claims = improvement.ExcessClaims;
        var money = improvement.ExcessCost is { } cost ? $", worth {Whole(-cost.SoFar - cost.ToCome)} in all" : "";
        var toCome = Count(Math.Round(-claims.ToCome));
        return $": {Claims(-claims.SoFar, "fewer ")} so far and {toCome} fewer to come{money}";
    }

    private static Table? AlertTable(string title, IReadOnlyList<Alert> alerts, MonitorResult scan)
    {
        var table = Table.Of(
            title,
            alerts,
            ("Part", alert => PartOf(alert)),
            ("Where", alert => WindowOf(alert, scan)),
            ("Units", alert => Count(alert.Units)),
            ("Observed", alert => Count(alert.Observed)),
            ("Expected", alert => Count(alert.Expected)),
            ("Ratio", alert => Number(alert.Ratio, 3)),
            ("Lower", alert => Number(alert.RatioInterval.Lower, 3)),
            ("Upper", alert => Number(alert.RatioInterval.Upper, 3)),
            ("p-value", alert => Number(alert.PValue, 1)),
            ("Excess claims so far", alert => Count(alert.ExcessClaims.SoFar)),
            ("Claims to come", alert => Count(alert.ExcessClaims.ToCome)),
            ("Excess cost so far", alert => Money(alert.ExcessCost?.SoFar)),
            ("Cost to come", alert => Money(alert.ExcessCost?.ToCome)),
            ("First detectable", alert => Date(alert.FirstDetectable))
        );
        return alerts.Count == 0 ? null : table.WithoutEmptyColumns() with { IsDetail = true };
    }

    private static Table? Parts(MonitorResult scan)
    {
        var table = Table.Of(
            scan.Parts.Any(part => part.Cost is not null) ? "Parts, dearest first" : "Parts, most claims first",
            scan.Parts,
            ("Part", part => part.Part),
            ("Claims so far", part => Count(part.Claims.SoFar)),
            ("Claims to come", part => Count(part.Claims.ToCome)),
            ("Cost so far", part => Money(part.Cost?.SoFar)),
            ("Cost to come", part => Money(part.Cost?.ToCome)),
            ("Detectable ratio", part => Number(part.DetectableRatio, 2))
        );
        return scan.Parts.Count == 0
            ? null
            : table.WithoutEmptyColumns() with
            {
                Highlights = [.. Enumerable.Range(0, Math.Min(MostPartsShown, scan.Parts.Count))],
                Note = scan.BlindSpot is { } spot
                    ? $"The detectable ratio is that of a fault in the batches {spot.From} to {spot.To} that four "
                        + $"scans in five would find."
                    : null,
            };
    }

    private static Notes Reach(MonitorResult scan)
    {
        string?[] lines =
        [
            $"A fleet with nothing wrong raises an alert in at most about {Percent(scan.FalseAlarms)} of scans.",
            scan.Alerts.Count > 0 ? scan.BlindSpot?.Summary : null,
        ];
        return new Notes("How far to trust it", [.. lines.OfType<string>()]);
    }

    private static Table Batches(MonitorResult scan)
    {
        var table = Table.Of(
            "Claims per thousand units, by batch",
            scan.Batches,
            ("Part", batch => batch.Part ?? "all parts"),
            (scan.BatchesAreBuilt ? "Built" : "Sold", batch => batch.Batch),
            ("Units", batch => Count(batch.Units)),
            ("Claims", batch => Count(batch.Claims)),
            ("By 3 months", batch => Number(batch.PerThousand[0], 3)),
            ("By 6 months", batch => Number(batch.PerThousand[1], 3)),
            ("By 12 months", batch => Number(batch.PerThousand[2], 3))
        );
        return table.WithoutEmptyColumns() with { IsDetail = true };
    }
}
