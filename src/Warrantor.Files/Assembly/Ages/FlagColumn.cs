using System.Runtime.CompilerServices;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Ages;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Ages;

/// <summary>What a cell of a flag means under its header.</summary>
internal enum Flag : byte
{
    Unknown,
    Running,
    Retired,
    Failed,
    FoundFailed,
}

/// <summary>
/// Reads the column that says which rows are failures, by its header, its legend and the codes that it uses.
/// </summary>
internal sealed class FlagColumn
{
    private const int MostWordsRemembered = 1000;

    private readonly AgeTable table;
    private readonly ColumnSample column;
    private readonly int index;
    private readonly Dictionary<string, Flag> meanings = new(StringComparer.OrdinalIgnoreCase);
    private readonly bool? legend;
    private readonly bool isReversed;
    private readonly bool isTicked;
    private readonly bool usesOneAndTwo;
    private readonly bool namesModes;
    private readonly Flag one;
    private readonly Flag zero;
    private bool seenFoundFailed;

    public FlagColumn(AgeTable table, ColumnSample column)
    {
        this.table = table;
        this.column = column;
        index = column.Index;
        legend = table.Plan.Has(Roles.Censored) ? null : Legend.InHeader(column.Header);

        var values = DistinctValues();
        var words = values.ConvertAll(EventWords.Of);
        HasCodes = column.Distinct.Any(value => EventWords.Of(value) <= EventWord.Two);
        isTicked = values.Count > 0 && values.TrueForAll(value => EventWords.IsTick(value));
        usesOneAndTwo =
            words.Contains(EventWord.Two)
            && words.TrueForAll(word => word is EventWord.One or EventWord.Two or null)
            && !column.Numbers.Any(number => number > 2)
            && (IsChosen || !FlagHeaders.MayCount(column));
        isReversed = IsReversed();
        namesModes = !isReversed && NamesModes(values);

        var isOneFailure = legend ?? (isReversed == usesOneAndTwo);
        one = isOneFailure ? Flag.Failed : Flag.Running;
        zero = usesOneAndTwo ? Flag.Unknown : Opposite(one);
        if (FlagHeaders.LettersOf(values) is [var yes, var no])
        {
            meanings[yes.ToString()] = Answer(true);
            meanings[no.ToString()] = Answer(false);
        }

        if (usesOneAndTwo && legend is null && !IsChosen && !table.HasBounds && !table.HasTallies)
        {
            throw OneOrTwo();
        }

        var heading = table.Plan.Heading;
        foreach (
            var row in heading.Sample.Rows.Where(row => row.Line < heading.FirstLine || row.Line > heading.LastLine)
        )
        {
            Heed(row.Line, row.Cells);
        }
    }

    private bool IsChosen => Array.Exists(AgeTable.FlagRoles, table.Plan.IsChosen);

    private bool HasCodes { get; }

    private string Failure => table.IsRepairLog ? "a repair" : "a failure";

    private string Survival => table.IsRepairLog ? "the end of observation" : "a unit still running";

