using Warrantor.Numerics;

namespace Warrantor.Resale;

/// <summary>The equilibrium across a range of ages, and the leader's best among them.</summary>
internal sealed class AgeSearch(Market market, Bounds range, RunOptions run)
{
    private const int CurvePoints = 25;
    private const int DipsRefined = 3;
    private const double Tolerance = 1e-6;

    // A unit at the very end of its life costs nothing and is of no use, so the range stops just short of that.
    private const double OldestShare = 0.999;

    private readonly Bounds ages = Feasible(market.Scenario, range);

    private double[] Grid => ages.IsFixed ? [0] : Spans.Evenly(0, 1, CurvePoints);

    private Deal[] OnGrid => field ??= Workers.Map(Grid, run, Solve);

    public IReadOnlyList<ResaleOutcome> Curve() =>
        [.. OnGrid.Select(deal => new Game(market, deal.Age, run).Describe(deal)).OfType<ResaleOutcome>()];

    // Only the cells beside the lowest points are worth their many equilibria.
    public Deal Best()
    {
        var grid = Grid;
        var curve = OnGrid;
        var dips = LineSearch.Peaks(Array.ConvertAll(curve, deal => -deal.Loss)).Take(DipsRefined);
        var found = Workers.Map([.. dips], run, dip =>
        {
            var near = Math.Max(0, dip - 1)..Math.Min(grid.Length, dip + 2);
            return PiecewiseSearch.Minimise(Solve, grid[near], Tolerance, dips: 1, curve[near]);
        });
        return found.MinBy(deal => deal.Loss)!;
    }

    private static Bounds Feasible(ResaleScenario scenario, Bounds range)
    {
        var youngest = Math.Max(range.Min, scenario.LeastUpgrade);
        var usable = Math.Min(OldestShare * scenario.UsefulLife, scenario.UsefulLife - scenario.ShortestWarranty);
        return Bounds.Between(youngest, Math.Max(youngest, Math.Min(range.Max, usable)));
    }

    private Deal Solve(double share)
    {
        var game = new Game(market, ages.At(share), run);
        var deal = game.Solve();
        var isPerYear = market.Scenario is { AgeObjective: AgeObjective.CostPerYear, Leader: ResaleLeader.Customer };
        return isPerYear ? deal with { Loss = deal.Loss / game.LifeLeft } : deal;
    }
}
