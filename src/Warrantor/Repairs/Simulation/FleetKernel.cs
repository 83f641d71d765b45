namespace Warrantor.Repairs.Simulation;

/// <summary>The instructions that a simulator may use, from the narrowest.</summary>
internal enum KernelKind
{
    Scalar,
    Portable,
    Avx512,
}

/// <summary>
/// One way to do a simulator's arithmetic. All draw the same random numbers, and differ only by rounding.
/// </summary>
internal abstract class FleetKernel
{
    public abstract KernelKind Kind { get; }

    /// <summary>Follows at most <see cref="UnitDraw.BlockSize"/> new units to the end of the run.</summary>
    public abstract void FollowBlock(in FleetRun run, ulong blockKey, int units);
}
