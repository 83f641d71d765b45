using System.Runtime.CompilerServices;
using Warrantor.Inputs;

namespace Warrantor.Spares;

/// <summary>One period of a lot-sizing problem.</summary>
/// <param name="Demand">The parts needed in the period.</param>
/// <param name="SetupCost">The cost of making a lot in it.</param>
/// <param name="UnitCost">The cost of each part made in it.</param>
/// <param name="HoldingCost">The cost of each part left at its close.</param>
public readonly record struct LotPeriod(
    [property: Allowed(0)] double Demand,
    [property: Allowed(0)] double SetupCost,
    [property: Allowed(0)] double UnitCost,
    [property: Allowed(0)] double HoldingCost
);

/// <summary>The cheapest production plan with no shortage.</summary>
public sealed record LotPlan
{
    internal LotPlan(double[] made, double cost)
    {
        Made = made;
        Cost = cost;
    }

    /// <summary>The parts made in each period.</summary>
    public IReadOnlyList<double> Lots => Made;

    /// <summary>The total of set-up, unit and holding costs.</summary>
    public double Cost { get; }

    internal double[] Made { get; }
}

/// <summary>Wagner and Whitin's (1958) dynamic programme, with costs that may vary by period.</summary>
public static class LotSizing
{
    private const int NoLot = -1;

    /// <summary>Finds the cheapest lots. A period with no demand needs no set-up.</summary>
    /// <exception cref="InvalidInputException">A demand or cost is negative or not a number.</exception>
    public static LotPlan Cheapest(IReadOnlyList<LotPeriod> periods)
    {
        InputCheck.Require(periods);
        return Cheapest([.. periods], periods.Count);
    }

    /// <summary>The same, with lots in the first <paramref name="productionPeriods"/> only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static LotPlan Cheapest(ReadOnlySpan<LotPeriod> periods, int productionPeriods)
    {
        var open = new OpenLot[periods.Length];
        var count = 0;
        var lotFor = new int[periods.Length];
        var cheapest = 0.0;
        for (var t = 0; t < periods.Length; t++)
        {
            var period = periods[t];
            if (t < productionPeriods)
            {
                open[count++] = new OpenLot(t, cheapest + period.SetupCost, period.UnitCost);
            }

            var best = Serve(open.AsSpan(0, count), period);
            lotFor[t] = period.Demand > 0 ? open[best].Period : NoLot;
            cheapest = period.Demand > 0 ? open[best].Cost : cheapest;
            count = KeepRivals(open, count, best);
        }

        return new(SizesOf(lotFor, periods), cheapest);
    }

    // Charges each lot with one more period. Returns the place of the one that is then the cheapest.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Serve(Span<OpenLot> open, LotPeriod period)
    {
        var best = 0;
        for (var i = 0; i < open.Length; i++)
        {
            ref var lot = ref open[i];
            lot.Cost += lot.NextPart * period.Demand;
            lot.NextPart += period.HoldingCost;
            var beats =
                lot.Cost < open[best].Cost || (lot.Cost == open[best].Cost && lot.NextPart < open[best].NextPart);
            best = beats ? i : best;
        }

        return best;
    }

    // A lot that costs more so far and no less for each further part can never win. Returns how many are left.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int KeepRivals(OpenLot[] open, int count, int best)
    {
        var bestNextPart = open[best].NextPart;
        var kept = 0;
        for (var i = 0; i < count; i++)
        {
            if (i == best || open[i].NextPart < bestNextPart)
            {
                open[kept++] = open[i];
            }
        }

        return kept;
    }

    // From the end: the lot that is best for the last demand serves every period back to its own, and so on.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double[] SizesOf(int[] lotFor, ReadOnlySpan<LotPeriod> periods)
    {
        var made = new double[periods.Length];
        var lot = NoLot;
        for (var t = periods.Length - 1; t >= 0; t--)
        {
            lot = lot == NoLot || lot > t ? lotFor[t] : lot;
            if (lot != NoLot)
            {
                made[lot] += periods[t].Demand;
            }
        }

        return made;
    }

    /// <summary>A candidate for the latest lot.</summary>
    /// <param name="Period">When it is made.</param>
    /// <param name="Cost">Of all the periods so far, with it.</param>
    /// <param name="NextPart">The cost of one more part from it now.</param>
    private record struct OpenLot(int Period, double Cost, double NextPart);
}
