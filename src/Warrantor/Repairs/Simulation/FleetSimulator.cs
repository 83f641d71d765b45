using System.Runtime.CompilerServices;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Repairs.Simulation;

/// <summary>
/// Simulates the failures and repairs of a fleet, unit by unit. From virtual age v the next failure comes after
/// x = H⁻¹(H(v) + E) − v, with H the cumulative hazard and E exponential; inverting the survival instead fails once H
/// passes 37. One simulator serves any number of threads and repair mixes.
/// </summary>
/// <param name="lifetime">The lifetime, in periods.</param>
/// <param name="horizon">The most periods that a batch will ask for.</param>
/// <param name="widest">The widest kernel allowed. The processor or the lifetime may call for a narrower one.</param>
internal sealed class FleetSimulator(Lifetime lifetime, int horizon, KernelKind widest = KernelKind.Avx512)
{
    /// <summary>The number of counts for each period.</summary>
    public const int Stride = 2 * FailureClass.Drawn;

    // About the least that a double can hold.
    private const double LeastAge = 1e-300;

    private readonly FleetKernel kernel = VectorKernelFor(lifetime, horizon, widest) ?? new ScalarKernel(lifetime);

    // An imperfect repair scales the age itself, so it needs ages that even a double can hold.
    private readonly bool agesUnderflow = SinglePrecision.FailsBefore(lifetime, LeastAge);

    public KernelKind Kernel => kernel.Kind;

    /// <summary>
    /// Follows the batch on the calling thread, and adds each failure to counts[k · <see cref="Stride"/> +
    /// <see cref="FailureClass.Index"/>], with k the whole part of the unit's age.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Simulate(RepairMix mix, FleetBatch batch, Span<long> counts, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(batch.Units);
        ArgumentOutOfRangeException.ThrowIfNegative(batch.Periods);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(batch.Periods, horizon);
        ArgumentOutOfRangeException.ThrowIfLessThan(counts.Length / Stride, batch.Periods);
        if (agesUnderflow && mix is { ImperfectShare: > 0, RepairLevel: > 0 and < 1 })
        {
            throw new NoAnswerException(
                $"With the lifetime {lifetime}, units fail at ages too close to 0 to simulate imperfect repairs. "
                    + "Check the lifetime's parameters."
            );
        }

        Span<int> limits = stackalloc int[FailureClass.Drawn];
        FailureClass.FillLimits(mix, batch, limits);
        var run = new FleetRun
        {
            Mix = mix,
            Periods = batch.Periods,
            CoveredPeriods = batch.CoveredPeriods,
            ClassLimits = limits,
            Counts = counts,
            Cancellation = cancellation,
        };
        for (long block = 0, left = batch.Units; left > 0; block++, left -= UnitDraw.BlockSize)
        {
            cancellation.ThrowIfCancellationRequested();
            kernel.FollowBlock(run, RandomStream.Key(batch.Stream, block), (int)Math.Min(left, UnitDraw.BlockSize));
        }
    }

    private static FleetKernel? VectorKernelFor(Lifetime lifetime, int horizon, KernelKind widest) =>
        widest switch
        {
            >= KernelKind.Avx512 when Avx512Lanes.IsSupported => VectorKernel<Avx512Lanes>.For(lifetime, horizon),
            >= KernelKind.Portable when PortableLanes.IsSupported => VectorKernel<PortableLanes>.For(lifetime, horizon),
            _ => null,
        };
}
