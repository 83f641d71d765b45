using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Repairs.Simulation;

/// <summary>Simulates the failures and repairs of a fleet, unit by unit.</summary>
internal sealed class FleetSimulator(Lifetime lifetime, int horizon)
{
    public const int Stride = 16;

    private readonly ScalarKernel scalar = new(lifetime);

    public void Simulate(RepairMix mix, FleetBatch batch, Span<long> counts, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(batch.Periods, horizon);
        Span<int> limits = stackalloc int[FailureClass.Drawn];
        FailureClass.FillLimits(mix, batch, limits);
        var run = new FleetRun { Mix = mix, Periods = batch.Periods, CoveredPeriods = batch.CoveredPeriods, ClassLimits = limits, Counts = counts, Cancellation = cancellation };
        for (var unit = 0L; unit < batch.Units; unit++)
        {
            cancellation.ThrowIfCancellationRequested();
            scalar.Follow(run, RandomStream.Key(batch.Stream, unit / UnitDraw.BlockSize), new((int)(unit % UnitDraw.BlockSize), 0, 0, 0));
        }
    }
}
