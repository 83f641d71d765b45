namespace Warrantor.Repairs.Simulation;

/// <summary>New units to follow from age 0.</summary>
/// <param name="Units">How many there are.</param>
/// <param name="Periods">The age at which to stop.</param>
/// <param name="CoveredPeriods">The age at which cover ends.</param>
/// <param name="MakerShare">The chance that a failure is brought to the maker. It is drawn for covered failures
/// too.</param>
/// <param name="RefurbishedShare">The chance that a perfect repair uses a refurbished part.</param>
/// <param name="Stream">Names the random numbers: within a stream, the n-th unit always gets the same ones.</param>
internal readonly record struct FleetBatch(
    long Units,
    int Periods,
    int CoveredPeriods,
    double MakerShare,
    double RefurbishedShare,
    ulong Stream
);
