using System.Runtime.CompilerServices;

namespace Warrantor.Rates;

/// <summary>What happened in one combination of age, nearness to expiry, batch and period.</summary>
internal struct Cell
{
    public ByEffect<int> Levels;

    /// <summary>The group of its units.</summary>
    public int Group;

    /// <summary>The period, of which there may be several in an old level of the calendar.</summary>
    public int Period;

    /// <summary>Time at risk, times the share of its claims that are covered and on file.</summary>
    public double Exposure;

    public Claimed Claimed;
}

/// <summary>Some claims, and their costs at today's prices.</summary>
internal struct Claimed
{
    public double Claims;

    /// <summary>How many of them have a cost.</summary>
    public double Costed;
    public double Cost;
    public double SquaredCost;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double claims, double costOfEach)
    {
        Claims += claims;
        if (!double.IsNaN(costOfEach))
        {
            Costed += claims;
            Cost += claims * costOfEach;
            SquaredCost += claims * costOfEach * costOfEach;
        }
    }
}

/// <summary>One group's claims in one cell.</summary>
internal readonly record struct GroupInCell(int Group, int Cell);
