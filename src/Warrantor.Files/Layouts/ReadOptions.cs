using Warrantor.Files.Tables;

namespace Warrantor.Files.Layouts;

/// <summary>Settles whatever a data file leaves open.</summary>
internal sealed record ReadOptions
{
    /// <summary>Says which column plays a role, as role=Header, such as time=Hours. May be repeated.</summary>
    public IReadOnlyList<string> Column { get; init; } = [];

    /// <summary>The sheet of a workbook to read, by its name or its number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The encoding of a text file that has no byte-order mark, such as windows-1256.</summary>
    public string? Encoding { get; init; }

    /// <summary>The decimal mark, point or comma. Settles whether 1,234 is above a thousand or a little above one.</summary>
    public DecimalMark? Decimal { get; init; }

    /// <summary>Leaves out rows that cannot be used, and counts them, instead of stopping.</summary>
    public bool SkipBadRows { get; init; }
}
