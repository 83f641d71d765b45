namespace Warrantor.Reports;

/// <summary>Names the currency wherever a report shows money. It converts nothing.</summary>
internal sealed class InCurrency(string currency)
{
    public Report Label(Report report) =>
        report with
        {
            Recommendation = $"{report.Recommendation} Amounts are in {currency}.",
            Headlines = [.. report.Headlines.Select(Label)],
            Sections = [.. report.Sections.Select(Label)],
            Pictures = () => report.Pictures().Select(Label),
        };

    private Figure Label(Figure figure) =>
        figure is { Value: { Kind: ValueKind.Money, Amount: not null }, Unit: "" }
            ? figure with
            {
                Unit = currency,
            }
            : figure;

    private Section Label(Section section) =>
        section switch
        {
            Figures figures => figures with { Items = [.. figures.Items.Select(Label)] },
            Table table => Label(table),
            Notes notes => notes with { Behind = () => [.. notes.Behind().Select(Label)] },
            _ => section,
        };

    private Table Label(Table table)
    {
        bool IsMoney(int column) =>
            table.IsNumeric(column)
            && table.Rows.All(row => row[column] is { Amount: null } or { Kind: ValueKind.Money });
        return table with { Columns = [.. table.Columns.Select((name, at) => IsMoney(at) ? Named(name) : name)] };
    }

    private Picture Label(Picture picture) =>
        picture is Chart chart ? chart with { X = Label(chart.X), Y = Label(chart.Y) } : picture;

    private Axis Label(Axis axis) => axis.Kind == ValueKind.Money ? axis with { Label = Named(axis.Label) } : axis;

    private string Named(string heading) => $"{heading} ({currency})";
}
