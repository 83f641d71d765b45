using Warrantor.Lifetimes;
using Warrantor.Numerics;
using Warrantor.Repairs;

namespace Warrantor.Planning;

/// <summary>A unit's expected failures by the end of each period of its life, under any mix of repairs.</summary>
internal interface IUnitFailures
{
    /// <exception cref="NoAnswerException">They cannot be computed to the promised accuracy.</exception>
    double[] Exact(RepairMix mix, CancellationToken cancellation);

    FailureCurve Approximate(RepairMix mix, double tolerance, CancellationToken cancellation);
}

internal sealed class UnitFailures(Lifetime lifetime, int periods) : IUnitFailures
{
    // Finer grids take too long to steer a search with.
    private const int FinestGridOfSearch = 81;

    private readonly FailureSolver solver = new(lifetime, Spans.Tabulate(periods, period => period + 1.0));

    public double[] Exact(RepairMix mix, CancellationToken cancellation) => solver.Solve(mix, cancellation);

    public FailureCurve Approximate(RepairMix mix, double tolerance, CancellationToken cancellation) =>
        solver.Approximate(mix, tolerance, FinestGridOfSearch, cancellation);

    /// <summary>On the coarsest grid alone, which takes a quarter of the time and does not know its error.</summary>
    public FailureCurve Coarse(RepairMix mix, double tolerance, CancellationToken cancellation) =>
        solver.Approximate(mix, tolerance, FailureSolver.CoarsestGrid, cancellation);

    /// <summary>The error of that grid for one mix.</summary>
    public double CoarseError(RepairMix mix, CancellationToken cancellation) =>
        solver.Approximate(mix, tolerance: 0, 2 * FailureSolver.CoarsestGrid, cancellation).Error;
}
