using Warrantor.Files.Values;
using Warrantor.Inputs;

namespace Warrantor.Files;

internal enum Hidden
{
    Include,
    Exclude,
}

/// <summary>Settles whatever a data file leaves open.</summary>
internal record ReadOptions
{
    /// <summary>The layout of the data, where it cannot be told from the headers.</summary>
    public Layout? Layout { get; init; }

    /// <summary>Says which column plays a role, as role=Header, such as time=Hours. May be repeated.</summary>
    public IReadOnlyList<string> Column { get; init; } = [];

    /// <summary>Keeps only some rows, as Status=Paid,Approved or Status!=Rejected. May be repeated.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>What one unit of a currency is worth in yours, as USD=0.9. May be repeated.</summary>
    public IReadOnlyList<string> Exchange { get; init; } = [];

    /// <summary>Whether a workbook's hidden rows and sheets are data.</summary>
    public Hidden? Hidden { get; init; }

    /// <summary>
    /// The sheet of a workbook to read, by its name or its number from 1; or several, as Sales,Claims.
    /// </summary>
    public string? Sheet { get; init; }

    /// <summary>The encoding of a text file that has no byte-order mark, such as windows-1256.</summary>
    public string? Encoding { get; init; }

    /// <summary>
    /// The decimal mark, point or comma. Settles whether 1,234 is above a thousand or a little above one.
    /// </summary>
    public DecimalMark? Decimal { get; init; }

    /// <summary>Whether dates such as 03/04/2025 give the day first (dmy), the month (mdy) or the year (ymd).</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>
    /// The day on which sales and claims end, such as 2025-06-30. By default the latest date in the files.
    /// </summary>
    public string? AsOf { get; init; }

    /// <summary>
    /// Takes a return in the k-th period of a Nevada chart as failing at age k exactly, not between k − 1 and k.
    /// </summary>
    public bool ExactAges { get; init; }

    /// <summary>The cells of a Nevada chart are running totals.</summary>
    public bool Cumulative { get; init; }

    /// <summary>The cells of a Nevada chart are returns per so many units, such as 1000.</summary>
    [Allowed(1, 1e9)]
    public double? Per { get; init; }

    /// <summary>Uses only each unit's first claim.</summary>
    public bool FirstFailure { get; init; }

    /// <summary>
    /// Units go back into service after a claim and may claim again, though the data are counts by cohort.
    /// </summary>
    public bool Repairable { get; init; }

    /// <summary>A column, such as part or plant, whose groups are each studied on their own and ranked.</summary>
    public string? By { get; init; }

    /// <summary>Leaves out rows that cannot be used, and counts them, instead of stopping.</summary>
    public bool SkipBadRows { get; init; }
}
