using Warrantor.Claims;

namespace Warrantor.Studies.Inspection;

/// <summary>A table is recognised by its first rows, so those must have an example of every column.</summary>
internal static class RowOrder
{
    private const int Examples = 5;

    /// <summary>
    /// A ledger's units, each with its rows of claims. A few without a claim go first, then a few with one, so that
    /// for each column there are some of both kinds that fill it.
    /// </summary>
    public static IEnumerable<UnitWithClaims> ExamplesFirst(LedgerContents ledger, IEnumerable<LedgerColumn> columns)
    {
        var examples = new HashSet<UnitWithClaims>();
        foreach (var column in columns)
        {
            examples.UnionWith(
                InOrder(ledger).Where(each => each.Claims.Length == 0 && Fills(each, column)).Take(Examples)
            );
            examples.UnionWith(
                InOrder(ledger).Where(each => each.Claims.Length > 0 && Fills(each, column)).Take(Examples)
            );
        }

        var first = examples.OrderBy(each => each.Claims.Length > 0).ThenBy(each => each.Unit);
        return first.Concat(InOrder(ledger).Where(each => !examples.Contains(each)));
    }

    public static IEnumerable<UnitWithClaims> InOrder(LedgerContents ledger)
    {
        var first = 0;
        for (var unit = 0; unit < ledger.Units.Rows; unit++)
        {
            var end = ledger.Claims.EndOfUnit(unit, first);
            yield return new UnitWithClaims(unit, first, end);
            first = end;
        }
    }

    private static bool Fills(UnitWithClaims unit, LedgerColumn column)
    {
        var cell = column.Cell(
            new LedgerRow(unit.Unit, unit.Claims.Length > 0 ? unit.FirstClaim : LedgerRow.NoClaim, 1)
        );
        return cell.Amount is not null || cell.Words is not null;
    }
}

/// <summary>A row of a ledger's units, and the rows of its claims.</summary>
internal readonly record struct UnitWithClaims(int Unit, int FirstClaim, int EndOfClaims)
{
    public RowRange Claims => new(FirstClaim, EndOfClaims);

    public LedgerRow Unclaimed(long count) => new(Unit, LedgerRow.NoClaim, count);

    public IEnumerable<LedgerRow> ClaimRows(ClaimColumns claims)
    {
        for (var claim = FirstClaim; claim < EndOfClaims; claim++)
        {
            yield return new LedgerRow(Unit, claim, claims.Count[claim]);
        }
    }
}
