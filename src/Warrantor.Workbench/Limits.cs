namespace Warrantor.Workbench;

/// <summary>How much of the machine the workbench may take.</summary>
internal sealed record Limits
{
    public const int Megabyte = 1024 * 1024;

    public long FileBytes { get; init; } = 100 * Megabyte;

    public long StoredBytes { get; init; } = 400 * Megabyte;

    public int StoredFiles { get; init; } = 1000;

    public long JsonBytes { get; init; } = 32 * Megabyte;

    /// <summary>The studies that run at once, and the uploads that are read at once.</summary>
    public int Running { get; init; } = 2;

    /// <summary>The studies that may wait their turn.</summary>
    public int Waiting { get; init; } = 8;
}
