using Warrantor.Files.Tables;
using Warrantor.Fitting;

namespace Warrantor.Files.Layouts;

/// <summary>Field data, with short sentences on how the file was read and on what deserves a second look.</summary>
internal sealed record FieldDataFile(
    FieldData Data,
    Layout Layout,
    IReadOnlyList<string> HowRead,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>The unit of the ages, where the file's dates or headers tell it.</summary>
    public TimeUnit? TimeUnit { get; init; }

    /// <summary>The last day that the data cover, where they have dates.</summary>
    public DateOnly? AsOf { get; init; }

    /// <summary>The bad rows that were left out on request.</summary>
    public long SkippedRows { get; init; }

    /// <summary>The result of reading one table. Throws if it has no data, or bad rows that may not be skipped.</summary>
    public static FieldDataFile Closing(
        FieldData data,
        Layout layout,
        Header header,
        Account account,
        ReadOptions options
    )
    {
        account.Close(options.SkipBadRows && data.Units > 0);
        return data.Units > 0
            ? new FieldDataFile(data, layout, account.HowRead, account.Warnings) { SkippedRows = account.BadRows }
            : throw new BadInputException(header.Place, "there are no rows of data under the header");
    }
}
