using System.Runtime.CompilerServices;

namespace Warrantor.Claims;

/// <summary>Makes the ledger of data that give ages and no dates. Its caller has checked them.</summary>
internal sealed class AgedLedgerBuilder(ClaimPattern pattern, bool hasCalendar)
{
    private readonly AgeView ages = new(pattern, hasCalendar);
    private readonly UnitColumns units = new();
    private readonly ClaimColumns claims = new();

    /// <summary>The rows of units so far, which is the number of the next.</summary>
    public int UnitRows => ages.UnitRows;

    /// <summary>The rows of claims so far, which is the number of the next.</summary>
    public int ClaimRows => ages.ClaimRows;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in AgedUnits alike, ReadOnlySpan<char> serial = default)
    {
        units.Count[UnitRows] = alike.Count;
        units.Serial.Write(UnitRows, serial);
        ages.Add(alike);
    }

    /// <summary>
    /// Adds claims to the units that were added last, in order of age, with the cost of each if it is known.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in AgedClaims alike, double cost = double.NaN)
    {
        claims.Unit[ClaimRows] = UnitRows - 1;
        claims.Count[ClaimRows] = alike.Count;
        claims.Cost[ClaimRows] = cost;
        ages.Add(alike);
    }

    /// <summary>
    /// The ledger, with attributes that have a label for each row of units and for each row of claims.
    /// </summary>
    public LedgerContents Build(IReadOnlyList<LabelColumn> ofUnits, IReadOnlyList<LabelColumn> ofClaims) =>
        new(
            units with
            {
                Rows = UnitRows,
                Labels = ofUnits,
            },
            claims with
            {
                Rows = ClaimRows,
                Labels = ofClaims,
            },
            pattern
        )
        {
            GivenAges = ages,
        };
}
