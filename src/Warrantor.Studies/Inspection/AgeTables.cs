using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Reports;
using static Warrantor.Studies.Inspection.LedgerColumn;

namespace Warrantor.Studies.Inspection;

/// <summary>Lays a ledger of ages out as a life table or as a repair log.</summary>
internal sealed class AgeTables(LedgerContents ledger, TimeUnit? timeUnit)
{
    private const string Retired = "retired";

    private readonly AgeView ages = ledger.ByAge();

    private LedgerColumn Time =>
        new(timeUnit?.Plural() ?? Roles.Time, Roles.Time, row =>
            Number(row.HasClaim ? ages.Claims(row.Claim).To : ages.Units(row.Unit).ObservedAge)
        );

    /// <summary>A row is like units that all failed, or that all did not.</summary>
    public LedgerTable Lives()
    {
        var hasBounds = Enumerable.Range(0, ages.ClaimRows).Select(ages.Claims).Any(claim => claim.From < claim.To);
        var anyRetired = Enumerable.Range(0, ages.UnitRows).Any(unit => ages.Units(unit).Retired);
        var status = new LedgerColumn("status", Roles.Failed, row => Outcome(row, "failed", "running"));
        var columns = Columns([
            .. hasBounds ? Bounds() : [Time],
            .. When(!hasBounds || anyRetired, status),
            .. When(!ledger.Units.Count.IsBlank, Of(Roles.Count, row => Value.Count(row.Count))),
        ]);
        var rows = RowOrder
            .ExamplesFirst(ledger, columns)
            .SelectMany(unit => unit.ClaimRows(ledger.Claims).DefaultIfEmpty(End(unit)));
        return new LedgerTable("lives", columns, rows);
    }

    /// <summary>A row is a repair, or the end of a unit's observation.</summary>
    public LedgerTable Repairs()
    {
        var columns = Columns([Time, Of(Roles.Event, row => Outcome(row, "repair", "end"))]);
        var rows = RowOrder
            .ExamplesFirst(ledger, columns)
            .SelectMany(unit => unit.ClaimRows(ledger.Claims).Append(End(unit)));
        return new LedgerTable("repairs", columns, rows);
    }

    private LedgerRow End(UnitWithClaims unit) => unit.Unclaimed(ledger.Units.Count[unit.Unit]);

    private string Outcome(LedgerRow row, string claimed, string running) =>
        row.HasClaim ? claimed
        : ages.Units(row.Unit).Retired ? Retired
        : running;

    private List<LedgerColumn> Columns(IEnumerable<LedgerColumn> ofLayout) =>
        [
            .. When(!ledger.Units.Serial.IsBlank, Of(Roles.Unit, row => ledger.Units.Serial.TextOf(row.Unit))),
            .. When(ages.HasLateEntry, Of(Roles.Entry, row => Number(ages.Units(row.Unit).Entry))),
            .. ofLayout,
            .. When(
                !ledger.Claims.Cost.IsBlank,
                Of(Roles.Cost, row => row.HasClaim ? Money(ledger.Claims.Cost[row.Claim]) : default)
            ),
            .. ledger.Units.Labels.Select(OfUnits),
            .. ledger.Claims.Labels.Select(OfClaims),
        ];

    private List<LedgerColumn> Bounds()
    {
        var unit = timeUnit is { } known ? $" ({known.Plural()})" : "";
        return
        [
            new(Roles.Lower + unit, Roles.Lower, row =>
                Number(row.HasClaim ? ages.Claims(row.Claim).From : ages.Units(row.Unit).ObservedAge)
            ),
            new(Roles.Upper + unit, Roles.Upper, row => row.HasClaim ? Number(ages.Claims(row.Claim).To) : default),
        ];
    }
}
