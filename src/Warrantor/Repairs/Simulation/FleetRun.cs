namespace Warrantor.Repairs.Simulation;

/// <summary>What a kernel needs of one call to <see cref="FleetSimulator.Simulate"/>.</summary>
internal readonly ref struct FleetRun
{
    public required RepairMix Mix { get; init; }

    public required int Periods { get; init; }

    public required int CoveredPeriods { get; init; }

    /// <summary>From <see cref="FailureClass.FillLimits"/>.</summary>
    public required ReadOnlySpan<int> ClassLimits { get; init; }

    public required Span<long> Counts { get; init; }

    public required CancellationToken Cancellation { get; init; }
}

/// <summary>A unit just after a repair, or new if all but its place in the block is 0.</summary>
internal readonly record struct UnitState(int Unit, int Failures, double Age, double VirtualAge);
