using System.Runtime.CompilerServices;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Dated;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>Reads the cells of a row that describe its claim.</summary>
internal sealed class ClaimCells
{
    private readonly TablePlan plan;
    private readonly bool amongUnits;
    private readonly bool needsSaleDate;
    private readonly DateField claimed;
    private readonly DateField? reported;
    private readonly DateField? sold;
    private readonly DateField? built;
    private readonly int stateColumn;
    private readonly LabelMeanings<bool?> states;
    private readonly CountColumn? counts;
    private readonly ClaimMoney? money;
    private readonly int usageColumn;
    private readonly NumberColumn? usages;

    public ClaimCells(TableRows table, Func<string, DateField?> dates, bool matchesBySerial, ReadOptions options)
    {
        plan = table.Plan;
        amongUnits = plan.Kind == DatedPlans.Both;
        needsSaleDate = !matchesBySerial;
        claimed = dates(Roles.Claimed) ?? dates(Roles.Ended)!;
        reported = dates(Roles.Reported);
        sold = amongUnits ? null : dates(Roles.Sold);
        built = amongUnits ? null : dates(Roles.Built);
        stateColumn = plan.IndexOf(Roles.Failed);
        states = new(label =>
            UnitStates.IsFailure(label, plan.IsChosen(Roles.Failed) || UnitStates.IsFlag(plan[Roles.Failed]!))
        );
        counts = CountColumn.Of(table, Roles.Count);
        money = plan.Has(Roles.Cost) ? new ClaimMoney(table) : null;
        Credits = CreditColumn.Of(plan);
        usageColumn = plan.IndexOf(Roles.Usage);

        // Readings are mostly whole, which settles 12,345 without holding up the table.
        usages = plan[Roles.Usage] is { } usage ? new NumberColumn(usage, money: false, options.Decimal) : null;
    }

    /// <summary>The rows whose date of report could not be read, which does not stop them from being used.</summary>
    public Mentions WithoutReportDate { get; } = new();

    /// <summary>The rows whose usage could not be read, which does not either.</summary>
    public Mentions WithoutUsage { get; } = new();

    public CreditColumn? Credits { get; }

    /// <summary>Whether some row has one amount for several claims.</summary>
    public bool HasSharedAmounts => money?.HasSharedAmounts == true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(RowCursor row, ref RowValues values)
    {
        ReadDates(row, ref values);
        if (amongUnits && (values.Claimed == DateColumn.Blank || values.Claims == 0))
        {
            values.Claims = 0;
            ReadMoney(row, ref values);
            return;
        }

        values.Claims = counts?.Read(row, ref values) ?? (amongUnits ? values.Quantity : 1);
        ReadMoney(row, ref values);
        if (usages is not null && !row[usageColumn].IsMissing)
        {
            ReadUsage(row[usageColumn], row.Line, ref values);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadDates(RowCursor row, ref RowValues values)
    {
        values.Claimed = claimed.Read(row);
        var mayBeBlank = values.ContinuesClaim || (amongUnits && stateColumn < 0);
        if (stateColumn >= 0)
        {
            mayBeBlank = !ReadState(row[stateColumn], ref values);
        }

        if (values.Claimed < DateColumn.Blank || (values.Claimed == DateColumn.Blank && !mayBeBlank))
        {
            values.Problem ??= claimed.Explain(row);
        }

        values.Reported = reported?.Read(row) ?? DateColumn.Blank;
        if (values.Reported == DateColumn.Unreadable && values.Problem is null)
        {
            WithoutReportDate.AddLine(row.Line);
        }

        if (amongUnits)
        {
            return;
        }

        values.Built = built?.Read(row) ?? DateColumn.Blank;
        values.Sold = sold?.Read(row) ?? DateColumn.Blank;
        if (needsSaleDate && values.Sold <= DateColumn.Blank && !values.ContinuesClaim)
        {
            values.Problem ??= sold!.Explain(row);
        }
    }

    // The end of a unit that did not fail is no claim. False if it did not.
    private bool ReadState(Cell cell, ref RowValues values)
    {
        var failed = states.Of(cell);
        if (failed is null)
        {
            var name = plan[Roles.Failed]!.Quoted;
            var state = FaultMessages.Of(cell, name) ?? $"{name} is {(cell.IsEmpty ? "empty" : cell.Quoted())}";
            values.Problem ??= $"{state}; write Failed or Running, or name another column with --column failed=HEADER";
        }
        else if (failed is false)
        {
            values.Claims = 0;
        }

        return failed is true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadMoney(RowCursor row, ref RowValues values)
    {
        var isCredit = Credits?.Marks(row) == true;
        if (money is not null)
        {
            money.Read(row, isCredit, ref values);
        }
        else if (isCredit)
        {
            values.Claims = -Math.Abs(values.Claims);
        }
    }

    private void ReadUsage(Cell cell, long line, ref RowValues values)
    {
        var whole = usages!.ReadWhole(cell, line);
        var usage = double.IsNaN(whole) ? usages.Read(cell, line) : whole;
        values.Usage = usage >= 0 ? usage : double.NaN;
        if (double.IsNaN(values.Usage) && values.Problem is null)
        {
            WithoutUsage.AddLine(line);
        }
    }
}
