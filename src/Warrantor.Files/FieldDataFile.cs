using Warrantor.Files.Assembly;
using Warrantor.Fitting;

namespace Warrantor.Files;

/// <summary>Field data, with short sentences on how the files were read and on what deserves a second look.</summary>
internal sealed record FieldDataFile(
    FieldData Data,
    Assembled Assembled,
    IReadOnlyList<string> HowRead,
    IReadOnlyList<string> Warnings
)
{
    public Layout Layout => Assembled.Layout;

    /// <summary>The unit of the ages, where the dates or headers tell it.</summary>
    public TimeUnit? TimeUnit => Assembled.TimeUnit;

    /// <summary>The last day that the data cover, where they have dates.</summary>
    public DateOnly? AsOf => Assembled.AsOf;

    /// <summary>The bad rows that were left out on request.</summary>
    public long SkippedRows => Assembled.Tables.Sum(table => table.BadRows);
}
