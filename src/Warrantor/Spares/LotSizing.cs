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
    internal LotPlan(double[] made, double cost) => (Made, Cost) = (made, cost);

    /// <summary>The parts made in each period.</summary>
    public IReadOnlyList<double> Lots => Made;

    /// <summary>The total of set-up, unit and holding costs.</summary>
    public double Cost { get; }

    internal double[] Made { get; }
}

/// <summary>Wagner and Whitin's (1958) dynamic programme, with costs that may vary by period.</summary>
public static class LotSizing
{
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
        // Each open lot is a candidate for the latest one: the cost so far with it, and of one more part from it now.
        var open = new (int Period, double Cost, double NextPart)[periods.Length];
        var lotFor = new int[periods.Length];
        var (count, cheapest) = (0, 0.0);
        for (var t = 0; t < periods.Length; t++)
        {
            var period = periods[t];
            if (t < productionPeriods)
            {
                open[count++] = (t, cheapest + period.SetupCost, period.UnitCost);
            }

            var best = 0;
            for (var i = 0; i < count; i++)
            {
                open[i].Cost += open[i].NextPart * period.Demand;
                open[i].NextPart += period.HoldingCost;
                best =
                    open[i].Cost < open[best].Cost
                    || (open[i].Cost == open[best].Cost && open[i].NextPart < open[best].NextPart)
                        ? i
                        : best;
            }

            lotFor[t] = period.Demand > 0 ? open[best].Period : -1;
            cheapest = period.Demand > 0 ? open[best].Cost : cheapest;

            // A lot that costs more so far and no less for each further part can never win.
            var (kept, bestNextPart) = (0, open[best].NextPart);
            for (var i = 0; i < count; i++)
            {
                if (i == best || open[i].NextPart < bestNextPart)
                {
                    open[kept++] = open[i];
                }
            }

            count = kept;
        }

        var made = new double[periods.Length];
        for (int t = periods.Length - 1, lot = -1; t >= 0; t--)
        {
            lot = lot < 0 || lot > t ? lotFor[t] : lot;
            if (lot >= 0)
            {
                made[lot] += periods[t].Demand;
            }
        }

        return new(made, cheapest);
    }
}
