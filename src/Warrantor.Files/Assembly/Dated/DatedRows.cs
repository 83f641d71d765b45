using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>Typed rows of sales or of claims, each with its place in a file and what has become of it so far.</summary>
internal sealed class DatedRows
{
    private readonly List<Stretch> stretches = [];
    private readonly List<int> firstRows = [];
    private readonly Column<byte> fates = new();

    // Each row's line less its number, which in a tidy file is the same all the way down, and so takes no room.
    private readonly Column<int> lineShifts = new();

    public int Count { get; private set; }

    public TextColumn Serial { get; } = new();

    public TextColumn Reference { get; } = new();

    public Column<DatePeriod> Built { get; } = new();

    public Column<DatePeriod> Sold { get; } = new();

    public Column<DatePeriod> Retired { get; } = new();

    public Column<DatePeriod> CoverEnd { get; } = new();

    public Column<double> CoverMonths { get; } = new(double.NaN);

    public Column<DatePeriod> Claimed { get; } = new();

    public Column<DatePeriod> Reported { get; } = new();

    /// <summary>The units on the row, below 0 for goods sent back.</summary>
    public Column<long> Quantity { get; } = new(1);

    /// <summary>The claims on the row, below 0 for a reversal.</summary>
    public Column<long> Claims { get; } = new(1);

    /// <summary>The money on the row, below 0 for a credit and NaN if there is none.</summary>
    public Column<double> Amount { get; } = new(double.NaN);

    public LabelColumn Currency { get; } = new("currency");

    public Column<double> Usage { get; } = new(double.NaN);

    /// <summary>A hash of the cells that play no role, by which rows that are otherwise alike are told apart.</summary>
    public Column<int> OtherCells { get; } = new();

    /// <summary>In a table of both, the rows whose claim a filter leaves out while their unit stays.</summary>
    public Column<bool> ClaimIsFiltered { get; } = new();

    public IReadOnlyList<LabelColumn> Labels { get; set; } = [];

    public IEnumerable<Account> Tables => stretches.Select(stretch => stretch.Table).Distinct();

    public bool AreAllKept => fates.IsBlank;

    /// <summary>The rows that are still in play.</summary>
    public IEnumerable<int> Kept => With(RowFate.Kept);

    public IEnumerable<int> With(RowFate fate) =>
        AreAllKept && fate != RowFate.Kept ? [] : Enumerable.Range(0, Count).Where(row => Fate(row) == fate);

    /// <summary>The labels without each file's own row numbers, which agree only by chance.</summary>
    public LabelColumn[] Descriptions => field ??= [.. Labels.Where(labels => !NumbersRows(labels))];

    /// <summary>Joins tables whose rows follow one another.</summary>
    public static DatedRows Stack(IReadOnlyList<DatedRows> tables)
    {
        if (tables is [var only])
        {
            return only;
        }

        var stacked = new DatedRows
        {
            Labels = AttributeColumns.Stack([.. tables.Select(table => (table.Labels.AsEnumerable(), table.Count))]),
        };
        foreach (var table in tables)
        {
            for (var row = 0; row < table.Count; row++)
            {
                stacked.Copy(table, row);
            }
        }

        return stacked;
    }

    /// <summary>A copy of some rows, with their fates so far.</summary>
    public DatedRows Gather(int[] rows)
    {
        var gathered = new DatedRows { Labels = [.. Labels.Select(labels => labels.Gather(rows))] };
        foreach (var row in rows)
        {
            gathered.Copy(this, row);
        }

        return gathered;
    }

    /// <summary>Starts a row, and gives its number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(Account table, long line)
    {
        if (stretches.Count == 0 || stretches[^1].Table != table)
        {
            stretches.Add(new Stretch(table, line - Count));
            firstRows.Add(Count);
        }

        lineShifts[Count] = (int)(line - Count - stretches[^1].Shift);
        return Count++;
    }

    /// <summary>Starts the rows of so many lines in a run, and gives the number of the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(Account table, long firstLine, int lines)
    {
        var first = Add(table, firstLine);
        var shift = lineShifts[first];
        for (var row = first + 1; row < first + lines && shift != 0; row++)
        {
            lineShifts[row] = shift;
        }

        Count = first + lines;
        return first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowFate Fate(int row) => (RowFate)fates[row];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsKept(int row) => Fate(row) == RowFate.Kept;

    public void SetFate(int row, RowFate fate) => fates[row] = (byte)fate;

    public void Reject(int row, string problem)
    {
        SetFate(row, RowFate.Bad);
        TableOf(row).Reject(LineOf(row), problem);
    }

    public Account TableOf(int row) => StretchOf(row).Table;

    public long LineOf(int row) => row + StretchOf(row).Shift + lineShifts[row];

    public Place PlaceOf(int row) => new(TableOf(row).Source, LineOf(row));

    /// <summary>Where a row is, as seen from another: its line, with its file if that differs.</summary>
    public string Whereabouts(int row, int from) =>
        TableOf(row) == TableOf(from) ? $"line {LineOf(row)}" : PlaceOf(row).ToString();

    /// <summary>Names a row among some, by its line if there is one table and otherwise by its file too.</summary>
    public void Mention(int row, Mentions among) => among.Add(among.HasRoom ? NameOf(row) : null);

    public Mentions Mention(IEnumerable<int> rows)
    {
        var mentions = new Mentions();
        foreach (var row in rows)
        {
            Mention(row, mentions);
        }

        return mentions;
    }

    public int LabelsInCommon(int row, int other)
    {
        var common = 0;
        foreach (var labels in Descriptions)
        {
            common += labels.Numbers[row] == labels.Numbers[other] ? 1 : 0;
        }

        return common;
    }

    public string QuotedSerial(int row) => Cell.Quote(Serial.TextOf(row) ?? "");

    private bool NumbersRows(LabelColumn labels) =>
        Tables.SelectMany(table => table.Plan.Heading.Called(labels.Name)).Any(column => column.NumbersRows);

    private string NameOf(int row) => stretches.Count == 1 ? $"line {LineOf(row)}" : PlaceOf(row).ToString();

    private Stretch StretchOf(int row)
    {
        var at = firstRows.BinarySearch(row);
        return stretches[at >= 0 ? at : ~at - 1];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Copy(DatedRows source, int from)
    {
        var row = Add(source.TableOf(from), source.LineOf(from));
        fates[row] = source.fates[from];
        Serial.Write(row, source.Serial[from]);
        Reference.Write(row, source.Reference[from]);
        Built[row] = source.Built[from];
        Sold[row] = source.Sold[from];
        Retired[row] = source.Retired[from];
        CoverEnd[row] = source.CoverEnd[from];
        CoverMonths[row] = source.CoverMonths[from];
        Claimed[row] = source.Claimed[from];
        Reported[row] = source.Reported[from];
        Quantity[row] = source.Quantity[from];
        Claims[row] = source.Claims[from];
        Amount[row] = source.Amount[from];
        Currency.Write(row, source.Currency.TextOf(from));
        Usage[row] = source.Usage[from];
        OtherCells[row] = source.OtherCells[from];
        ClaimIsFiltered[row] = source.ClaimIsFiltered[from];
    }

    /// <summary>Rows in a run that come from one table.</summary>
    private sealed record Stretch(Account Table, long Shift);
}
