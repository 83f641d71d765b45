namespace Warrantor.Reports.Rendering;

/// <summary>A report as plain tables, for spreadsheets.</summary>
internal static class Sheets
{
    public static Table Summary(Report report) =>
        new(
            "Summary",
            ["Section", "Item", "Value", "Unit"],
            [
                [report.Title, "Recommendation", report.Recommendation, ""],
                .. report.Result.Warnings.Select(warning => new Value[] { report.Title, "Warning", warning, "" }),
                .. report.Sections.SelectMany(Rows),
                [report.Title, "Method", report.Result.Method, ""],
                [report.Title, "Warrantor version", Report.Version, ""],
            ]
        );

    public static IEnumerable<Table> Tables(Report report) =>
        report.Sections.OfType<Table>().OrderBy(table => !table.IsMain);

    public static Table Inputs(Report report) =>
        Table.Of("Inputs", report.Inputs, ("Input", input => input.Name), ("Value", input => input.Value));

    private static IEnumerable<Value[]> Rows(Section section) =>
        [
            .. (section as Figures)?.Items.Select(figure =>
                new Value[] { section.Title, figure.Label, figure.Value, figure.Suffix }
            ) ?? [],
            .. ((section as Notes)?.Lines ?? [])
                .Append(section.Note)
                .OfType<string>()
                .Select(line => new Value[] { section.Title, "Note", line, "" }),
        ];
}
