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
    private readonly ConcurrentDictionary<RepairMix, double[]> exact = new();
    private readonly ConcurrentDictionary<(RepairMix, double), FailureCurve> approximate = new();
    private readonly WeakReference<UnitFailures?> solver = new(null);

    public double[] Exact(RepairMix mix, CancellationToken cancellation) =>
        exact.GetOrAdd(mix, _ => Solver().Exact(mix, cancellation));

    public FailureCurve Approximate(RepairMix mix, double tolerance, CancellationToken cancellation) =>
        approximate.GetOrAdd((mix, tolerance), _ => Solver().Approximate(mix, tolerance, cancellation));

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