    private string Codes
    {
        get
        {
            if (namesModes)
            {
                return $"a mode for {Failure} and a blank for {Survival}";
            }

            if (isTicked)
            {
                return isReversed
                    ? $"a mark for {Survival} and a blank for {Failure}"
                    : $"a mark for {Failure} and a blank for {Survival}";
            }

            var other = usesOneAndTwo ? 2 : 0;
            return one == Flag.Failed
                ? $"1 for {Failure} and {other} for {Survival}"
                : $"{other} for {Failure} and 1 for {Survival}";
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Flag Read(RowCursor row)
    {
        var cell = row[index];
        return cell.Text switch
        {
            ['1'] => one,
            ['0'] => zero,
            _ => ReadWord(cell),
        };
    }

    /// <summary>Reads a cell of the sample.</summary>
    public Flag Read(string cell) => ReadWord(new Cell(cell));

    /// <summary>Throws if a title or a note says that the codes mean the reverse of how they are read.</summary>
    public void Heed(long line, IReadOnlyList<string> cells)
    {
        if (legend is not null || IsChosen || !HasCodes)
        {
            return;
        }

        var note = string.Join(", ", cells.Where(cell => cell.Any(char.IsLetter)));
        if (Legend.InNote(note) is { } isOneFailure && isOneFailure != (one == Flag.Failed))
        {
            throw AgainstNote(line, note);
        }
    }

    public string Problem(RowCursor row)
    {
        var cell = row[index];
        var fault = FaultMessages.Of(cell, column.Quoted)
            ?? $"{column.Quoted} is {(cell.IsEmpty ? "empty" : cell.Quoted())}";
        var words = table.IsRepairLog ? "the words repair and end" : "F and S";
        var teaching =
            cell.Fault is null && cell.Text is [var first, ..] && char.IsLetter(first)
                ? $". Further words go under [has-failed] and [has-not-failed] "
                    + $"in a file that {Vocabulary.Variable} names"
                : "";
        return $"{fault}; use {Codes}, or {words}, or name another column with --column failed=HEADER{teaching}";
    }

    /// <summary>Says how the column was read. Call it after the last row.</summary>
    public void Report(Account account)
    {
        var reverse = one == Flag.Running && !usesOneAndTwo ? "is the reverse of failed: it " : "";
        account.HowRead.Add($"{column.Quoted} {reverse}has {Codes}, or words for them.");
        if (seenFoundFailed)
        {
            var sentence = $"Left in {column.Quoted} is a unit found failed, at some age up to that of its row.";
            var hasRight = column.Distinct.Any(value => new Wording(value).Means("right-censored"));
            (hasRight ? account.HowRead : account.Warnings).Add(sentence);
        }

        if (AnswersNoQuestion())
        {
            account.Warnings.Add(
                $"Yes or a mark in {column.Quoted} was read as {Failure}, though its header does not say so. "
                    + $"If it is {Survival}, add {column.Option(Roles.Censored)}; "
                    + $"if not, {column.Option(Roles.Failed)}."
            );
        }

        if (!isReversed || !HasCodes || legend is not null || table.Plan.Has(Roles.Censored))
        {
            return;
        }

        if (IsChosen)
        {
            account.Warnings.Add(
                $"{column.Quoted} was named as the flag, but its header says the reverse of failed, so it was read "
                    + $"with {Codes}. If it is the other way round, rename the column to failed."
            );
        }
        else if (FlagHeaders.IsDoubtful(column))
        {
            account.Warnings.Add(
                $"1 in {column.Quoted} was read as censored, but some programs write 1 for a failure "
                    + $"under that header. If yours does, add {column.Option(Roles.Failed)}; "
                    + $"if not, {column.Option(Roles.Censored)}."
            );
        }
    }

    private static Flag Opposite(Flag flag) => flag == Flag.Failed ? Flag.Running : Flag.Failed;

    private Flag Answer(bool yes) => yes != isReversed ? Flag.Failed : Flag.Running;

    // Whether yes, a mark and the higher code mean that nothing failed.
    private bool IsReversed()
    {
        if (table.Plan.Has(Roles.Censored))
        {
            return true;
        }

        if (IsChosen && FlagHeaders.IsDoubtful(column))
        {
            return false;
        }

        return EventWords.NamesSurvival(Legend.Subject(column.Header)) ?? legend == false;
    }

    // Under "Status", yes is as likely a unit that works.
    private bool AnswersNoQuestion() =>
        !IsChosen
        && legend is null
        && column.Words.MeansOnly("state")
        && column.Distinct.Any(value => EventWords.Of(value) == EventWord.Yes);

    // Only --column can make a flag of the modes, and only if some rows have none.
    private bool NamesModes(List<string> values) =>
        IsChosen
        && column.Words.Means("part", "cause")
        && values.Exists(value => EventWords.Of(value) is null or EventWord.Two)
        && (column.Cells.Contains("") || values.Exists(EventWords.MeansNoFailure));

    // A table that is sorted by its flag may show only one of its codes in the sample.
    private List<string> DistinctValues()
    {
        var heading = table.Plan.Heading;
        List<string> values = [.. column.Distinct];
        if (values.Count > 1 || values is ["0"] || heading.Rows.Count < Sample.RowsJudged)
        {
            return values;
        }

        var row = heading.Grid.Open();
        while (values.Count < 2 && row.Read())
        {
            var cell = row[index];
            var isKnown = values is [var first] && cell.Text.Equals(first, StringComparison.OrdinalIgnoreCase);
            if (row.Line > heading.LastLine && !isKnown && !cell.IsMissing)
            {
                values.Add(cell.ToString());
            }
        }

        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Flag ReadWord(Cell cell)
    {
        if (cell.IsMissing)
        {
            return isTicked || (namesModes && cell.Fault is null) ? Answer(false) : Flag.Unknown;
        }

        var known = meanings.GetAlternateLookup<ReadOnlySpan<char>>();
        if (!known.TryGetValue(cell.Text, out var flag))
        {
            flag = MeaningOf(cell);
            seenFoundFailed |= flag == Flag.FoundFailed;
            if (meanings.Count < MostWordsRemembered)
            {
                known[cell.Text] = flag;
            }
        }

        return flag;
    }

    // Words that name the event mean the same under any header.
    private Flag MeaningOf(Cell cell) =>
        EventWords.Of(cell.ToString()) switch
        {
            _ when cell.Fault is not null => Flag.Unknown,
            not EventWord.Retired when namesModes => Answer(!EventWords.MeansNoFailure(cell.ToString())),
            EventWord.Zero => zero,
            EventWord.One => one,
            EventWord.Two when usesOneAndTwo => Opposite(one),
            EventWord.Yes => Answer(true),
            EventWord.No => Answer(false),
            EventWord.Failure => Flag.Failed,
            EventWord.FoundFailed => Flag.FoundFailed,
            EventWord.Running => Flag.Running,
            EventWord.Retired => Flag.Retired,
            _ => Flag.Unknown,
        };

    private BadInputException AgainstNote(long line, string note)
    {
        var keeping = column.Option(one == Flag.Failed ? Roles.Failed : Roles.Censored);
        var turning =
            one == Flag.Failed ? $"add {column.Option(Roles.Censored)}"
            : FlagHeaders.IsDoubtful(column) ? $"add {column.Option(Roles.Failed)}"
            : "write (1 = failed) after the header";
        return new(
            new Place(table.Plan.Heading.Grid.Source, line),
            $"{Cell.Quote(note)} says the reverse of how {column.Quoted} would be read, with {Codes}; "
                + $"{turning} if the note is about that column, or {keeping} if it is not"
        );
    }

    private BadInputException OneOrTwo()
    {
        // Under a header such as "Censored", naming the column would not turn its codes round.
        var isPlainlyReversed = isReversed && !FlagHeaders.IsDoubtful(column);
        var ifTwoFails = isPlainlyReversed
            ? "write (2 = failed) after its header"
            : $"add {column.Option(Roles.Failed)}";
        return new(
            table.Plan.Heading.Place,
            $"{column.Quoted} has the codes 1 and 2, and programs differ on which is {Failure}; "
                + $"{ifTwoFails} if 2 is, or add {column.Option(Roles.Censored)} if 2 is {Survival}"
        );
    }
}
