using Warrantor.Files.Sources;
using Warrantor.Files.Tables;
using Warrantor.Files.Values;

namespace Warrantor.Files.Layouts.Nevada;

/// <summary>A row of a chart. A blank is NaN, among the returns and as the units.</summary>
internal sealed record ChartRow(long Line, PeriodLabel Label, int Group, double Units, double[] Returns)
{
    public double Returned => Returns.Where(count => count > 0).Sum();
}

/// <summary>Reads the rows of a chart, and sets aside its totals.</summary>
internal sealed class ChartRows
{
    private const int MostCells = 10_000_000;

    private static readonly string[] SummaryStems =
    [
        "total",
        "sum",
        "surviv",
        "remain",
        "rate",
        "percent",
        "cost",
        "price",
        "risk",
        "جمع",
        "مجموع",
    ];

    private readonly Table table;
    private readonly int[] returns;
    private readonly int period;
    private readonly int shipped;

    // For each column right of the returns that is not one of them: the first line with a number, and whether all are the row's sum.
    private readonly Dictionary<int, (long Line, bool AreSums)> margins = [];
    private readonly int[] marginColumns;

    public ChartRows(Table table)
    {
        var header = table.Header;
        (this.table, returns, period, shipped) = (
            table,
            [.. header.Further],
            header.ColumnOf(ChartHeader.Period),
            header.ColumnOf(ChartHeader.Shipped)
        );
        var first = Math.Min(returns[0], shipped + 1);
        marginColumns =
        [
            .. Enumerable
                .Range(first, header.Names.Length - first)
                .Except([.. returns, period, shipped, header.GroupColumn]),
        ];
        Groups = GroupNames.Of(header);
        while (table.Next())
        {
            ReadRow(table.Row);
        }

        ReportMargins();
        RemoveTotals();
    }

    public List<ChartRow> Rows { get; } = [];

    public GroupNames? Groups { get; }

    private void ReadRow(RowCursor row)
    {
        var label = PeriodLabel.Read(row[period].ToString());
        var cells = returns
            .Prepend(shipped)
            .Select(column => (Column: column, Count: table.Numbers(column).ReadCount(row[column], row.Line)))
            .ToList();
        var wrong = cells.FindIndex(cell => double.IsNaN(cell.Count) && !IsBlank(row[cell.Column]));
        var problem =
            wrong >= 0 ? table.Numbers(cells[wrong].Column).ExplainCount(row[cells[wrong].Column])
            : label.Text.ToLowerInvariant().Split(' ', ':') is var words
            && (words.Contains("total") || words[0] is "average" or "mean")
                ? $"{Cell.Quote(label.Text)} is not a cohort; remove the row"
            : label.Kind == LabelKind.None && cells.TrueForAll(cell => double.IsNaN(cell.Count))
                ? table.Numbers(shipped).ExplainCount(row[shipped])
            : null;
        if (problem is not null)
        {
            table.Reject(problem, partlyData: label.Kind != LabelKind.None || !double.IsNaN(cells[0].Count));
            return;
        }

        if ((long)Rows.Count * returns.Length > MostCells)
        {
            throw new BadInputException(
                new Place(table.Header.Grid.Source, row.Line),
                "the chart is over the limit of 10 million cells; use longer periods"
            );
        }

        table.Accept();
        Rows.Add(
            new ChartRow(
                row.Line,
                label,
                Groups?.NumberOf(row) ?? -1,
                cells[0].Count,
                [.. cells.Skip(1).Select(cell => cell.Count)]
            )
        );
        foreach (var column in marginColumns)
        {
            if (NumberText.Read(row[column].Text) is { IsNumber: true } number)
            {
                var (line, areSums) = margins.GetValueOrDefault(column, (row.Line, true));
                margins[column] = (
                    line,
                    areSums && (number.WithPoint == Rows[^1].Returned || number.WithComma == Rows[^1].Returned)
                );
            }
        }
    }

    private static bool IsBlank(Cell cell) => cell.IsMissing || cell.Text is "*" or "." or "--";

    private static bool IsSummary(string name) =>
        name.Contains('%') || SummaryStems.Any(stem => name.Contains(stem, StringComparison.OrdinalIgnoreCase));

    private void ReportMargins()
    {
        foreach (var (column, (line, areSums)) in margins)
        {
            var name = table.Header.Names[column];
            if (areSums)
            {
                table.Account.HowRead.Add($"Left out {table.NameOf(column)}, which has each row's total.");
            }
            else if (name.Length == 0)
            {
                throw new BadInputException(
                    new Place(table.Header.Grid.Source, line),
                    $"column {column + 1} has numbers but no header, and they are not the rows' totals; head it with its period, or remove it"
                );
            }
            else if (column > returns[0] && column < returns[^1] && !IsSummary(name))
            {
                throw new BadInputException(
                    table.Header.Place,
                    $"{table.NameOf(column)} stands among the returns but names no single period; head it as the others are, or remove it"
                );
            }
            else if (!IsSummary(name))
            {
                table.Account.Warnings.Add(
                    $"{table.NameOf(column)} has numbers, but its header names no single period, so it was not read as returns."
                );
            }
        }
    }

    // A row of totals is half of every sum that includes it.
    private void RemoveTotals()
    {
        var units = Rows.Where(row => row.Units > 0).Sum(row => row.Units);
        var sums = returns
            .Select((_, index) => Rows.Where(row => row.Returns[index] > 0).Sum(row => row.Returns[index]))
            .ToList();
        bool HasSums(ChartRow row) =>
            row.Returned > 0 && row.Returns.Select(count => count > 0 ? 2 * count : 0).SequenceEqual(sums);
        var total =
            Rows.Count < 2
                ? null
                : new[] { Rows[^1], Rows[0] }.FirstOrDefault(row =>
                    double.IsNaN(row.Units)
                        ? HasSums(row)
                        : 2 * row.Units == units
                            && (HasSums(row) || (row.Returned == 0 && period >= 0 && row.Label.Text.Length == 0))
                );

        // Of two rows that are alike, neither is a total unless it lacks the label that the other has.
        if (
            total is not null
            && total.Label.Kind == LabelKind.None
            && (Rows.Count > 2 || Rows.Exists(row => row.Label.Kind != LabelKind.None))
        )
        {
            Rows.Remove(total);
            table.Account.HowRead.Add($"Left out line {total.Line}, which has the totals of the other rows.");
        }
        else if (total is not null && Rows.Count > 2)
        {
            table.Account.Warnings.Add(
                $"Line {total.Line} equals the sum of the other rows, and was read as a cohort. If it is a total, label it Total."
            );
        }
    }
}
