namespace Warrantor.Rates;

/// <summary>Some of a row of claims, in the cell in which they were counted.</summary>
/// <param name="Row">The ledger's row of claims.</param>
/// <param name="Cell">The cell.</param>
/// <param name="Claims">How many.</param>
/// <param name="Cost">Of each at today's prices, or NaN.</param>
internal readonly record struct PlacedClaims(int Row, int Cell, double Claims, double Cost);

/// <summary>A stretch of a lot's life, in the cell in which it was counted.</summary>
/// <param name="Cell">The cell.</param>
/// <param name="From">The age at its start.</param>
/// <param name="To">The age at its end.</param>
/// <param name="Share">The share of its claims that are covered and on file.</param>
internal readonly record struct PlacedLife(int Cell, double From, double To, double Share)
{
    /// <summary>The exposure that one unit has here after some age.</summary>
    public double ExposureAfter(double age) => age >= To ? 0 : Share * (To - Math.Max(From, age));
}

/// <summary>Units of one of the ledger's rows that were no longer at risk after some age.</summary>
internal readonly record struct RowExit(int Row, double Age, double Units);

/// <summary>What went into each cell, so that the cells can be parted by a claim's part or a unit's plant.</summary>
/// <param name="followsUnits">Whether lives and exits are kept too.</param>
internal sealed class CellTrace(bool followsUnits)
{
    public bool FollowsUnits => followsUnits;

    public List<PlacedClaims> Claims { get; } = [];

    /// <summary>For each lot.</summary>
    public List<PlacedLife[]> Lives { get; } = [];

    /// <summary>Those at a claim. The view has the retirements.</summary>
    public List<RowExit> Exits { get; } = [];
}
