using System.Runtime.CompilerServices;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Ages;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly.Ages;

/// <summary>One pass over a table, which adds its readable rows to those of the tables before it.</summary>
internal sealed class AgeRowReader
{
    private static readonly string[] DetailRoles = [Roles.Upper, Roles.Entry, Roles.Suspended, Roles.Count, Roles.Cost];

    private readonly TableRows table;
    private readonly AgeRows rows;
    private readonly LifeCells cells;
    private readonly CostColumn? costs;
    private readonly NumberColumn? counts;
    private readonly GapClocks? clocks;
    private readonly BoundFilter[] rowFilters;
    private readonly BoundFilter[] failureFilters;
    private readonly int unitColumn;
    private readonly int countColumn;
    private readonly int firstRow;
    private readonly bool hasDetails;
    private readonly bool hasAttributes;
    private readonly bool mayCutUnits;

    /// <param name="table">The pass.</param>
    /// <param name="cells">Reads its ages and outcomes.</param>
    /// <param name="ofFailures">The values of --where that choose among failures, and so keep every unit.</param>
    /// <param name="rows">Takes the rows.</param>
    /// <param name="request">The options.</param>
    public AgeRowReader(
        TableRows table,
        LifeCells cells,
        IReadOnlySet<RowFilter> ofFailures,
        AgeRows rows,
        ReadRequest request
    )
    {
        var plan = table.Plan;
        this.table = table;
        this.rows = rows;
        this.cells = cells;
        costs = plan.Has(Roles.Cost) ? new CostColumn(table) : null;
        counts = plan[Roles.Count] is { } count ? table.Numbers(count) : null;
        clocks = plan.Has(Roles.Gap) ? new GapClocks(rows) : null;
        failureFilters = Array.FindAll(table.Filters, bound => ofFailures.Contains(bound.Filter));
        rowFilters = [.. table.Filters.Except(failureFilters)];
        unitColumn = plan.IndexOf(Roles.Unit);
        countColumn = plan.IndexOf(Roles.Count);
        firstRow = rows.Length;
        hasDetails = Array.Exists(DetailRoles, plan.Has);
        mayCutUnits =
            unitColumn >= 0 && rowFilters.Any(bound => !AgeTable.FlagRoles.Contains(plan.RoleOf(bound.Column)));
        Attributes = new AttributeColumns(table, request);
        hasAttributes = Attributes.All.Count > 0;
    }

    /// <summary>How many rows it added.</summary>
    public int Length { get; private set; }

    public AttributeColumns Attributes { get; }

    public AgeRange Range { get; } = new();

    public LifeCells Cells => cells;

    /// <summary>The money on the rows that were filtered out or bad.</summary>
    public List<UnusedMoney> Unused { get; } = [];

    /// <summary>The units of which --where left out a row.</summary>
    public HashSet<int> FilteredUnits { get; } = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AgeRowReader ReadAll()
    {
        while (table.Next())
        {
            if (table.IsExcludedAsHidden || (rowFilters.Length > 0 && !table.Passes(rowFilters)))
            {
                LeaveOut(table.Row);
            }
            else
            {
                Read(table.Row);
            }
        }

        return this;
    }

