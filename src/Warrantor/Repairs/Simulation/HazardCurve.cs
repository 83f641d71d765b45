using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Repairs.Simulation;

/// <summary>
/// A lifetime's cumulative hazard H and its inverse in single precision, a row of whole vectors at a time.
/// </summary>
internal abstract class HazardCurve
{
    /// <summary>Younger ages count as this one, which keeps them clear of a float's underflow.</summary>
    public const float LeastAge = 1e-30f;

    public abstract void ToHazards(ReadOnlySpan<float> ages, Span<float> hazards);

    public abstract void ToAges(Span<float> hazards);
}

/// <summary>H(t) = 2^(shape·(log₂ t − log₂ scale)).</summary>
internal sealed class WeibullCurve<T>(WeibullLifetime lifetime) : HazardCurve
    where T : struct, ILanes<T>
{
    private readonly float shape = (float)lifetime.Shape;
    private readonly float logScale = (float)Math.Log2(lifetime.Scale);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void ToHazards(ReadOnlySpan<float> ages, Span<float> hazards)
    {
        ref var from = ref MemoryMarshal.GetReference(ages);
        ref var to = ref MemoryMarshal.GetReference(hazards[..ages.Length]);
        var power = T.All(shape);
        var offset = T.All(logScale);
        for (var i = 0; i <= ages.Length - T.Count; i += T.Count)
        {
            var age = T.Max(T.Load(ref from, i), T.All(LeastAge));
            T.Store((LaneMath<T>.Log2(age) - offset) * power, ref to, i);
        }

        Raise(hazards[..ages.Length]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void ToAges(Span<float> hazards)
    {
        ref var row = ref MemoryMarshal.GetReference(hazards);
        var power = T.All(1 / shape);
        var offset = T.All(logScale);
        for (var i = 0; i <= hazards.Length - T.Count; i += T.Count)
        {
            T.Store(T.MultiplyAdd(LaneMath<T>.Log2(T.Load(ref row, i)), power, offset), ref row, i);
        }

        Raise(hazards);
    }

    // A loop of its own: the processor overlaps more turns of a short loop.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Raise(Span<float> logarithms)
    {
        ref var row = ref MemoryMarshal.GetReference(logarithms);
        for (var i = 0; i <= logarithms.Length - T.Count; i += T.Count)
        {
            T.Store(LaneMath<T>.Exp2(T.Load(ref row, i)), ref row, i);
        }
    }
}

/// <summary>Any lifetime, from tables.</summary>
internal sealed class TabulatedCurve(CubicTable hazardAtAge, CubicTable ageAtHazard) : HazardCurve
{
    // Below the least exponential draw, and above any sum of the draws that a vector kernel makes for one unit.
    private const double LeastHazard = 1e-17;
    private const double MostHazard = 4 * SinglePrecision.MostFailures;

    /// <summary>Null if the lifetime is too steep to tabulate.</summary>
    public static TabulatedCurve? Fit(Lifetime lifetime, int horizon)
    {
        // A failure at a virtual age of twice the horizon is out of sight wherever it started from.
        var leastAge = Math.Max(LeastAge, lifetime.AgeAtCumulativeHazard(LeastHazard));
        var mostAge = Math.Min(2.0 * horizon, lifetime.AgeAtCumulativeHazard(MostHazard));
        var floor = Math.Min(1, lifetime.CumulativeHazard(horizon));
        if (CubicTable.Fit(lifetime.CumulativeHazard, (float)leastAge, (float)mostAge, floor) is not { } hazards)
        {
            return null;
        }

        var leastHazard = (float)lifetime.CumulativeHazard(leastAge);
        var mostHazard = (float)lifetime.CumulativeHazard(mostAge);
        var ages = CubicTable.Fit(lifetime.AgeAtCumulativeHazard, leastHazard, mostHazard, floor: 0);
        return ages is null ? null : new TabulatedCurve(hazards, ages);
    }

    public override void ToHazards(ReadOnlySpan<float> ages, Span<float> hazards) =>
        hazardAtAge.Evaluate(ages, hazards);

    public override void ToAges(Span<float> hazards) => ageAtHazard.Evaluate(hazards, hazards);
}
