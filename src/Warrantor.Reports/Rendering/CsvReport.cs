using System.Text;

namespace Warrantor.Reports.Rendering;

/// <summary>
/// The main table with its header on the first line, then each other table after a blank row and its title. A sweep is
/// its one table.
/// </summary>
internal static class CsvReport
{
    public static void Write(Report report, Stream stream)
    {
        var tables = TablesOf(report);
        var width = tables.Max(table => table.Columns.Count);

        // Excel reads UTF-8 only after a byte-order mark, which plain ASCII can do without.
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: !tables.All(IsAscii));
        using var text = new StreamWriter(stream, encoding, leaveOpen: true) { NewLine = "\r\n" };
        void Line(params IReadOnlyList<Value> cells)
        {
            var padding = new string(',', width - Math.Max(1, cells.Count));
            text.WriteLine(string.Join(',', cells.Select(CsvTable.Cell)) + padding);
        }

        foreach (var (at, table) in tables.Index())
        {
            if (at > 0)
            {
                Line();
                Line(table.Title);
            }

            Line([.. (table.Keys ?? table.Columns).Select(name => (Value)name)]);
            foreach (var row in table.Rows)
            {
                Line(row);
            }
        }
    }

    private static Table[] TablesOf(Report report)
    {
        var byMain = Sheets.Tables(report).ToLookup(table => table.IsMain);
        return report.Result is SweepResult
            ? [.. byMain[true]]
            : [.. byMain[true], Sheets.Summary(report), .. byMain[false], Sheets.Inputs(report)];
    }

    private static bool IsAscii(Table table)
    {
        var cells = table.Rows.SelectMany(row => row.Select(cell => cell.Words ?? ""));
        return table.Columns.Append(table.Title).Concat(cells).All(text => Ascii.IsValid(text));
    }
}
