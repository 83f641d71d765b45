using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Charts;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Charts;

/// <summary>Watches the columns among and after a chart's periods that no period heads, lest returns be lost.</summary>
internal sealed class ChartMargins
{
    private readonly TableRows table;
    private readonly int firstPeriod;
    private readonly int lastPeriod;
    private readonly List<ColumnSample> columns;
    private readonly Dictionary<ColumnSample, Margin> margins = [];

    public ChartMargins(TableRows table, ChartTable chart, ColumnSample? by)
    {
        this.table = table;
        firstPeriod = chart.Periods[0].Column.Index;
        lastPeriod = chart.Periods[^1].Column.Index;
        var first = Math.Min(firstPeriod, table.Plan[Roles.Shipped]?.Index ?? firstPeriod);
        var filtered = table.Filters.Select(filter => filter.Column);
        columns = [.. table.Plan.Unused.Except(filtered).Where(column => column.Index > first && column != by)];
    }

    /// <summary>Looks at the row at hand, whose periods have these cells.</summary>
    public void Watch(IReadOnlyList<double> cells)
    {
        foreach (var column in columns)
        {
            if (NumberText.Read(table.Row[column.Index].Text) is { IsNumber: true } number)
            {
                var sum = cells.Where(cell => cell > 0).Sum();
                var isSum = number.WithPoint == sum || number.WithComma == sum;
                var before = margins.GetValueOrDefault(column, new Margin(table.Row.Line, AreSums: true));
                margins[column] = before with { AreSums = before.AreSums && isSum };
            }
        }
    }

    public void Report()
    {
        foreach (var (column, margin) in margins)
        {
            if (margin.AreSums)
            {
                table.Account.HowRead.Add($"Left out {column.Quoted}, which has each row's total.");
            }
            else if (column.Header.Length == 0)
            {
                throw new BadInputException(new Place(table.Account.Source, margin.FirstLine), Unheaded(column));
            }
            else if (ChartWords.IsMargin(column.Header))
            {
                continue;
            }
            else if (column.Index > firstPeriod && column.Index < lastPeriod)
            {
                throw new BadInputException(table.Plan.Heading.Place, AmongReturns(column));
            }
            else
            {
                table.Account.Warnings.Add(NotRead(column));
            }
        }
    }

    private static string Unheaded(ColumnSample column) =>
        $"{column.Quoted} has numbers but no header, and they are not the rows' totals; "
        + "head it with its period, or remove it";

    private static string AmongReturns(ColumnSample column) =>
        $"{column.Quoted} stands among the returns but names no single period; head it as the others are, or remove it";

    private static string NotRead(ColumnSample column) =>
        $"{column.Quoted} has numbers, but its header names no single period, so it was not read as returns.";

    private sealed record Margin(long FirstLine, bool AreSums);
}
