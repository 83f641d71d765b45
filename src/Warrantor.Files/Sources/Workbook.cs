using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Warrantor.Files.Sources;

/// <summary>The sheets of an XLSX or XLS file. Only this class names the Excel library, so text files never load it.</summary>
internal sealed class Workbook : IDisposable
{
    private const long LargestUnpacked = 2L << 30;
    private const int MostRows = 1 << 20;

    private readonly IExcelDataReader reader;
    private readonly string path;
    private readonly CancellationToken cancellation;

    public Workbook(Stream stream, string path, bool zipped, CancellationToken cancellation)
    {
        (this.path, this.cancellation) = (path, cancellation);
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        if (zipped && Guarded(() => UnpackedSize(stream)) > LargestUnpacked)
        {
            throw new BadInputException(
                new Place(path),
                "the workbook unpacks to over the limit of 2 GB; save the sheet as CSV, which has no limit"
            );
        }

        stream.Position = 0;
        reader = Guarded(() =>
            ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true })
        );
    }

    /// <summary>Every sheet, or the one with this name or number.</summary>
    public List<Grid> Grids(string? wanted)
    {
        var names = Guarded(SheetNames);
        if (names.Count == 0)
        {
            throw new BadInputException(new Place(path), "holds no sheet; save the table as CSV or XLSX");
        }

        var grids = names
            .Select(
                (name, index) =>
                {
                    var source = names.Count > 1 ? $"{path}[{name}]" : path;
                    return new Grid(source, $"Sheet {Cell.Quote(name)} of a workbook.", () =>
                        Guarded(() => Open(index, source))
                    )
                    {
                        Sheet = name,
                    };
                }
            )
            .ToList();
        if (wanted is null)
        {
            return grids;
        }

        var chosen = names.FindIndex(name => name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
        return chosen >= 0 ? [grids[chosen]]
            : int.TryParse(wanted, out var number) && number >= 1 && number <= names.Count ? [grids[number - 1]]
            : throw new BadInputException(
                new Place(path),
                $"has no sheet {Cell.Quote(wanted)} for --sheet; {Spelling.Suggest(wanted, names)}"
            );
    }

    public void Dispose() => reader.Dispose();

    // The declared sizes can be trusted: unpacking an entry stops at its declared size.
    private static double UnpackedSize(Stream stream)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        return archive.Entries.Sum(entry => (double)(ulong)entry.Length);
    }

    private List<string> SheetNames()
    {
        var names = new List<string>();
        for (var more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            cancellation.ThrowIfCancellationRequested();
            names.Add(reader.Name ?? "");
        }

        return names;
    }

    private SheetCursor Open(int index, string source)
    {
        reader.Reset();
        for (var skipped = 0; skipped < index; skipped++)
        {
            reader.NextResult();
        }

        return new SheetCursor(this, source);
    }

    // A damaged file makes the library throw almost anything, from XmlException to NullReferenceException.
    private T Guarded<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException)
        {
            throw new BadInputException(new Place(path), "the workbook has a password; save a copy without one");
        }
        catch (Exception error) when (error is not (BadInputException or OperationCanceledException))
        {
            throw new BadInputException(
                new Place(path),
                "is damaged, or is not an Excel workbook; save the table again as XLSX or CSV"
            );
        }
    }

    private sealed class SheetCursor(Workbook book, string source) : RowCursor
    {
        private readonly List<(string Text, object? Value)> cells = [];

        public override Cell this[int column] =>
            (uint)column < (uint)Count ? new Cell(cells[column].Text, cells[column].Value) : default;

        public override bool Read() => book.Guarded(ReadRow);

        private bool ReadRow()
        {
            book.cancellation.ThrowIfCancellationRequested();
            cells.Clear();
            Count = 0;
            if (!book.reader.Read())
            {
                return false;
            }

            if (++Line > MostRows)
            {
                throw new BadInputException(
                    new Place(source),
                    "the sheet is over Excel's limit of 1,048,576 rows; save it as CSV, which has no limit"
                );
            }

            for (var column = 0; column < book.reader.FieldCount; column++)
            {
                cells.Add(
                    book.reader.GetValue(column) switch
                    {
                        // The library gives an error such as #DIV/0! as null too.
                        null => ("", null),
                        string { Length: > Cell.Longest } => throw new BadInputException(
                            new Place(source, Line),
                            Cell.TooLong
                        ),
                        double number => (number.ToString(CultureInfo.InvariantCulture), number),
                        int number => (number.ToString(CultureInfo.InvariantCulture), (double)number),
                        DateTime date => (
                            date.ToString(
                                date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
                                CultureInfo.InvariantCulture
                            ),
                            date
                        ),
                        var other => (Convert.ToString(other, CultureInfo.InvariantCulture) ?? "", null),
                    }
                );
                Count = cells[column].Text.Length > 0 ? column + 1 : Count;
            }

            return true;
        }
    }
}
