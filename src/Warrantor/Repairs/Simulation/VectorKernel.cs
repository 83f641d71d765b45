using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Repairs.Simulation;

/// <summary>
/// Follows a block of units in single precision. Round n finds every live unit's n-th failure, drops the units for
/// which it comes too late, and repairs the rest. Each step is a short loop over packed rows, so no lane idles.
/// </summary>
internal sealed class VectorKernel<T> : FleetKernel
    where T : struct, ILanes<T>
{
    private readonly HazardCurve curve;
    private readonly ScalarKernel scalar;
    private readonly int safeFailures;

    private VectorKernel(HazardCurve curve, ScalarKernel scalar, int safeFailures)
    {
        this.curve = curve;
        this.scalar = scalar;
        this.safeFailures = safeFailures;
    }

    public override KernelKind Kind => typeof(T) == typeof(Avx512Lanes) ? KernelKind.Avx512 : KernelKind.Portable;

    /// <summary>Null where single precision would bias the result.</summary>
    public static FleetKernel? For(Lifetime lifetime, int horizon)
    {
        var safeFailures = SinglePrecision.SafeFailures(lifetime, horizon);
        HazardCurve? curve =
            safeFailures == 0 ? null
            : lifetime is WeibullLifetime weibull ? new WeibullCurve<T>(weibull)
            : TabulatedCurve.Fit(lifetime, horizon);
        return curve is null ? null : new VectorKernel<T>(curve, new(lifetime), safeFailures);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void FollowBlock(in FleetRun run, ulong blockKey, int units)
    {
        var rows = LiveUnits.OfThisThread();
        Start(rows, units);
        var live = units;
        for (var failure = 0; failure < safeFailures && live > 0; failure++)
        {
            // The lanes that fill up the last vector hold units too old to count.
            var filled = (live + T.Count - 1) & -T.Count;
            T.Store(T.All(run.Periods), ref rows.Ages[0], live);
            T.Store(T.All(0), ref rows.VirtualAges[0], live);

            var draw = new UnitDraw(blockKey, failure);
            if (failure > 0)
            {
                curve.ToHazards(rows.VirtualAges[..filled], rows.Work);
            }

            AddExponentials(rows, live, draw);
            curve.ToAges(rows.Work[..filled]);
            live = KeepFailed(rows, live, run.Periods);
            Repair(rows, live, draw, run);
            Count(MemoryMarshal.Cast<float, int>(rows.Work[..live]), run.Counts);
        }

        // The few units that are still failing go on in double precision.
        for (var i = 0; i < live; i++)
        {
            var unit = BitConverter.SingleToInt32Bits(rows.Places[i]);
            scalar.Follow(run, blockKey, new UnitState(unit, safeFailures, rows.Ages[i], rows.VirtualAges[i]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Start(in LiveUnits rows, int units)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(units, UnitDraw.BlockSize);
        ref var places = ref rows.Places[0];
        ref var ages = ref rows.Ages[0];
        ref var virtualAges = ref rows.VirtualAges[0];
        ref var work = ref rows.Work[0];
        for (var i = 0; i < units; i += T.Count)
        {
            T.Store(T.Sequence(i), ref places, i);
            T.Store(T.All(0), ref ages, i);
            T.Store(T.All(0), ref virtualAges, i);
            T.Store(T.All(0), ref work, i);
        }
    }

    // Work goes from H(v) to H(v) + E, the cumulative hazard at the next failure.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddExponentials(in LiveUnits rows, int live, UnitDraw draw)
    {
        ref var places = ref rows.Places[0];
        ref var work = ref rows.Work[0];
        for (var i = 0; i < live; i += T.Count)
        {
            T.Store(T.Load(ref work, i) + draw.Exponential(T.Load(ref places, i)), ref work, i);
        }
    }

    // Work goes from the virtual age at the failure to the gap since the last repair. Packs the units that fail in
    // time.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int KeepFailed(in LiveUnits rows, int live, int periods)
    {
        ref var places = ref rows.Places[0];
        ref var ages = ref rows.Ages[0];
        ref var virtualAges = ref rows.VirtualAges[0];
        ref var work = ref rows.Work[0];
        var end = T.All(periods);
        var kept = 0;
        for (var i = 0; i < live; i += T.Count)
        {
            var virtualAge = T.Load(ref virtualAges, i);
            var gap = T.Max(T.Load(ref work, i) - virtualAge, T.All(0));
            var age = T.Load(ref ages, i) + gap;
            var order = T.OrderOfLess(age, end, out var failed);
            T.Store(T.Reorder(T.Load(ref places, i), order), ref places, kept);
            T.Store(T.Reorder(age, order), ref ages, kept);
            T.Store(T.Reorder(virtualAge, order), ref virtualAges, kept);
            T.Store(T.Reorder(gap, order), ref work, kept);
            kept += failed;
        }

        return kept;
    }

    // Work goes from the gap to the failure's index among the counts.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Repair(in LiveUnits rows, int live, UnitDraw draw, in FleetRun run)
    {
        ref var places = ref rows.Places[0];
        ref var ages = ref rows.Ages[0];
        ref var virtualAges = ref rows.VirtualAges[0];
        ref var work = ref rows.Work[0];
        var limits = run.ClassLimits;
        var newAtMaker = T.AllIntegers(limits[0]);
        var newPart = T.AllIntegers(limits[1]);
        var refurbishedAtMaker = T.AllIntegers(limits[2]);
        var perfect = T.AllIntegers(limits[3]);
        var imperfectAtMaker = T.AllIntegers(limits[4]);
        var imperfect = T.AllIntegers(limits[5]);
        var minimalAtMaker = T.AllIntegers(limits[6]);

        // Every repair leaves a share of the virtual age before the gap, and a share of the gap.
        var level = T.All((float)run.Mix.RepairLevel);
        var coverEnd = T.All(run.CoveredPeriods);
        var leftByPerfect = T.All(run.Mix.PerfectKeepsAge ? 1 : 0);
        var leftByImperfect = run.Mix.Kijima == 1 ? T.All(1) : level;
        for (var i = 0; i < live; i += T.Count)
        {
            var bits = draw.ClassBits(T.Load(ref places, i));
            var age = T.Load(ref ages, i);
            var virtualAge = T.Load(ref virtualAges, i);
            var afterImperfect = T.MultiplyAdd(T.Load(ref work, i), level, virtualAge * leftByImperfect);
            var afterOther = T.IfLessIntegers(imperfect, bits, virtualAge + T.Load(ref work, i), afterImperfect);
            T.Store(T.IfLessIntegers(perfect, bits, afterOther, virtualAge * leftByPerfect), ref virtualAges, i);

            // The failure's class is the number of limits that its bits pass.
            var index = T.MultiplyIntegers(T.Truncate(age), T.AllIntegers(FleetSimulator.Stride));
            index = T.AddIntegers(index, T.IfLess(age, coverEnd, T.AllIntegers(FailureClass.Drawn), T.AllIntegers(0)));
            index = T.AddIntegers(index, T.AddIntegers(Passes(bits, newAtMaker), Passes(bits, newPart)));
            index = T.AddIntegers(index, T.AddIntegers(Passes(bits, refurbishedAtMaker), Passes(bits, perfect)));
            index = T.AddIntegers(index, T.AddIntegers(Passes(bits, imperfectAtMaker), Passes(bits, imperfect)));
            T.Store(T.AddIntegers(index, Passes(bits, minimalAtMaker)), ref work, i);
        }
    }

    // 1 where the bits are above the limit, or else 0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Passes(T bits, T limit) => T.SubtractIntegers(limit, bits) >>> 31;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Count(ReadOnlySpan<int> indices, Span<long> counts)
    {
        foreach (var index in indices)
        {
            counts[index]++;
        }
    }
}
