using System.Text;

namespace Warrantor.Files.Sources;

/// <summary>Offers a text file as one grid for each delimiter that it might use. The header decides among them.</summary>
internal static class DelimitedText
{
    public static List<Grid> Grids(Stream stream, string path, string? encodingName, CancellationToken cancellation)
    {
        var encoding = TextDecoding.Detect(stream, encodingName is null ? null : TextDecoding.Named(encodingName));
        var block = new char[1 << 16];
        var opening = new string(block, 0, Open(stream, encoding).ReadBlock(block));
        RefuseOtherFormats(opening, path);

        // Excel's own hint, which it also accepts in quotes.
        var firstLine = opening.Split(['\r', '\n'], 2)[0].Trim('"', ' ');
        var delimiters =
            firstLine.Length == 5 && firstLine.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
                ? firstLine[4..]
                : string.Concat(",;\t|\u060C\u061B".Where(opening.Contains).DefaultIfEmpty(','));
        return
        [
            .. delimiters.Select(delimiter => new Grid(
                path,
                $"Text in {encoding.WebName}, separated by {NameOf(delimiter)}.",
                () => new CsvCursor(Open(stream, encoding), delimiter, path, cancellation)
            )
            {
                Delimiter = delimiter,
            }),
        ];
    }

    private static StreamReader Open(Stream stream, Encoding encoding)
    {
        stream.Position = 0;
        return new StreamReader(
            stream,
            encoding,
            detectEncodingFromByteOrderMarks: false,
            bufferSize: 1 << 16,
            leaveOpen: true
        );
    }

    private static void RefuseOtherFormats(string opening, string path)
    {
        var text = opening.TrimStart();
        var controls = text.Count(letter => letter is < '\t' or (> '\r' and < '\u001A'));
        string[] markup = ["<?xml", "<html", "<!doctype", "<table"];
        var problem =
            text.Length == 0 && opening.Length < 1 << 16 ? "is empty; it needs a header and rows of data"
            : controls > text.Length / 100 || text.StartsWith("%PDF", StringComparison.Ordinal)
                ? "is neither text nor an Excel workbook; save the table as CSV or XLSX"
            : markup.Any(tag => text.StartsWith(tag, StringComparison.OrdinalIgnoreCase))
                ? "is a web page or XML; open it in a spreadsheet and save it as CSV or XLSX"
            : null;
        if (problem is not null)
        {
            throw new BadInputException(new Place(path), problem);
        }
    }

    private static string NameOf(char delimiter) =>
        delimiter switch
        {
            ',' => "commas",
            ';' => "semicolons",
            '\t' => "tabs",
            _ => Cell.Quote(delimiter.ToString()),
        };
}
