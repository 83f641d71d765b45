using System.Runtime.CompilerServices;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Ages;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly.Ages;

/// <summary>A table, and the reader of its flag unless it has none or counts its failures.</summary>
internal sealed record AgeReading(AgeTable Table, FlagColumn? Flags)
{
    /// <summary>Whether failures and survivors are listed in tables of their own, and this is one of them.</summary>
    public bool IsOneOfLists { get; init; }
}

/// <summary>One row's ages and outcome, as <see cref="AgeRows"/> describes them.</summary>
internal record struct Life(double Age, double Lower, double Entry, Outcome Outcome, long Count, long Suspended);

/// <summary>Reads a row's ages and outcome in any of their forms: a flag, bounds, tallies, or an age alone.</summary>
internal sealed class LifeCells
{
    private readonly TableRows rows;
    private readonly AgeTable table;
    private readonly FlagColumn? flags;
    private readonly AgeColumn ages;
    private readonly AgeColumn? uppers;
    private readonly AgeColumn? entries;
    private readonly bool hasTallies;
    private readonly bool isOneOfLists;
    private readonly Outcome presumed;

    public LifeCells(TableRows rows, AgeReading reading, Measure? common)
    {
        AgeColumn? Open(ColumnSample? column) =>
            column is null ? null : new AgeColumn(rows, reading.Table, column, common);

        this.rows = rows;
        table = reading.Table;
        flags = reading.Flags;
        ages = Open(table.Age)!;
        uppers = Open(table.Plan[Roles.Upper]);
        entries = Open(table.Plan[Roles.Entry]);
        hasTallies = table.HasTallies;
        isOneOfLists = reading.IsOneOfLists;
        presumed = isOneOfLists && table.ListsSurvivors ? Outcome.Running : Outcome.Failed;
    }

    public IEnumerable<AgeColumn> AgeColumns => new[] { ages, uppers, entries }.OfType<AgeColumn>();

    /// <summary>Null, or what is wrong with the row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public string? Read(RowCursor row, out Life life)
    {
        var entry = entries is null || entries.CellOf(row).IsMissing ? (double?)null : entries.Read(row);
        life = new Life(ages.Read(row), double.NaN, entry ?? double.NaN, presumed, Count: 1, Suspended: 0);
        var problem = uppers is null ? ReadAge(row, ref life) : ReadBounds(row, ref life);
        if (problem is null && hasTallies)
        {
            problem = ReadTallies(row, ref life);
        }

        return problem ?? (entry is { } given && !AgeColumn.IsSound(given) ? entries!.Problem(row, given) : null);
    }

    /// <summary>Whether any of a bad row's values made sense.</summary>
    public bool IsPartlyData(RowCursor row, in Life life) =>
        !double.IsNaN(life.Age)
        || (flags is not null && !row[table.Flag!.Index].IsEmpty && flags.Read(row) != Flag.Unknown);

    /// <summary>Shows the flag a row that is no data, in case it is a legend.</summary>
    public void Heed(RowCursor row) => flags?.Heed(row.Line, row.ToArray());

    public string EntryProblem(RowCursor row) =>
        $"the unit enters at age {entries!.CellOf(row).Quoted()}, after its {table.Age.Quoted}; "
        + "both are ages since it was new, and the entry comes first";

