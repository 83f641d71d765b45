using System.Runtime.CompilerServices;
using Warrantor.Files.Sources;
using Warrantor.Files.Tables;
using Warrantor.Fitting;
using static Warrantor.Files.Layouts.CommonRoles;
using static Warrantor.Files.Layouts.LifeRoles;

namespace Warrantor.Files.Layouts;

/// <summary>A row for each unit, or for each count of like units, with its age at its first failure or at the end of observation.</summary>
internal sealed class LifeTableLayout
{
    private readonly Table table;
    private readonly (int Age, int Upper, int Failed, int Suspended, int Count, int Entry, int Cost) columns;
    private readonly AgeColumn ages;
    private readonly AgeColumn? uppers;
    private readonly AgeColumn? entries;
    private readonly NumberColumn? counts;
    private readonly CostColumn? costs;
    private readonly GroupNames? groups;
    private readonly UnitRows? units;
    private readonly bool reversed;
    private readonly bool ticked;
    private readonly bool costIsTotal;
    private readonly LifeTallies lives = new();
    private readonly AgeRange range = new();
    private readonly Mentions withoutCost = new();
    private (double Sum, double Last, long Line, long Rows) seen;

    private LifeTableLayout(Table table, bool mayBeRepairs, bool ticked)
    {
        var header = table.Header;
        this.table = table;
        columns = (
            Math.Max(header.ColumnOf(Time), header.ColumnOf(Lower)),
            header.ColumnOf(Upper),
            header.ColumnOf(Failed),
            header.ColumnOf(Suspended),
            header.ColumnOf(Count),
            header.ColumnOf(Entry),
            header.ColumnOf(Cost)
        );
        ages = new AgeColumn(table, columns.Age, "failure");
        uppers = columns.Upper < 0 ? null : new AgeColumn(table, columns.Upper, "failure");
        entries = columns.Entry < 0 ? null : new AgeColumn(table, columns.Entry, "failure");
        counts = columns.Count < 0 ? null : table.Numbers(columns.Count);
        costs = columns.Cost < 0 ? null : new CostColumn(table, columns.Cost);
        groups = GroupNames.Of(header);
        units = header.ColumnOf(Unit) < 0 ? null : new UnitRows(table, header.ColumnOf(Unit), mayBeRepairs);
        reversed = columns.Failed >= 0 && EventWords.IsReversed(header, columns.Failed);
        this.ticked = ticked;
        costIsTotal =
            costs is not null && header.Names[columns.Cost].Contains("total", StringComparison.OrdinalIgnoreCase);

        // Small counts of failures look like a flag, and the units at risk beside them like a count.
        if (
            columns is { Failed: >= 0, Suspended: < 0 }
            && Role.Key(header.Names[columns.Failed]) == "failures"
            && !header.Chosen.ContainsKey(Failed.Name)
        )
        {
            var doubt =
                $"{table.NameOf(columns.Failed)} could be a count at each age or a flag of 1 and 0; if it is a count, add a column called suspended for the units that left unfailed at each age";
            table.Account.Warnings.Add(
                counts is null
                    ? $"{doubt}. It was read as a flag."
                    : throw new BadInputException(
                        header.Place,
                        $"{doubt} in place of {table.NameOf(columns.Count)}, and if a flag, add --column {Cell.Quote($"failed={header.Names[columns.Failed]}")}"
                    )
            );
        }
    }

    private string Codes =>
        ticked
            ? $"a mark for {(reversed ? "a unit still running and a blank for a failure" : "a failure and a blank for a unit still running")}"
        : reversed ? "0 for a failure and 1 for a unit still running"
        : "1 for a failure and 0 for a unit still running";

    /// <summary>The life table, or null if it may be a repair log and a unit has several rows.</summary>
    public static FieldDataFile? Read(
        Header header,
        bool mayBeRepairs,
        ReadOptions options,
        CancellationToken cancellation
    )
    {
        var (settled, warning) = PreferTimeToUsage(header);
        settled = CostChoice.Settle(EntryClues.Settle(settled.GroupedBy(options.By)), Cost);

        // A file has one cursor, so the sample must be taken before the rows are opened.
        var flag = settled.ColumnOf(Failed);
        var ticked = flag >= 0 && EventWords.IsTicked(ColumnSample.Of(settled, [flag])[0]);
        var (layout, account) = Table.Read(settled, options.Decimal, table =>
            new LifeTableLayout(table, mayBeRepairs, ticked).ReadRows()
        );
        if (layout.units is { AreRepaired: true })
        {
            return null;
        }

        account.Warnings.AddRange(warning is null ? [] : [warning]);
        account.Warnings.AddRange(
            layout.columns.Suspended >= 0
                ? []
                : CountClues.Check(settled, Count, "unit", anySize: false).Warnings.Except(settled.Warnings)
        );
        var data = layout.lives.Build(
            layout.groups is null ? [] : layout.lives.Groups(layout.groups, account, cancellation)
        );
        return FieldDataFile.Closing(data, Layout.LifeTable, header, account, options) with
        {
            TimeUnit = layout.ages.Unit ?? layout.uppers?.Unit,
        };
    }

