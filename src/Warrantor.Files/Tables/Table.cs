using System.Runtime.CompilerServices;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Tables;

/// <summary>The data rows under a header. A layout answers each with <see cref="Accept"/> or <see cref="Reject"/>.</summary>
internal sealed class Table
{
    private readonly Dictionary<int, NumberColumn> numbers;
    private readonly DecimalMark? givenMark;
    private readonly Furniture furniture;
    private readonly int[] columns;
    private readonly int widest;

    // The unused column at the left, if there is one, in which a row of totals would have its label.
    private readonly int margin;

    private Table(Header header, DecimalMark? givenMark, Dictionary<int, NumberColumn> numbers)
    {
        (Header, this.givenMark, this.numbers) = (header, givenMark, numbers);
        columns =
        [
            .. header
                .Roles.Select(header.ColumnOf)
                .Concat(header.Addends)
                .Append(header.GroupColumn)
                .Where(column => column >= 0),
        ];
        var first = Array.FindIndex(header.Names, name => name.Length > 0);
        margin = columns.Contains(first) || header.Further.Contains(first) ? first - 1 : first;

        // A sheet's cells cannot slip sideways, so whatever stands beside its table does no harm.
        widest = header.Grid.Delimiter is null ? int.MaxValue : header.Names.Length;
        Account = new Account(header.Grid.Source);
        furniture = new Furniture(header, Account);
        Account.Warnings.AddRange(header.Warnings);
        Describe();
        Row = header.Grid.Open();
        while (Row.Read() && Row.Line < header.Line)
        {
            if (!Row.IsBlank())
            {
                furniture.Title(Row, columns);
            }
        }
    }

    public Header Header { get; }

    public Account Account { get; }

    public RowCursor Row { get; }

    /// <summary>Runs a layout's reading of every row, and runs it once more if the decimal mark proves not to be the one assumed.</summary>
    public static (T Result, Account Account) Read<T>(Header header, DecimalMark? givenMark, Func<Table, T> readRows)
    {
        var numbers = new Dictionary<int, NumberColumn>();
        while (true)
        {
            var table = new Table(header, givenMark, numbers);
            var result = readRows(table);
            table.furniture.Close();
            var proven = numbers.Values.Select(column => column.Proven).OfType<DecimalMark>().Distinct().ToList();
            var settled = true;
            foreach (var column in numbers.Values)
            {
                settled &= column.Settle(header.Grid, proven is [var agreed] ? agreed : null, table.Account);
            }

            if (settled)
            {
                return (result, table.Account);
            }
        }
    }

    /// <summary>A column's header, quoted for a message.</summary>
    public string NameOf(int column) =>
        Header.Names[column].Length > 0 ? Cell.Quote(Header.Names[column]) : $"column {column + 1}";

    public NumberColumn Numbers(int column, bool money = false) =>
        numbers.TryGetValue(column, out var known)
            ? known
            : numbers[column] = new NumberColumn(NameOf(column), money, givenMark);

    /// <summary>Moves to the next row that is not blank, a total or too wide.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Next()
    {
        while (Row.Read())
        {
            var (filled, total) = (false, margin >= 0 && Furniture.IsTotalLabel(Row[margin].Text));
            foreach (var column in columns)
            {
                var text = Row[column].Text;
                filled |= !text.IsEmpty;
                total |= Furniture.IsTotalLabel(text);
            }

            if (total)
            {
                furniture.Total(Row.Line);
            }
            else if (!filled && Row.IsBlank())
            {
                furniture.Blank();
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

    public void Accept() => furniture.Data();

    /// <summary>Counts this row as bad, unless it is a repeated header, a comment, a footer or the like.</summary>
    /// <param name="problem">What is wrong, and what would be right.</param>
    /// <param name="partlyData">Whether any of its values made sense.</param>
    public void Reject(string problem, bool partlyData)
    {
        var cutShort = Header.Grid.Delimiter is not null && Row.Count <= columns.Max();
        furniture.Unreadable(Row, cutShort ? $"{Ragged()}; {problem}" : problem, partlyData);
    }

    private void RejectWideRow() =>
        furniture.Unreadable(
            Row,
            $"{Ragged()}; put quotes round any value that holds the delimiter",
            partlyData: columns.Any(column => NumberText.Read(Row[column].Text).IsNumber)
        );

    private string Ragged() => $"the row has {Mentions.Counted(Row.Count, "cell")} and the header has {widest}";

    private void Describe()
    {
        var parts = Header
            .Roles.Where(role => Header.ColumnOf(role) >= 0)
            .Select(role =>
                $"{role.Name} is {string.Join(" + ", (role.MayBeSum ? Header.Addends : []).Prepend(Header.ColumnOf(role)).Select(NameOf))}"
            );
        Account.HowRead.Add(Header.Grid.Description);
        Account.HowRead.Add($"The header is on line {Header.Line}: {string.Join(", ", parts)}.");
        var unused = new Mentions();
        foreach (
            var column in Enumerable
                .Range(0, Header.Names.Length)
                .Except(columns)
                .Except(Header.Further)
                .Where(column => Header.Names[column].Length > 0)
        )
        {
            unused.Add(NameOf(column));
        }

        if (unused.Count > 0)
        {
            Account.HowRead.Add($"Columns not used: {unused}.");
        }
    }
}
