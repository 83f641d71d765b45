using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Warrantor.Reports.Rendering;

/// <summary>A workbook: the summary, a sheet for each table, and the inputs. Numbers keep all their digits, and text is never a formula.</summary>
internal static class XlsxReport
{
    private const int LongestName = 31,
        LongestText = 32_000,
        WidestColumn = 70;

    public static void Write(Report report, Stream stream) => WriteAsync(report, stream).GetAwaiter().GetResult();

    private static async Task WriteAsync(Report report, Stream stream)
    {
        await using var book = await Spreadsheet.CreateNewAsync(stream);
        var (styles, names) = (
            new Dictionary<string, StyleId>(),
            new HashSet<string>(StringComparer.OrdinalIgnoreCase)
        );
        var heading = book.AddStyle(
            new()
            {
                Font = { Bold = true, Color = System.Drawing.Color.White },
                Fill = { Color = System.Drawing.Color.FromArgb(0x1F, 0x5F, 0x8B) },
            }
        );
        var (wrapped, top) = (
            book.AddStyle(new() { Alignment = { WrapText = true, Vertical = VerticalAlignment.Top } }),
            book.AddStyle(new() { Alignment = { Vertical = VerticalAlignment.Top } })
        );
        StyleId Style(string format) =>
            styles.TryGetValue(format, out var known)
                ? known
                : styles[format] = book.AddStyle(new() { Format = NumberFormat.Custom(format) });
        Cell Of(Value value) =>
            value.Day is { } day ? new(day.ToDateTime(default), Style("yyyy-mm-dd"))
            : value.Amount is { } amount ? new(amount, Style(Format(value)))
            : new(
                value.Words is { Length: > 0 } words ? Plain(words) : null,
                value.Words?.Length > WidestColumn ? wrapped : top
            );
        foreach (var table in (Table[])[Sheets.Summary(report), .. Sheets.Tables(report), Sheets.Inputs(report)])
        {
            var options = new WorksheetOptions { FrozenRows = 1 };
            foreach (var (column, name) in table.Columns.Index())
            {
                options.Column(column + 1).Width = Math.Clamp(
                    table.Rows.Take(500).Select(row => row[column].ToString().Length).Append(name.Length).Max() + 3,
                    10,
                    WidestColumn
                );
            }

            await book.StartWorksheetAsync(Name(table.Title, names), options);
            await book.AddHeaderRowAsync(table.Columns.Select(Plain).ToArray(), heading);
            foreach (var row in table.Rows)
            {
                await book.AddRowAsync(Array.ConvertAll(row, Of));
            }
        }

        await book.FinishAsync();
    }

    /// <summary>Text that a cell can hold.</summary>
    public static string Plain(string text) =>
        TerminalText.Safe(text.Length > LongestText ? text[..LongestText] + "…" : text);

    private static string Format(Value value) =>
        value.IsScientific
            ? "0.000E+00"
            : "#,##0"
                + (value.Decimals > 0 ? "." + new string('0', value.Decimals) : "")
                + (value.Kind == ValueKind.Percent ? "%" : "");

    private static string Name(string title, HashSet<string> taken)
    {
        var name = string.Concat(
                title
                    .Split(", ")[0]
                    .Where(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-')
                    .Take(LongestName - 3)
            )
            .Trim();
        return Enumerable
            .Range(1, 99)
            .Select(copy => copy == 1 && name.Length > 0 ? name : $"{name} {copy}")
            .First(taken.Add);
    }
}