    private static bool IsName(Cell cell) => !cell.IsMissing && cell.Fault is null && !cell.Text.Contains('\uFFFD');

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Read(RowCursor row)
    {
        var problem = cells.Read(row, out var life);
        var unit = unitColumn < 0 ? AgeRows.NoUnit : UnitOf(row);
        if (clocks is not null)
        {
            var lost = clocks.Advance(unit, ref life);
            problem ??= lost;
        }

        if (failureFilters.Length > 0 && life.Outcome == Outcome.Failed && !table.Passes(failureFilters))
        {
            life.Outcome = Outcome.FailedOtherwise;
        }

        var money = costs is null ? new Money(double.NaN) : ReadCost(row, life.Outcome, ref problem);
        if (life.Entry > (double.IsNaN(life.Lower) ? life.Age : life.Lower))
        {
            problem ??= cells.EntryProblem(row);
        }

        if (hasAttributes)
        {
            problem ??= Attributes.ReadCovariates(row, mayBeBlank: unitColumn >= 0);
        }

        if (problem is null)
        {
            table.Accept();
            Add(row, life, unit, money);
        }
        else
        {
            Reject(row, life, money, problem);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Money ReadCost(RowCursor row, Outcome outcome, ref string? problem)
    {
        var money = costs!.Read(row, out var costProblem);
        if (outcome != Outcome.FailedOtherwise)
        {
            problem ??= costProblem ?? (money.Amount < 0 ? NegativeCost(money) : null);
        }

        return money;
    }

    private void Reject(RowCursor row, in Life life, Money money, string problem)
    {
        var badRows = table.Account.BadRows;
        var isPartlyData = cells.IsPartlyData(row, life);
        if (!isPartlyData)
        {
            cells.Heed(row);
        }

        table.Reject(problem, isPartlyData);
        if (table.Account.BadRows > badRows)
        {
            NoteUnused(RowFate.Bad, money);
        }
    }

    // What few tables have is in methods of its own, which the others then need not compile.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(RowCursor cursor, in Life life, int unit, Money money)
    {
        var row = firstRow + Length;
        rows.Age[row] = life.Age;
        rows.SetOutcome(row, life.Outcome);
        if (hasDetails || life.Lower >= 0 || !rows.Lower.IsBlank)
        {
            AddDetails(row, cursor, life, money);
        }

        if (unitColumn >= 0)
        {
            AddUnit(row, cursor.Line, unit);
        }

        if (hasAttributes)
        {
            Attributes.Write(Length, cursor);
        }

        Range.Add(life.Age, cursor.Line);
        Length++;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddUnit(int row, long line, int unit)
    {
        rows.Line[row] = (uint)line;
        rows.Unit[row] = unit;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddDetails(int row, RowCursor cursor, in Life life, Money money)
    {
        rows.Lower[row] = life.Lower;
        rows.Entry[row] = life.Entry;
        rows.Count[row] = life.Count;
        rows.Suspended[row] = life.Suspended;
        if (costs is not null)
        {
            rows.Line[row] = (uint)cursor.Line;
            rows.Cost[row] = money.Amount;
            rows.Currencies.Write(row, money.Currency);
        }

        if (counts is not null)
        {
            ApplyCount(row, cursor, life);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ApplyCount(int row, RowCursor cursor, in Life life)
    {
        var cell = cursor[countColumn];
        var count = counts!.ReadCount(cell, cursor.Line);
        string? problem = null;
        if (double.IsNaN(count))
        {
            problem = counts.ExplainCount(cell);
        }
        else if (count != 1 && life.Count + life.Suspended != 1)
        {
            problem = "the row counts its units twice; ignore the third count with --column count=";
        }
        else
        {
            rows.Count[row] = life.Count * (long)count;
        }

        rows.Line[row] = (uint)cursor.Line;
        rows.CountProblems.Write(row, problem);
        rows.HasEmptyCount[row] = cell.IsEmpty;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int UnitOf(RowCursor row)
    {
        var cell = row[unitColumn];
        return IsName(cell) ? rows.Names.NumberOf(cell.Text) : AgeRows.NoUnit;
    }

    private void LeaveOut(RowCursor row)
    {
        table.LeaveOut();
        if (costs is not null)
        {
            NoteUnused(RowFate.Filtered, costs.Read(row, out _));
        }

        if (mayCutUnits)
        {
            FilteredUnits.Add(UnitOf(row));
        }

        // The time on a row passed, whether or not the row counts.
        if (clocks is not null)
        {
            cells.Read(row, out var life);
            clocks.Advance(UnitOf(row), ref life);
        }
    }

    private void NoteUnused(RowFate fate, Money money)
    {
        if (double.IsNaN(money.Amount))
        {
            return;
        }

        var same = Unused.FindLast(sum => sum.Fate == fate && sum.Currency == money.Currency);
        if (same is null)
        {
            Unused.Add(same = new UnusedMoney(fate, money.Currency));
        }

        same.Amount += money.Amount;
    }

    private static string NegativeCost(Money money) =>
        $"the cost {money.Amount} is negative; net a credit against the claim that it reverses";
}
