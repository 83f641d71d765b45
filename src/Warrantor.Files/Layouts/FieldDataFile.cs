using Warrantor.Fitting;

namespace Warrantor.Files.Layouts;

/// <summary>Field data, with short sentences on how the file was read and on what deserves a second look.</summary>
internal sealed record FieldDataFile(RepairLog Data, string Layout, IReadOnlyList<string> HowRead, IReadOnlyList<string> Warnings)
{
    /// <summary>The cost of each repair that has one, in no set order, or null without a cost column.</summary>
    public IReadOnlyList<double>? Costs { get; init; }
}
