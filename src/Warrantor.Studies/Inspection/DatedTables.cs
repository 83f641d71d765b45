using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Reports;
using static Warrantor.Studies.Inspection.LedgerColumn;

namespace Warrantor.Studies.Inspection;

/// <summary>Lays a ledger with dates out as one table, or as one of sales and one of claims.</summary>
internal sealed class DatedTables(LedgerContents ledger)
{
    private readonly UnitColumns units = ledger.Units;
    private readonly ClaimColumns claims = ledger.Claims;

    // Where only the claims named their units, the rest are lots.
    private readonly bool hasSerials = Enumerable
        .Range(0, ledger.Units.Rows)
        .All(unit => !ledger.Units.Serial[unit].IsEmpty);

    private LedgerColumn Serial => Of(Roles.Serial, row => units.Serial.TextOf(row.Unit));

    private LedgerColumn Sold => Of(Roles.Sold, row => Value.Date(units.Sold[row.Unit]));

    /// <summary>A row is a claim with its unit, or units that made none.</summary>
    public LedgerTable Together()
    {
        // Each claim's row has its own units, unless there are too few for that, or none would be left without a claim.
        var countsApart = !hasSerials && RowOrder.InOrder(ledger).Any(unit => Unclaimed(unit) < 0);
        countsApart |= RowOrder.InOrder(ledger).All(unit => Unclaimed(unit) <= 0);
        var quantity = Of(Roles.Quantity, row => Value.Count(countsApart && row.HasClaim ? 0 : row.Count));
        List<LedgerColumn> ofUnits = [Sold, .. Built(), .. Ends(), .. units.Labels.Select(OfUnits)];
        List<LedgerColumn> columns =
        [
            hasSerials ? Serial : quantity,
            .. ofUnits,
            .. OfClaim(hasCount: countsApart && !hasSerials),
            .. When(!hasSerials && !units.Serial.IsBlank, Serial with { Role = Roles.Attribute }),
        ];

        IEnumerable<LedgerRow> RowsOf(UnitWithClaims unit)
        {
            var left = countsApart ? units.Count[unit.Unit] : Unclaimed(unit);
            return left > 0 ? unit.ClaimRows(claims).Prepend(unit.Unclaimed(left)) : unit.ClaimRows(claims);
        }

        var rows = RowOrder.ExamplesFirst(ledger, columns).SelectMany(RowsOf);
        return new LedgerTable("ledger", columns, hasSerials ? rows : AddedUp(rows, ofUnits));
    }

    public List<LedgerTable> Apart() => [Sales(), Claims()];

    // Two like rows of one month's sales would be taken for a duplicate.
    private static IEnumerable<LedgerRow> AddedUp(IEnumerable<LedgerRow> rows, List<LedgerColumn> ofUnits)
    {
        string KeyOf(LedgerRow row) => string.Join('\0', ofUnits.Select(column => column.Cell(row).Exact()));

        var totals = rows.Where(row => !row.HasClaim)
            .AggregateBy(KeyOf, 0L, (sum, row) => sum + row.Count)
            .ToDictionary();
        foreach (var row in rows)
        {
            if (row.HasClaim)
            {
                yield return row;
            }
            else if (totals.Remove(KeyOf(row), out var total))
            {
                yield return row with
                {
                    Count = total,
                };
            }
        }
    }

    private LedgerTable Sales()
    {
        // A lot takes back the units whose claims date their sale more closely.
        var grain = Enumerable.Range(0, units.Rows).Max(unit => units.Sold[unit].Unit);
        var sold = hasSerials ? Sold : Of(Roles.Sold, row => Value.Date(units.Sold[row.Unit].Within(grain)));
        List<LedgerColumn> ofUnits = [sold, .. Built(), .. Ends(), .. units.Labels.Select(OfUnits)];
        List<LedgerColumn> columns =
        [
            hasSerials ? Serial : Of(Roles.Quantity, row => Value.Count(row.Count)),
            .. ofUnits,
        ];
        var rows = RowOrder.ExamplesFirst(ledger, columns).Select(unit => unit.Unclaimed(units.Count[unit.Unit]));
        return new LedgerTable("sales", columns, hasSerials ? rows : AddedUp(rows, ofUnits));
    }

    private LedgerTable Claims()
    {
        List<LedgerColumn> columns =
        [
            .. When(!units.Serial.IsBlank, Serial),
            .. hasSerials ? [] : Built().Prepend(Sold).Concat(units.Labels.Select(OfUnits)),
            .. OfClaim(hasCount: units.Serial.IsBlank),
        ];
        var rows = RowOrder.ExamplesFirst(ledger, columns).SelectMany(unit => unit.ClaimRows(claims));
        return new LedgerTable("claims", columns, rows);
    }

    private long Unclaimed(UnitWithClaims unit)
    {
        var left = units.Count[unit.Unit];
        foreach (var claim in unit.Claims)
        {
            left -= claims.Count[claim];
        }

        return left;
    }

    private IEnumerable<LedgerColumn> Built() =>
        When(!units.Built.IsBlank, Of(Roles.Built, row => Value.Date(units.Built[row.Unit])));

    private IEnumerable<LedgerColumn> Ends() =>
        [
            .. When(!units.Retired.IsBlank, Of(Roles.Retired, row => Value.Date(units.Retired[row.Unit]))),
            .. When(!units.CoverEnd.IsBlank, Of(Roles.CoverEnd, row => Value.Date(units.CoverEnd[row.Unit]))),
            .. When(
                !units.CoverMonths.IsBlank,
                new("cover_months", Roles.CoverLength, row => Number(units.CoverMonths[row.Unit]))
            ),
        ];

    private IEnumerable<LedgerColumn> OfClaim(bool hasCount)
    {
        static LedgerColumn Column(string role, Func<int, Value> cell) =>
            Of(role, row => row.HasClaim ? cell(row.Claim) : default);

        return
        [
            .. When(
                !claims.Reference.IsBlank,
                Column(Roles.Reference, claim => claims.Reference.TextOf(claim)) with
                {
                    Header = "claim_id",
                }
            ),
            Column(Roles.Claimed, claim => Value.Date(claims.Claimed[claim])),
            .. When(!claims.Reported.IsBlank, Column(Roles.Reported, claim => Value.Date(claims.Reported[claim]))),
            .. When(hasCount, Column(Roles.Count, claim => Value.Count(claims.Count[claim]))),
            .. claims
                .Labels.Where(labels => labels.IsPart)
                .Select(labels => OfClaims(labels) with { Header = Roles.Part, Role = Roles.Part }),
            .. When(!claims.Usage.IsBlank, Column(Roles.Usage, claim => Number(claims.Usage[claim]))),
            .. When(!claims.Cost.IsBlank, Column(Roles.Cost, claim => Money(claims.Cost[claim] * claims.Count[claim]))),
            .. claims.Labels.Where(labels => !labels.IsPart && !RepeatsUnits(labels)).Select(OfClaims),
        ];
    }

    // As a model does that both the sales and the claims name.
    private bool RepeatsUnits(LabelColumn ofClaims) =>
        units.Labels.Any(ofUnits =>
            ofUnits.Name.Equals(ofClaims.Name, StringComparison.OrdinalIgnoreCase)
            && Enumerable
                .Range(0, claims.Rows)
                .All(claim => ofClaims.TextOf(claim) == ofUnits.TextOf(claims.Unit[claim]))
        );
}
