namespace Warrantor.Files.Sources;

/// <summary>The most of something that a file may hold, and what to tell whoever passes it.</summary>
internal sealed record Limit(long Most, string Message)
{
    public void Check(long amount, string source, long line = 0)
    {
        if (amount > Most)
        {
            throw new BadInputException(new Place(source, line), Message);
        }
    }
}

/// <summary>Every limit on size. Together they keep the reading of one file within 1 GB of memory.</summary>
internal static class Limits
{
    public const long Megabyte = 1 << 20;
    public const long Gigabyte = 1 << 30;

    private const string UseCsv = "save the table as CSV, which has no such limit";
    private const string Unpack = "unpack it and name the files that it holds";
    private const string SmallerGroups = "write it with smaller row groups, such as 100,000 rows";

    public static readonly Limit CellLength = new(Cell.Longest, Cell.TooLong);
    public static readonly Limit Columns = new(16_384, "a row is over the limit of 16,384 columns");
    public static readonly Limit TextRowLength = new(32 * Megabyte, "a row is over the limit of 32 MB");
    public static readonly Limit PipedBytes = new(16 * Gigabyte, "is over the limit of 16 GB for a pipe; name a file");

    public static readonly Limit Tables = new(1_000, "is over the limit of 1,000 sheets or tables; split it");
    public static readonly Limit ZipEntries = new(10_000, $"is over the limit of 10,000 entries in a zip; {Unpack}");
    public static readonly Limit Nesting = new(2, $"is over the limit of 2 archives, one inside the other; {Unpack}");
    public static readonly Limit CopiedBytes = new(
        2 * Gigabyte,
        $"is over the limit of 2 GB for the workbooks, archives and Parquet files in one archive; {Unpack}"
    );

    public static readonly Limit WorkbookBytes = new(
        2 * Gigabyte,
        $"the workbook unpacks to over the limit of 2 GB; {UseCsv}"
    );
    public static readonly Limit XlsBytes = new(256 * Megabyte, $"is over the limit of 256 MB for XLS; {UseCsv}");
    public static readonly Limit HtmlBytes = new(100 * Megabyte, $"is over the limit of 100 MB for HTML; {UseCsv}");
    public static readonly Limit XmlDepth = new(100, $"is over the limit of 100 levels of nesting; {UseCsv}");
    public static readonly Limit SheetRows = new(1 << 20, $"the sheet is over the limit of 1,048,576 rows; {UseCsv}");
    public static readonly Limit SharedStrings = new(
        5_000_000,
        $"the workbook is over the limit of 5 million shared strings; {UseCsv}"
    );
    public static readonly Limit SharedLetters = new(
        100_000_000,
        $"the workbook is over the limit of 100 million characters in shared strings; {UseCsv}"
    );
    public static readonly Limit Styles = new(1_000_000, $"is over the limit of 1 million styles; {UseCsv}");
    public static readonly Limit MergedRanges = new(
        2_000_000,
        $"is over the limit of 2 million merged ranges; {UseCsv}"
    );
    public static readonly Limit RepeatedCells = new(
        20_000_000,
        $"is over the limit of 20 million cells filled by repeating a row or a column; {UseCsv}"
    );

    public static readonly Limit ParquetFooterBytes = new(
        64 * Megabyte,
        $"is over the limit of 64 MB for a Parquet footer; {UseCsv}"
    );
    public static readonly Limit ParquetGroupBytes = new(
        400 * Megabyte,
        $"a row group is over the limit of 400 MB in memory; {SmallerGroups}"
    );
    public static readonly Limit ParquetPageBytes = new(
        128 * Megabyte,
        $"a page is over the limit of 128 MB; {SmallerGroups}"
    );
    public static readonly Limit ParquetRows = new(1_000_000_000, "is over the limit of 1 billion rows; split it");
}
