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
}
