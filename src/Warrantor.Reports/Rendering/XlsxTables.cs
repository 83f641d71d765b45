using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Warrantor.Reports.Rendering;

/// <summary>Writes tables of data as the sheets of a workbook, a row at a time. Text is never a formula.</summary>
internal static class XlsxTables
{
    /// <summary>The rows that a sheet has under its header.</summary>
    public const int MostRows = (1 << 20) - 1;

    // Room for a date.
    private const int NarrowestColumn = 12;
    private const int WidestColumn = 40;

    public static void Write(IEnumerable<DataTable> tables, Stream stream) =>
        WriteAsync(tables, stream).GetAwaiter().GetResult();

    private static async Task WriteAsync(IEnumerable<DataTable> tables, Stream stream)
    {
        await using var book = await Spreadsheet.CreateNewAsync(stream);
        var heading = book.AddStyle(new() { Font = { Bold = true } });
        var date = book.AddStyle(new() { Format = NumberFormat.Custom("yyyy-mm-dd") });
        Cell Of(Value value) =>
            value.Day is { } day ? new Cell(day.ToDateTime(default), date)
            : value.Amount is { } amount ? new Cell(amount)
            : new Cell(value.Words is { } words ? XlsxReport.Plain(words) : null);

        foreach (var table in tables)
        {
            var options = new WorksheetOptions { FrozenRows = 1 };
            foreach (var (column, header) in table.Headers.Index())
            {
                options.Column(column + 1).Width = Math.Clamp(header.Length + 2, NarrowestColumn, WidestColumn);
            }

            await book.StartWorksheetAsync(table.Name, options);
            await book.AddHeaderRowAsync(table.Headers.Select(XlsxReport.Plain).ToArray(), heading);
            foreach (var row in table.Rows)
            {
                await book.AddRowAsync(Array.ConvertAll(row, Of));
            }
        }

        await book.FinishAsync();
    }
}
