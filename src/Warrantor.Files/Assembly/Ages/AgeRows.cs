using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Files.Recognition.Ages;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly.Ages;

/// <summary>What a row says became of its units.</summary>
internal enum Outcome : byte
{
    Running,

    /// <summary>They left service without a failure.</summary>
    Retired,
    Failed,

    /// <summary>They failed, in a way that --where leaves out.</summary>
    FailedOtherwise,
}

/// <summary>A table, with its account and the rows that it gave.</summary>
internal sealed record AgeSource(AgeTable Table, Account Account, RowRange Rows);

/// <summary>The readable rows of all the tables, typed, before it is known whether they are lives or repairs.</summary>
internal sealed class AgeRows
{
    public const int NoUnit = -1;

    private readonly Column<byte> outcomes = new();
    private readonly Column<byte> fates = new();
    private readonly long[] changesOfFate = new long[Enum.GetValues<RowFate>().Length];

    public int Length { get; set; }

    public List<AgeSource> Sources { get; } = [];

    /// <summary>
    /// The age at which the row ends: that of its failure, its upper bound, or when last seen running.
    /// </summary>
    public Column<double> Age { get; } = new();

    /// <summary>The last age at which failed units were known to work, or NaN if their age is exact.</summary>
    public Column<double> Lower { get; } = new(double.NaN);

    /// <summary>NaN where none is given.</summary>
    public Column<double> Entry { get; } = new(double.NaN);

    /// <summary>The units that had the row's outcome.</summary>
    public Column<long> Count { get; } = new(1);

    /// <summary>Further units, which were still running at the row's age.</summary>
    public Column<long> Suspended { get; } = new();

    /// <summary>What is wrong with a row's count. A repair log may have no use for it.</summary>
    public LabelColumn CountProblems { get; } = new("count");

    public Column<bool> HasEmptyCount { get; } = new();

    /// <summary>As it is written, or NaN.</summary>
    public Column<double> Cost { get; } = new(double.NaN);

    public LabelColumn Currencies { get; } = new("currency");

    /// <summary>The number of the unit's name.</summary>
    public Column<int> Unit { get; } = new(NoUnit);

    public NameIndex Names { get; } = new();

    /// <summary>Kept only where a row may yet be named: in tables with units, counts or costs.</summary>
    public Column<uint> Line { get; } = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Outcome OutcomeOf(int row) => (Outcome)outcomes[row];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetOutcome(int row, Outcome outcome) => outcomes[row] = (byte)outcome;

    /// <summary>Whether the row is a failure, whatever --where makes of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFailure(int row) => OutcomeOf(row) >= Outcome.Failed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowFate FateOf(int row) => (RowFate)fates[row];

    /// <summary>Gives a row that was kept so far another fate.</summary>
    public void SetFate(int row, RowFate fate)
    {
        changesOfFate[(int)FateOf(row)]--;
        changesOfFate[(int)fate]++;
        fates[row] = (byte)fate;
    }

    public long CountOf(RowFate fate) => changesOfFate[(int)fate] + (fate == RowFate.Kept ? Length : 0);

    /// <summary>The entry, or 0 if none is given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double StartOf(int row) => Entry[row] is >= 0 and var entry ? entry : 0;

    public void Reject(int row, string problem)
    {
        SetFate(row, RowFate.Bad);
        SourceOf(row).Account.Reject(Line[row], problem);
    }

    public AgeSource SourceOf(int row) => Sources.Find(source => row < source.Rows.End)!;

    public Place PlaceOf(int row) => new(SourceOf(row).Account.Source, Line[row]);

    /// <summary>A row in a sentence, with its file if there are several.</summary>
    public string Where(int row) => Sources.Count == 1 ? $"line {Line[row]}" : PlaceOf(row).ToString();

    public string Where(int one, int other)
    {
        var first = Math.Min(one, other);
        var second = Math.Max(one, other);
        return Sources.Count == 1 ? $"lines {Line[first]} and {Line[second]}" : $"{Where(first)} and {Where(second)}";
    }

    public string QuotedUnit(int row) => Cell.Quote(Names[Unit[row]].ToString());

    /// <summary>The name of the row's unit, as a ledger keeps it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<char> SerialOf(int row)
    {
        var name = Unit[row] == NoUnit ? [] : Names[Unit[row]];
        return name[..Math.Min(name.Length, TextColumn.Longest)];
    }
}
