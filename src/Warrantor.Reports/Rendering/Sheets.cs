namespace Warrantor.Reports.Rendering;

/// <summary>A report as plain tables, for spreadsheets.</summary>
internal static class Sheets
{
    public static Table Summary(Report report)
    {
        var table = new Table(
            "Summary",
            ["Section", "Item", "Value", "Unit", "Lower", "Upper"],
            [
                Said(report.Title, "Recommendation", report.Recommendation),
                .. report.Result.Warnings.Select(warning => Said(report.Title, "Warning", warning)),
                .. report.Sections.SelectMany(Rows),
                Said(report.Title, "Method", report.Result.Method),
                Said(report.Title, "Warrantor version", Report.Version),
            ]
        );
        return table.WithoutEmptyColumns();
    }

    public static IEnumerable<Table> Tables(Report report) =>
        report
            .Sections.OfType<Table>()
            .OrderBy(table => !table.IsMain)
            .Concat(report.Sections.OfType<Notes>().SelectMany(notes => notes.Behind()));

    public static Table Inputs(Report report)
    {
        var table = Table.Of(
            "Inputs",
            report.Inputs,
            ("Input", input => input.Label),
            ("Value", input => input.Value),
            ("From", input => input.IsBorrowed ? ReportInput.BorrowedMark : null)
        );
        return report.Inputs.Count == 0 ? table : table.WithoutEmptyColumns();
    }

    private static Value[] Said(string section, string item, string words) => [section, item, words, "", null, null];

    private static IEnumerable<Value[]> Rows(Section section)
    {
        Value[] Row(Figure figure) =>
            [
                section.Title,
                figure.Label,
                figure.Value,
                figure.Unit,
                figure.Range?.Lower ?? default(Value),
                figure.Range?.Upper ?? default(Value),
            ];

        var figures = (section as Figures)?.Items ?? [];
        var notes = ((section as Notes)?.Lines ?? []).Append(section.Note).OfType<string>();
        return figures.Select(Row).Concat(notes.Select(line => Said(section.Title, "Note", line)));
    }
}
