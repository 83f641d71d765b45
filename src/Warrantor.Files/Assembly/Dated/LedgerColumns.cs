using Warrantor.Claims;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>Sees typed rows as a ledger's columns, row for row, without copying them.</summary>
internal static class LedgerColumns
{
    public static UnitColumns Of(DatedRows sales) =>
        new()
        {
            Rows = sales.Count,
            Count = sales.Quantity,
            Serial = sales.Serial,
            Sold = sales.Sold,
            Built = sales.Built,
            Retired = sales.Retired,
            CoverEnd = sales.CoverEnd,
            CoverMonths = sales.CoverMonths,
            Labels = sales.Labels,
        };

    /// <summary>The claims, with their units still to be given.</summary>
    public static ClaimColumns Of(NettedClaims claims) =>
        new()
        {
            Rows = claims.Rows.Count,
            Count = claims.Rows.Claims,
            Reference = claims.Rows.Reference,
            Claimed = claims.Rows.Claimed,
            Reported = claims.Rows.Reported,
            Usage = claims.Rows.Usage,
            Cost = claims.CostOfEach(),
            Labels = claims.Rows.Labels,
        };
}
