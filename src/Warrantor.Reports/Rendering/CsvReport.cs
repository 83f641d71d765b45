using System.Text;

namespace Warrantor.Reports.Rendering;

/// <summary>The main table with its header on the first line, then each other table after a blank row and its title. A sweep is its one table.</summary>
internal static class CsvReport
{
    public static void Write(Report report, Stream stream)
    {
        Table[] tables = [.. Sheets.Tables(report).Where(table => table.IsMain)];
        tables =
            report.Result is SweepResult
                ? tables
                : [.. tables, Sheets.Summary(report), .. Sheets.Tables(report).Except(tables), Sheets.Inputs(report)];
        var width = tables.Max(table => table.Columns.Count);

        // Excel reads UTF-8 only after a byte-order mark, which plain ASCII can do without.
        var isPlain = tables.All(table =>
            table
                .Columns.Append(table.Title)
                .Concat(table.Rows.SelectMany(row => row.Select(cell => cell.Words ?? "")))
                .All(text => Ascii.IsValid(text))
        );
        using var text = new StreamWriter(stream, new UTF8Encoding(!isPlain), leaveOpen: true) { NewLine = "\r\n" };
        void Line(params IReadOnlyList<Value> cells) =>
            text.WriteLine(
                string.Join(',', cells.Select(CsvTable.Cell)) + new string(',', width - Math.Max(1, cells.Count))
            );
        foreach (var table in tables)
        {
            if (table != tables[0])
            {
                Line();
                Line(table.Title);
            }

            Line([.. table.Columns.Select(name => (Value)name)]);
            foreach (var row in table.Rows)
            {
                Line(row);
            }
        }
    }
}
