using System.Collections.Concurrent;
using Warrantor.Lifetimes;
using Warrantor.Planning;
using Warrantor.Repairs;

namespace Warrantor.Uncertainty.Problems;

/// <summary>
/// The failures of one lifetime, for all the draws that have it. Each curve is kept. The grids that they are solved on
/// are far larger, and are kept only while memory is not wanted.
/// </summary>
internal sealed class SharedFailures(Lifetime lifetime, int periods) : IUnitFailures
{
    // Where the coarsest grid is good enough for this blend of all three kinds of repair, it is trusted for any mix.
    private static readonly RepairMix Probe = new()
    {
        PerfectShare = 0.2,
        ImperfectShare = 0.6,
        RepairLevel = 0.3,
    };

    private readonly ConcurrentDictionary<RepairMix, double[]> exact = new();
    private readonly ConcurrentDictionary<(RepairMix, double), FailureCurve> approximate = new();
    private readonly ConcurrentDictionary<RepairMix, double> coarseErrors = new();
    private readonly WeakReference<UnitFailures?> solver = new(null);

    public double[] Exact(RepairMix mix, CancellationToken cancellation) =>
        exact.GetOrAdd(mix, _ => Solver().Exact(mix, cancellation));

    public FailureCurve Approximate(RepairMix mix, double tolerance, CancellationToken cancellation)
    {
        var probe = Probe with { Kijima = mix.Kijima, PerfectKeepsAge = mix.PerfectKeepsAge };
        var coarseError = coarseErrors.GetOrAdd(probe, _ => Solver().CoarseError(probe, cancellation));
        if (coarseError > tolerance || mix.AlwaysRenews)
        {
            return approximate.GetOrAdd((mix, tolerance), _ => Solver().Approximate(mix, tolerance, cancellation));
        }

        var curve = approximate.GetOrAdd((mix, coarseError), _ => Solver().Coarse(mix, tolerance, cancellation));
        return curve with { Error = Math.Min(curve.Error, coarseError) };
    }

    private UnitFailures Solver()
    {
        if (!solver.TryGetTarget(out var kept))
        {
            kept = new UnitFailures(lifetime, periods);
            solver.SetTarget(kept);
        }

        return kept;
    }
}