    /// <summary>Says how the outcomes were read.</summary>
    public void Report(Account account)
    {
        var plan = table.Plan;
        if (plan[Roles.Upper] is { } upper)
        {
            account.HowRead.Add(
                $"A unit failed after {table.Age.Quoted} and by {upper.Quoted}, or is still running if that is empty."
            );
        }

        if (plan[Roles.Suspended] is { } suspended)
        {
            account.HowRead.Add(
                $"{table.Flag!.Quoted} counts the failures at each age, "
                    + $"and {suspended.Quoted} the units still running when observation ended."
            );
        }

        if (hasTallies && uppers is not null)
        {
            account.Warnings.Add(
                "Each row's suspensions were taken to have run to the end of its interval. "
                    + "If they left sooner, give them rows of their own."
            );
        }

        if (uppers is null)
        {
            flags?.Report(account);
        }

        if (isOneOfLists)
        {
            account.HowRead.Add(
                presumed == Outcome.Running
                    ? "By its name, every row is a unit still running."
                    : "Every row is a failure."
            );
        }
        else if (table.HasAgesAlone)
        {
            account.Warnings.Add(
                "No column says which units failed, so every row was taken as a failure. Leaving out the units that "
                    + "still run makes life look shorter than it is; add them, with a column called failed."
                    + MissingFlag.Hint(plan)
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private string? ReadAge(RowCursor row, ref Life life)
    {
        if (!AgeColumn.IsSound(life.Age))
        {
            return ages.Problem(row, life.Age);
        }

        switch (flags?.Read(row))
        {
            case Flag.Unknown:
                return flags!.Problem(row);
            case Flag.Running:
                life.Outcome = Outcome.Running;
                break;
            case Flag.Retired:
                life.Outcome = Outcome.Retired;
                break;
            case Flag.FoundFailed:
                life.Lower = life.Entry >= 0 ? life.Entry : 0;
                break;
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private string? ReadBounds(RowCursor row, ref Life life)
    {
        var hasLower = !AgeText.IsOpenBound(ages.CellOf(row));
        var hasUpper = !AgeText.IsOpenBound(uppers!.CellOf(row));
        var lower = hasLower ? life.Age : 0;
        var upper = hasUpper ? uppers.Read(row) : lower;
        if (!hasLower && !hasUpper)
        {
            return "both bounds are empty; give the last age at which the unit worked, "
                + "the age by which it had failed, or both";
        }

        if (!AgeColumn.IsSound(lower) || !AgeColumn.IsSound(upper))
        {
            return AgeColumn.IsSound(lower) ? uppers.Problem(row, upper) : ages.Problem(row, lower);
        }

        var flag = flags?.Read(row) ?? Flag.Unknown;
        var failed = flag == Flag.Unknown ? hasUpper : flag >= Flag.Failed;
        if (upper < lower)
        {
            return CrossedBounds(row);
        }

        if (failed ? !hasUpper : upper != lower)
        {
            return FlagAgainstBounds(row);
        }

        // A unit that was first seen working cannot have failed before then.
        life.Age = upper;
        life.Lower = lower == 0 && life.Entry < upper ? life.Entry : lower;
        var survived = flag == Flag.Retired ? Outcome.Retired : Outcome.Running;
        life.Outcome = failed ? Outcome.Failed : survived;
        return failed && upper == 0 ? "a failure by age 0 cannot be fitted; give an upper bound above 0" : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private string? ReadTallies(RowCursor row, ref Life life)
    {
        var failed = table.Flag!;
        var suspended = table.Plan[Roles.Suspended]!;
        var failures = Tally(row, failed, EventWord.Failure);
        var suspensions = Tally(row, suspended, EventWord.Running);
        if (double.IsNaN(failures + suspensions))
        {
            var wrong = double.IsNaN(failures) ? failed : suspended;
            return rows.Numbers(wrong).ExplainCount(row[wrong.Index]);
        }

        if (failures == 0)
        {
            life = life with { Outcome = Outcome.Running, Lower = double.NaN, Count = (long)suspensions };
            return null;
        }

        life = life with { Count = (long)failures, Suspended = (long)suspensions };
        return life.Outcome == Outcome.Failed ? null : "the row has failures but no upper bound; give it one";
    }

    // Two columns of yes and no are counts of 1 and 0.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Tally(RowCursor row, ColumnSample column, EventWord counted)
    {
        var cell = row[column.Index];
        if (cell.IsMissing || cell.Text is ['0'])
        {
            return 0;
        }

        if (char.IsDigit(cell.Text[0]) || cell.Fault is not null)
        {
            return rows.Numbers(column).ReadCount(cell, row.Line);
        }

        return EventWords.Of(cell.ToString()) switch
        {
            EventWord.Yes or EventWord.One => 1,
            EventWord.No => 0,
            (EventWord.Failure or EventWord.Running) and var word => word == counted ? 1 : 0,
            _ => double.NaN,
        };
    }

    private string CrossedBounds(RowCursor row) =>
        $"the upper bound {uppers!.CellOf(row).Quoted()} is below the lower, {ages.CellOf(row).Quoted()}; "
        + "leave the upper empty for a unit still running";

    private string FlagAgainstBounds(RowCursor row) =>
        $"{table.Flag!.Quoted} is {row[table.Flag.Index].Quoted()}, but a unit has an upper bound if it failed and "
        + "none if it still runs; if the two ages are its entry and exit, "
        + $"add {table.Age.Option(Roles.Entry)} {table.Plan[Roles.Upper]!.Option(Roles.Time)}";
}
