using Warrantor.Files.Scenarios;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Systems;

/// <summary>One row's values by key, with its numbers written plainly.</summary>
internal sealed record TableRow(Place Place, Dictionary<string, ScalarNode> Values);

/// <summary>The rows under the header of a table of components.</summary>
internal sealed class TableRows
{
    private const int LatestHeader = 30;
    private const int MostRows = 200_000;

    private readonly Grid grid;
    private readonly RowCursor cursor;
    private readonly List<Written> cells = [];

    private TableRows(Grid grid, RowCursor cursor, TableColumn[] columns)
    {
        this.grid = grid;
        this.cursor = cursor;
        Columns = columns;
        Header = new Place(grid.Source, cursor.Line);
    }

    public Grid Grid => grid;

    public Place Header { get; }

    public TableColumn[] Columns { get; }

    /// <summary>Null if no early row has a column of names and another that is known.</summary>
    public static TableRows? Find(Grid grid)
    {
        var cursor = grid.Open();
        for (var row = 0; row < LatestHeader && cursor.Read(); row++)
        {
            var columns = Array.ConvertAll(cursor.ToArray(), TableColumns.Of);
            var keys = columns.Select(column => column.Key).OfType<string>().ToHashSet();
            if (keys.Contains(TableColumns.Name) && keys.Count > 1)
            {
                return new TableRows(grid, cursor, columns);
            }
        }

        return null;
    }

    public List<TableRow> Read(List<Diagnostic> problems, List<string> warnings)
    {
        var rows = new List<TableRow>();
        var widths = new List<int>();
        var hidden = 0;
        while (cursor.Read())
        {
            if (cursor.IsBlank() || RepeatsHeader())
            {
                continue;
            }

            rows.Add(ReadRow(problems));
            widths.Add(cursor.Count);
            hidden += cursor.IsHidden ? 1 : 0;
            if (rows.Count > MostRows)
            {
                throw new BadInputException(rows[^1].Place, $"the table passes the limit of {MostRows:N0} rows");
            }
        }

        var isCutOff = widths is [_, .., var last] && last < Columns.Length && last < widths[..^1].Min();
        if (isCutOff && grid.Delimiter is not null)
        {
            problems.Add(new(rows[^1].Place, "the last row has fewer cells than the others; was the file cut off?"));
        }

        if (hidden > 0)
        {
            warnings.Add(Text.Of($"{grid.Source} has hidden rows, {hidden:N0} in all, and they were read too."));
        }

        SettleNumbers(problems, warnings);
        return rows;
    }

    private bool RepeatsHeader() => cursor.ToArray().SequenceEqual(Columns.Select(column => column.Header));

    private TableRow ReadRow(List<Diagnostic> problems)
    {
        var row = new TableRow(new Place(grid.Source, cursor.Line), []);
        if (!cursor.IsBlank(from: Columns.Length))
        {
            problems.Add(new(row.Place, "the row has more cells than the header; quote any value that has a comma"));
        }

        foreach (var (index, column) in Columns.Index().Where(each => each.Item.Key is not null))
        {
            var cell = cursor[index];
            var isWord = TableColumns.Words.Contains(column.Key);
            var isBlank = column.Key == TableColumns.Name ? cell.IsEmpty : cell.IsMissing;
            if (cell.Fault is not null)
            {
                problems.Add(
                    new(row.Place, $"{Cell.Quote(column.Header)} holds no value but {cell.Quoted()}; mend it")
                );
            }
            else if (!isBlank && isWord)
            {
                row.Values[column.Key!] = Nodes.Word(row.Place, cell.ToString());
            }
            else if (column.Key == "state" && TableColumns.States.TryGetValue(cell.ToString(), out var state))
            {
                row.Values[column.Key] = Nodes.Number(row.Place, state);
            }
            else if (!isBlank)
            {
                cells.Add(Written.Of(row, column, cell));
            }
        }

        return row;
    }

    // One decimal mark serves the whole table. Cells that can be read only one way tell which.
    private void SettleNumbers(List<Diagnostic> problems, List<string> warnings)
    {
        var forPoint = cells.Count(cell => double.IsNaN(cell.Number.WithComma) && cell.Number.IsNumber);
        var forComma = cells.Count(cell => double.IsNaN(cell.Number.WithPoint) && cell.Number.IsNumber);
        var usesComma = forComma == forPoint ? grid.Delimiter == ';' : forComma > forPoint;
        double ValueOf(Written cell) => usesComma ? cell.Number.WithComma : cell.Number.WithPoint;
        foreach (var cell in cells)
        {
            var value = ValueOf(cell) / (cell.IsPercent ? 100 : 1);
            cell.Row.Values[cell.Column.Key!] = Nodes.Number(cell.Row.Place, value);
            if (double.IsNaN(value))
            {
                var form = cell.Number.IsNumber ? "written with the same decimal mark as the rest" : "a plain number";
                var fault = $"{Cell.Quote(cell.Column.Header)} is {Cell.Quote(cell.Text)}, but must be {form}";
                problems.Add(new(cell.Row.Place, fault));
            }
        }

        var doubtful = cells.Find(cell => cell.Number.IsNumber && cell.Number.WithPoint != cell.Number.WithComma);
        if (forComma + forPoint == 0 && doubtful is not null)
        {
            warnings.Add(
                Text.Of($"{doubtful.Row.Place}: {Cell.Quote(doubtful.Text)} was read as {ValueOf(doubtful)}. ")
                    + "If that is wrong, write the table's numbers with a decimal point and no thousands separator."
            );
        }
    }

    /// <summary>A cell that should hold a number.</summary>
    private sealed record Written(TableRow Row, TableColumn Column, string Text, NumberText Number, bool IsPercent)
    {
        public static Written Of(TableRow row, TableColumn column, Cell cell)
        {
            var hasSign = cell.Text.EndsWith('%');
            var isMoney = column.Key!.EndsWith("cost", StringComparison.Ordinal);
            return cell.Value is double stored
                ? new(row, column, cell.ToString(), new(stored, stored), column.Unit == "%" && !hasSign)
                : new(
                    row,
                    column,
                    cell.ToString(),
                    NumberText.Read(cell.Text.TrimEnd("% "), isMoney),
                    hasSign || column.Unit == "%"
                );
        }
    }
}
