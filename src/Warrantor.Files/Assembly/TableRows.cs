using System.Runtime.CompilerServices;
using Warrantor.Files.Recognition;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly;

/// <summary>
/// One pass over the rows of data under a header. Its reader answers each row with <see cref="Accept"/>,
/// <see cref="Reject"/> or <see cref="LeaveOut"/>, so that every one is accounted for.
/// </summary>
internal sealed class TableRows
{
    private readonly ReadRequest request;
    private readonly Dictionary<int, NumberColumn> numbers;
    private readonly Furniture furniture;
    private readonly Mentions hidden = new();
    private readonly int[] columnsRead;
    private readonly int[] columnsOfTotalLabels;
    private readonly int widest;

    private TableRows(TablePlan plan, ReadRequest request, Dictionary<int, NumberColumn> numbers)
    {
        this.request = request;
        this.numbers = numbers;
        Account = new Account(plan);
        Filters =
        [
            .. from filter in request.Filters
            let column = filter.In(plan)
            where column is not null
            select new BoundFilter(filter, column),
        ];
        columnsRead = [.. plan.RolesPlayed.SelectMany(plan.ColumnsOf).Select(column => column.Index).Distinct()];
        furniture = new Furniture(Account, columnsRead);

        // A row of totals has its label at the left, or in place of a value.
        var leftmost = plan.Heading.Columns.FirstOrDefault(column => column.Header.Length > 0)?.Index ?? 0;
        int[] margins = [leftmost - 1, leftmost, request.GroupColumn(plan)?.Index ?? -1];
        columnsOfTotalLabels = [.. columnsRead.Union(margins).Where(column => column >= 0)];

        // A sheet's cells cannot slip sideways, so whatever stands beside its table does no harm.
        widest = plan.Heading.Grid.Delimiter is null ? int.MaxValue : plan.Heading.Columns.Count;
        Row = plan.Heading.Grid.Open();
    }

    public Account Account { get; }

    public TablePlan Plan => Account.Plan;

    public RowCursor Row { get; }

    /// <summary>The values of --where whose columns this table has.</summary>
    public BoundFilter[] Filters { get; }

    /// <summary>Whether this row is hidden, and hidden rows are no data.</summary>
    public bool IsExcludedAsHidden => Row.IsHidden && request.Options.Hidden == Hidden.Exclude;

    /// <summary>Whether --where or --hidden leaves this row out.</summary>
    public bool IsFilteredOut
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (Filters.Length > 0 && !Passes(Filters)) || IsExcludedAsHidden;
    }

    /// <summary>
    /// Runs a reader over every row, and once more if the decimal mark proves not to be the one assumed.
    /// </summary>
    public static TableRead<T> Read<T>(TablePlan plan, ReadRequest request, Func<TableRows, T> readRows)
    {
        var numbers = new Dictionary<int, NumberColumn>();
        while (true)
        {
            var rows = new TableRows(plan, request, numbers);
            var result = readRows(rows);
            if (rows.Close())
            {
                return new TableRead<T>(result, rows.Account);
            }
        }
    }

    public NumberColumn Numbers(ColumnSample column, bool money = false)
    {
        numbers.TryAdd(column.Index, new NumberColumn(column, money, request.Options.Decimal));
        return numbers[column.Index];
    }

    /// <summary>
    /// Whether this row passes some of the filters. Each is asked, so that it learns which values occur.
    /// </summary>
    public bool Passes(BoundFilter[] filters)
    {
        var passes = true;
        foreach (var (filter, column) in filters)
        {
            passes &= filter.Keeps(Row[column.Index]);
        }

        return passes;
    }

    /// <summary>Moves to the next row that is not a title, the header, blank, a total or too wide.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Next()
    {
        while (Row.Read())
        {
            if (Row.Line <= Plan.Heading.LastLine)
            {
                furniture.AboveData(Row);
            }
            else if (Row.IsBlank())
            {
                furniture.Blank();
            }
            else if (HasTotalLabel(Row))
            {
                furniture.Total(Row.Line);
            }
            else if (Row.Count > widest && !Row.IsBlank(widest))
            {
                RejectWideRow();
            }
            else
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Counts this row as data. It may yet prove bad beside other rows: see <see cref="Account.Reject"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Accept()
    {
        furniture.Data();
        if (Row.IsHidden)
        {
            hidden.AddLine(Row.Line);
        }
    }

    /// <summary>Whether another cursor's row is no total and is not too wide. Any thread may ask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOrdinary(RowCursor row) => row.Count <= widest && !HasTotalLabel(row);

    /// <summary>Counts as data so many rows that other cursors have read.</summary>
    public void AcceptMany(int rows)
    {
        furniture.Data();
        Account.RowsRead += rows - 1;
    }

    /// <summary>Counts this row as filtered out. It need not be readable.</summary>
    public void LeaveOut()
    {
        furniture.Data();
        Account.FilteredRows++;
    }

    /// <summary>Leaves this row out as a subtotal that only its reader can know.</summary>
    public void PassOverTotal() => furniture.Total(Row.Line);

    /// <summary>Counts this row as bad, unless it is a repeated header, a comment, a footer or the like.</summary>
    /// <param name="problem">What is wrong, and what would be right.</param>
    /// <param name="partlyData">Whether any of its values made sense.</param>
    public void Reject(string problem, bool partlyData)
    {
        var cutShort = Plan.Heading.Grid.Delimiter is not null && Row.Count <= columnsRead.Max();
        furniture.Unreadable(Row, AsSectionHeading() ?? (cutShort ? $"{Ragged()}; {problem}" : problem), partlyData);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HasTotalLabel(RowCursor row)
    {
        foreach (var column in columnsOfTotalLabels)
        {
            if (TotalLabels.Holds(row[column].Text))
            {
                return true;
            }
        }

        return false;
    }

    private void RejectWideRow() =>
        furniture.Unreadable(
            Row,
            $"{Ragged()}; put quotes round any value that holds the delimiter",
            partlyData: columnsRead.Any(column => HeaderRows.IsValue(Row[column].ToString()))
        );

    // Skipping such a row would lose what it says of the rows under it.
    private string? AsSectionHeading() =>
        Plan.Heading.Columns.Count > 1 && Row.IsBlank(1) && Row[0].Text.Contains(": ", StringComparison.Ordinal)
            ? $"the row has only {Row[0].Quoted()}; if that heads the rows under it, move it into a column of theirs"
            : null;

    private string Ragged() => $"the row has {Mentions.Counted(Row.Count, "cell")} and the header has {widest}";

    // False if the rows must be read again.
    private bool Close()
    {
        Account.HowRead.InsertRange(0, PlanDescription.Of(Plan));
        furniture.Close();
        if (hidden.Count > 0 && request.Options.Hidden is null)
        {
            Account.Warnings.Add(
                $"Read {hidden.Counted("hidden row")} like the others: {hidden}. "
                    + "Add --hidden exclude to leave them out, or --hidden include if they count."
            );
        }

        var proven = numbers.Values.Select(column => column.Proven).OfType<DecimalMark>().Distinct().ToList();
        var settled = true;
        foreach (var column in numbers.Values)
        {
            settled &= column.Settle(proven is [var agreed] ? agreed : null, Account);
        }

        return settled;
    }
}

/// <summary>What a reader made of a table, and its account of it.</summary>
internal sealed record TableRead<T>(T Result, Account Account);

/// <summary>A value of --where, and its column in one table.</summary>
internal sealed record BoundFilter(RowFilter Filter, ColumnSample Column);
