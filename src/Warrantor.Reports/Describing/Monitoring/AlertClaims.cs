using Warrantor.Monitoring;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

/// <summary>The claims behind an alert, one to a row.</summary>
internal static class AlertClaims
{
    // A sheet holds no more.
    private const int MostRows = Rendering.XlsxTables.MostRows;
    private const int Decimals = 6;

    public static Table Of(MonitorResult scan, Alert alert, int number)
    {
        var units = scan.Ledger.Units;
        var claims = scan.Ledger.Claims;
        var part = claims.Labels.FirstOrDefault(labels => labels.IsPart);
        var rows = alert.Claims.OrderBy(row => claims.Claimed[row.Key].First).ThenBy(row => row.Key).ToList();
        var arePooled = rows.Exists(row => Math.Round(row.Value, Decimals) != 1);
        var table = Table.Of(
            $"Claims of alert {number}, all {Count(Math.Round(alert.Observed))} of them",
            rows.Take(MostRows),
            ("Claim", row => Filled(claims.Reference.TextOf(row.Key))),
            ("Serial", row => Filled(units.Serial.TextOf(claims.Unit[row.Key]))),
            ("Built", row => Date(units.Built[claims.Unit[row.Key]])),
            ("Sold", row => Date(units.Sold[claims.Unit[row.Key]])),
            ("Failed", row => Date(claims.Claimed[row.Key])),
            ("Reported", row => Date(claims.Reported[row.Key])),
            ("Age", row => Number(scan.Ledger.GivenAges?.Claims(row.Key).To)),
            ("Part", row => Filled(part?.TextOf(row.Key))),
            ("Usage", row => Number(Known(claims.Usage[row.Key]))),
            ("Claims", row => Count(arePooled ? row.Value : null)),
            ("Cost", row => Money(Known(row.Value * claims.Cost[row.Key])))
        );
        return table.WithoutEmptyColumns();
    }

    private static double? Known(double amount) => double.IsFinite(amount) ? amount : null;

    private static string? Filled(string? text) => string.IsNullOrEmpty(text) ? null : text;
}
