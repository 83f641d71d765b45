using System.Drawing;
using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Warrantor.Reports.Rendering;

/// <summary>
/// A workbook: the summary, a sheet for each table, and the inputs. Numbers keep all their digits, and text is never a
/// formula.
/// </summary>
internal sealed partial class XlsxReport
{
    private const int LongestName = 31;
    private const int LongestText = 32_000;
    private const int NarrowestColumn = 10;
    private const int WidestColumn = 70;
    private const int RowsThatShowWidth = 500;
    private const int Padding = 3;
    private const int MostNamesakes = 99;

    private static readonly Color Accent = Color.FromArgb(0x1F, 0x5F, 0x8B);

    private readonly Spreadsheet book;
    private readonly Dictionary<string, StyleId> formats = [];
    private readonly HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
    private readonly StyleId heading;
    private readonly StyleId longText;
    private readonly StyleId shortText;

    private XlsxReport(Spreadsheet book)
    {
        this.book = book;
        heading = book.AddStyle(new() { Font = { Bold = true, Color = Color.White }, Fill = { Color = Accent } });
        longText = book.AddStyle(new() { Alignment = { WrapText = true, Vertical = VerticalAlignment.Top } });
        shortText = book.AddStyle(new() { Alignment = { Vertical = VerticalAlignment.Top } });
    }

    public static void Write(Report report, Stream stream) => WriteAsync(report, stream).GetAwaiter().GetResult();

    /// <summary>Text that a cell can hold. What XML forbids is spelt out, as control characters are.</summary>
    public static string Plain(string text)
    {
        var safe = TerminalText.Safe(text);
        var plain = ForbiddenInXml().Replace(safe, found => $"\\u{(int)found.Value[0]:x4}");
        if (plain.Length <= LongestText)
        {
            return plain;
        }

        var splitsPair = char.IsLowSurrogate(plain[LongestText]);
        return plain[..(splitsPair ? LongestText - 1 : LongestText)] + "…";
    }

    // The last two of the 16-bit characters, and either half of a surrogate pair without the other.
    [GeneratedRegex(@"[\uFFFE\uFFFF]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]")]
    private static partial Regex ForbiddenInXml();

    private static async Task WriteAsync(Report report, Stream stream)
    {
        await using var book = await Spreadsheet.CreateNewAsync(stream);
        var writer = new XlsxReport(book);
        foreach (var table in (Table[])[Sheets.Summary(report), .. Sheets.Tables(report), Sheets.Inputs(report)])
        {
            await writer.AddSheet(table);
        }

        await book.FinishAsync();
    }

    private static string FormatOf(Value value)
    {
        var decimals = value.Decimals > 0 ? "." + new string('0', value.Decimals) : "";
        return value.IsScientific ? "0.000E+00" : $"#,##0{decimals}{(value.Kind == ValueKind.Percent ? "%" : "")}";
    }

    private async Task AddSheet(Table table)
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (column, name) in table.Columns.Index())
        {
            var lengths = table.Rows.Take(RowsThatShowWidth).Select(row => row[column].ToString().Length);
            var width = lengths.Append(name.Length).Max() + Padding;
            options.Column(column + 1).Width = Math.Clamp(width, NarrowestColumn, WidestColumn);
        }

        await book.StartWorksheetAsync(NameOf(table.Title), options);
        await book.AddHeaderRowAsync(table.Columns.Select(Plain).ToArray(), heading);
        foreach (var row in table.Rows)
        {
            await book.AddRowAsync(Array.ConvertAll(row, CellOf));
        }
    }

    private Cell CellOf(Value value) =>
        value switch
        {
            { Day: { } day } => new(day.ToDateTime(default), StyleOf("yyyy-mm-dd")),
            { Amount: { } amount } => new(amount, StyleOf(FormatOf(value))),
            { Words: { Length: > 0 } words } => new(Plain(words), words.Length > WidestColumn ? longText : shortText),
            _ => new((string?)null, shortText),
        };

    private StyleId StyleOf(string format) =>
        formats.TryGetValue(format, out var known)
            ? known
            : formats[format] = book.AddStyle(new() { Format = NumberFormat.Custom(format) });

    private string NameOf(string title)
    {
        var letters = title.Split(", ")[0].Where(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-');
        var name = string.Concat(letters.Take(LongestName - $" {MostNamesakes}".Length)).Trim();
        return Enumerable
            .Range(1, MostNamesakes)
            .Select(copy => copy == 1 && name.Length > 0 ? name : $"{name} {copy}")
            .First(names.Add);
    }
}
