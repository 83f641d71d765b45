namespace Warrantor.Claims;

/// <summary>Units of one of a ledger's rows that left service with no claim.</summary>
internal readonly record struct RetiredRow(int Row, Retirement Units);

/// <summary>The ledger's own rows of units, which a view on the calendar gathers into lots.</summary>
/// <param name="Rows">How many there are.</param>
/// <param name="LotOf">Gives a row's lot.</param>
/// <param name="CountOf">Gives its number of units.</param>
/// <param name="OfClaim">Gives the row that made a row of claims.</param>
/// <param name="Retired">Worked out anew on each pass.</param>
internal sealed record UnitRows(
    int Rows,
    Func<int, int> LotOf,
    Func<int, long> CountOf,
    Func<int, int> OfClaim,
    IEnumerable<RetiredRow> Retired
);
