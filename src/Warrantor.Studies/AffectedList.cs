using Warrantor.Inputs;
using Warrantor.Monitoring;
using Warrantor.Reports;
using Warrantor.Reports.Rendering;

namespace Warrantor.Studies;

/// <summary>The units that a monitor's alerts concern, as one flat table to hand to a service team.</summary>
internal static class AffectedList
{
    public const string Extension = ".csv";

    private static readonly string[] Headers =
    [
        "alert",
        "kind",
        "part",
        "column",
        "from",
        "to",
        "serial",
        "units",
        "built",
        "sold",
        "claims",
        "can_claim",
    ];

    /// <summary>Returns a line on what the file holds.</summary>
    public static string Write(MonitorResult scan, Stream stream)
    {
        CsvTable.Write(new DataTable("Affected units", Headers, Rows(scan)), stream);
        return scan.Alerts.Count == 0 ? "There is no alert, so the list of units is empty."
            : scan.Ledger.Units.Serial.IsBlank ? "The sales have no serials, so the list is of their lots."
            : "It lists the units of each alert; for a recent surge, those that claimed in it.";
    }

    private static IEnumerable<Value[]> Rows(MonitorResult scan)
    {
        var sales = scan.Ledger.Units;
        return from each in scan.Alerts.Index()
            let alert = each.Item
            from units in alert.Affected
            select new[]
            {
                Value.Count(each.Index + 1),
                InputKey.Spell(alert.Kind),
                alert.Part,
                alert.Column,
                alert.From,
                alert.To,
                sales.Serial.TextOf(units.Row),
                Value.Count(units.Units),
                Value.Date(sales.Built[units.Row]),
                Value.Date(sales.Sold[units.Row]),
                Value.Count(units.Claims),
                units.CanClaim ? "yes" : "no",
            };
    }
}
