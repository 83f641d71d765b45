namespace Warrantor.Repairs.Simulation;

/// <summary>What was done about a failure. The first two are perfect repairs.</summary>
internal enum RepairOutcome
{
    NewPart,
    RefurbishedPart,
    Imperfect,
    Minimal,
}

/// <summary>Where a failure is counted among the <see cref="FleetSimulator.Stride"/> counts of its period.</summary>
internal static class FailureClass
{
    /// <summary>
    /// The classes left to chance: each outcome, at the maker or elsewhere. Covered failures repeat them.
    /// </summary>
    public const int Drawn = 8;

    public static int Index(RepairOutcome outcome, bool toMaker, bool covered) =>
        (covered ? Drawn : 0) + ((int)outcome * 2) + (toMaker ? 0 : 1);

    /// <summary>Shares the 31-bit integers among the drawn classes, and gives the last integer of each.</summary>
    public static void FillLimits(RepairMix mix, in FleetBatch batch, Span<int> limits)
    {
        var refurbished = mix.PerfectShare * batch.RefurbishedShare;
        ReadOnlySpan<double> shares =
        [
            mix.PerfectShare - refurbished,
            refurbished,
            mix.ImperfectShare,
            mix.MinimalShare,
        ];
        var below = 0.0;
        for (var outcome = 0; outcome < shares.Length; outcome++)
        {
            limits[2 * outcome] = LastInteger(below + (shares[outcome] * batch.MakerShare));
            below += shares[outcome];
            limits[(2 * outcome) + 1] = LastInteger(below);
        }
    }

    private static int LastInteger(double share) => (int)Math.Min(Math.Round(share * (1L << 31)) - 1, int.MaxValue);
}