    // Usage is seldom known for the units that never came back.
    private static (Header Header, string? Warning) PreferTimeToUsage(Header header)
    {
        var candidates = header.Candidates(Time);
        if (
            candidates.Count < 2
            || candidates.Where(column => AgeColumn.UnitOf(header.Names[column]) is not null).ToList()
                is not [var timed]
        )
        {
            return (header, null);
        }

        var others = candidates.Where(column => column != timed).Select(column => header.Names[column]).ToList();
        return (
            header.Choosing(Time, timed),
            $"Ages were read from {Cell.Quote(header.Names[timed])}, but could be in {string.Join(" or ", others.Take(5).Select(Cell.Quote))}. To use that, add --column {Cell.Quote($"time={others[0]}")}."
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LifeTableLayout ReadRows()
    {
        while (units is not { AreRepaired: true } && table.Next())
        {
            ReadRow(table.Row);
        }

        Report(table.Account);
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRow(RowCursor row)
    {
        var age = ages.Read(row);
        var entry = entries is null || row[columns.Entry].IsMissing ? 0 : entries.Read(row);
        var count = counts?.ReadCount(row[columns.Count], row.Line) ?? 1;
        string? costProblem = null;
        var cost = costs?.Read(row, out costProblem) ?? double.NaN;
        var life = new LifeRecord(age, age, (long)count, entry);
        var suspended = 0L;
        var problem =
            uppers is not null ? ReadBounds(row, ref life)
            : columns.Suspended >= 0 ? ReadTallies(row, ref life, out suspended)
            : ReadFlag(row, ref life);
        problem ??=
            !AgeColumn.IsSound(entry) ? entries!.Problem(row, entry)
            : entry > life.Lower ? EntryProblem(row)
            : double.IsNaN(count) ? counts!.ExplainCount(row[columns.Count])
            : costProblem ?? units?.Problem(row, life);
        if (problem is not null)
        {
            table.Reject(
                problem,
                partlyData: !double.IsNaN(age)
                    || (columns.Failed >= 0 && EventWords.IsFailure(row[columns.Failed].Text, reversed) is not null)
            );
            return;
        }

        table.Accept();
        var group = groups?.NumberOf(row) ?? -1;
        if (double.IsPositiveInfinity(life.Upper) || life.Count == 0)
        {
            costs?.PassOver(row, cost);
            cost = double.NaN;
        }
        else if (costs is not null && double.IsNaN(cost))
        {
            withoutCost.AddLine(row.Line);
        }

        lives.Add(life, costIsTotal ? cost / life.Count : cost, group);
        if (suspended > 0)
        {
            lives.Add(life with { Upper = double.PositiveInfinity, Count = suspended }, double.NaN, group);
        }

        range.Add(life.Lower);
        seen = (seen.Sum + seen.Last, life.Lower, row.Line, seen.Rows + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private string? ReadFlag(RowCursor row, ref LifeRecord life)
    {
        var failed =
            columns.Failed < 0 ? true
            : ticked ? ReadTick(row[columns.Failed])
            : EventWords.IsFailure(row[columns.Failed].Text, reversed);
        life = failed == false ? life with { Upper = double.PositiveInfinity } : life;
        return !AgeColumn.IsSound(life.Lower) || (life.Lower == 0 && failed == true) ? ages.Problem(row, life.Lower)
            : failed is null ? FlagProblem(row[columns.Failed])
            : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private string? ReadBounds(RowCursor row, ref LifeRecord life)
    {
        var (noLower, noUpper) = (IsOpen(row[columns.Age], "-"), IsOpen(row[columns.Upper], "+"));
        var (lower, upper) = (noLower ? 0 : life.Lower, noUpper ? double.PositiveInfinity : uppers!.Read(row));
        var failed =
            columns.Failed < 0 || row[columns.Failed].IsEmpty
                ? !noUpper
                : EventWords.IsFailure(row[columns.Failed].Text, reversed) ?? !noUpper;

        // A unit that was first seen working cannot have failed before then.
        life = life with
        {
            Lower = lower == 0 && life.Entry < upper ? life.Entry : lower,
            Upper = failed ? upper : double.PositiveInfinity,
        };
        return noLower && noUpper
                ? "both bounds are empty; give the last age at which the unit worked, the age by which it had failed, or both"
            : !AgeColumn.IsSound(lower) ? ages.Problem(row, lower)
            : !noUpper && (!AgeColumn.IsSound(upper) || (upper == 0 && lower == 0 && failed))
                ? uppers!.Problem(row, upper)
            : upper < lower || (failed ? noUpper : !noUpper && upper != lower) ? BoundsProblem(row, upper < lower)
            : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private string? ReadTallies(RowCursor row, ref LifeRecord life, out long suspended)
    {
        var (failures, suspensions) = (Tally(row, columns.Failed), Tally(row, columns.Suspended));
        var wrong =
            double.IsNaN(failures) ? columns.Failed
            : double.IsNaN(suspensions) ? columns.Suspended
            : -1;
        var problem =
            !AgeColumn.IsSound(life.Lower) || (life.Lower == 0 && failures > 0) ? ages.Problem(row, life.Lower)
            : wrong >= 0 ? table.Numbers(wrong).ExplainCount(row[wrong])
            : life.Count != 1 && failures + suspensions != 1
                ? "the row counts its units twice; ignore the third count with --column count="
            : null;
        (suspended, life) = (life.Count * (long)suspensions, life with { Count = life.Count * (long)failures });
        return problem;
    }

    private bool? ReadTick(Cell cell) =>
        cell.IsMissing ? reversed
        : EventWords.IsTick(cell.Text) ? !reversed
        : EventWords.IsFailure(cell.Text, reversed);

    // Two columns of yes and no are counts of 1 and 0.
    private double Tally(RowCursor row, int column) =>
        row[column].IsMissing ? 0
        : char.IsLetter(row[column].Text[0])
            ? EventWords.IsFailure(row[column].Text, column == columns.Suspended) is { } failed
                    ? (failed == (column == columns.Failed) ? 1 : 0)
                : double.NaN
        : table.Numbers(column).ReadCount(row[column], row.Line);

    // Minitab writes * for a missing bound.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsOpen(Cell cell, string sign)
    {
        var text = cell.Text.TrimStart(sign);
        return cell.IsMissing
            || text is "*" or "∞"
            || text.Equals("inf", StringComparison.OrdinalIgnoreCase)
            || text.Equals("infinity", StringComparison.OrdinalIgnoreCase);
    }

    private string FlagProblem(Cell cell) =>
        $"{table.NameOf(columns.Failed)} is {(cell.IsEmpty ? "empty" : cell.Quoted())}; use {Codes}, or F and S, or name another column with --column failed=HEADER";

    private string EntryProblem(RowCursor row) =>
        $"the unit enters at age {row[columns.Entry].Quoted()}, after its {table.NameOf(columns.Age)}; both are ages since it was new, and the entry comes first";

    private string BoundsProblem(RowCursor row, bool crossed) =>
        crossed
            ? $"the upper bound {row[columns.Upper].Quoted()} is below the lower, {row[columns.Age].Quoted()}; leave the upper empty for a unit still running"
            : $"{table.NameOf(columns.Failed)} is {row[columns.Failed].Quoted()}, but a unit has an upper bound if it failed and none if it still runs; if the two ages are its entry and exit, add --column {Cell.Quote($"entry={table.Header.Names[columns.Age]}")} --column {Cell.Quote($"time={table.Header.Names[columns.Upper]}")}";

    private void Report(Account account)
    {
        if (uppers is not null)
        {
            account.HowRead.Add(
                $"A unit failed after {table.NameOf(columns.Age)} and by {table.NameOf(columns.Upper)}, or is still running if that is empty."
            );
        }
        else if (columns.Suspended >= 0)
        {
            account.HowRead.Add(
                $"{table.NameOf(columns.Failed)} counts the failures at each age, and {table.NameOf(columns.Suspended)} the units still running when observation ended."
            );
        }
        else if (columns.Failed >= 0)
        {
            account.HowRead.Add(
                $"{table.NameOf(columns.Failed)} {(reversed ? "is the reverse of failed: it " : "")}has {Codes}, or words for them."
            );
            EventWords.WarnIfDoubtful(table, columns.Failed);
        }
        else
        {
            account.Warnings.Add(
                "No column says which units failed, so every row was taken as a failure. Leaving out the units that still run makes life look shorter than it is; add them, with a column called failed."
            );
        }

        if (costs is not null && (counts is not null || columns.Suspended >= 0))
        {
            account.HowRead.Add(
                $"{table.NameOf(columns.Cost)} is the cost of {(costIsTotal ? "all the row's failures together" : "each of the row's failures")}."
            );
        }

        if (withoutCost.Count > 0)
        {
            account.Warnings.Add(
                $"{Mentions.Counted(withoutCost.Count, "row")} of failures with no cost: {withoutCost}. They count as failures, but not among the costs."
            );
        }

        if (seen.Rows > 4 && seen.Last > 0 && Math.Abs(seen.Sum - seen.Last) <= 1e-9 * seen.Last)
        {
            account.Warnings.Add(
                $"The age on line {seen.Line} is the sum of all those above it, and was read as data. If it is a total, label it Total or remove it."
            );
        }

        costs?.Close();
        units?.Close();
        range.WarnIfLikeDates(account);
    }
}
