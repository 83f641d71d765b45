using System.Runtime.CompilerServices;
using Warrantor.Files.Sources;
using Warrantor.Files.Tables;
using Warrantor.Files.Values;
using static Warrantor.Files.Layouts.CommonRoles;

namespace Warrantor.Files.Layouts;

/// <summary>A row for each repair of a unit, and one for the end of its observation, in any order.</summary>
internal sealed class RepairLogLayout
{
    // Read only to refuse it: taking a row of many for a row of one would give a confident wrong answer.
    private static readonly Role Count = new("count", "always 1", Required: false, ["count", "frequency", "freq"], []);

    private readonly Table table;
    private readonly UnitRepairs units;
    private readonly (int Unit, int Time, int Event, int Cost, int Count) columns;
    private readonly AgeColumn ages;
    private readonly CostColumn? costs;
    private readonly GroupNames? groups;
    private readonly bool reversed;

    private RepairLogLayout(Table table)
    {
        var header = table.Header;
        this.table = table;
        columns = (
            header.ColumnOf(Unit),
            header.ColumnOf(Time),
            header.ColumnOf(Event),
            header.ColumnOf(Cost),
            header.ColumnOf(Count)
        );
        ages = new AgeColumn(table, columns.Time, "repair");
        costs = columns.Cost < 0 ? null : new CostColumn(table, columns.Cost);
        groups = GroupNames.Of(header);
        reversed = EventWords.IsReversed(header, columns.Event);
        units = new UnitRepairs(table.Account, costs is not null);
    }

    public static IReadOnlyList<Role> Roles { get; } = [Unit, Time, Event, Cost, Count];

    private string Codes =>
        reversed
            ? "0 for a repair and 1 for the end of observation"
            : "1 for a repair and 0 for the end of observation";

    public static FieldDataFile Read(Header header, ReadOptions options, CancellationToken cancellation)
    {
        var (layout, account) = Table.Read(
            CostChoice.Settle(EntryClues.WarnInRepairLog(header), Cost),
            options.Decimal,
            table => new RepairLogLayout(table).ReadRows()
        );
        var log = layout.units.Build(cancellation);
        var data =
            log.Units > 0 && (options.FirstFailure || layout.groups is not null)
                ? new RepairGroups(layout.units, options.FirstFailure, account, cancellation).Build(layout.groups)
                : log;
        return FieldDataFile.Closing(data, Layout.RepairLog, header, account, options) with
        {
            TimeUnit = layout.ages.Unit,
        };
    }

    private RepairLogLayout ReadRows()
    {
        table.Account.HowRead.Add($"{table.NameOf(columns.Event)} has {Codes}, or words for them.");
        while (table.Next())
        {
            ReadRow(table.Row);
        }

        EventWords.WarnIfDoubtful(table, columns.Event);
        costs?.Close();
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRow(RowCursor row)
    {
        var unit = row[columns.Unit];
        var age = ages.Read(row);
        var isRepair = EventWords.IsFailure(row[columns.Event].Text, reversed);
        string? costProblem = null;
        var cost = costs?.Read(row, out costProblem) ?? double.NaN;
        var problem =
            !AgeColumn.IsSound(age) || (age == 0 && isRepair == true) ? ages.Problem(row, age)
            : isRepair is null ? EventProblem(row[columns.Event])
            : unit.IsMissing || unit.Text is ['#', .., '!' or '?'] || unit.Text.Contains('\uFFFD') ? UnitProblem(unit)
            : costProblem;
        problem ??= columns.Count >= 0 ? CountProblem(row[columns.Count]) : null;
        if (problem is not null)
        {
            table.Reject(problem, partlyData: !double.IsNaN(age) || isRepair is not null);
            return;
        }

        table.Accept();
        var group = groups?.NumberOf(row) ?? -1;
        if (isRepair == true)
        {
            units.AddRepair(unit.Text, age, cost, row.Line, group);
            return;
        }

        units.AddEnd(unit.Text, age, row.Line, group);
        costs?.PassOver(row, cost);
    }

    private string EventProblem(Cell cell) =>
        $"{table.NameOf(columns.Event)} is {(cell.IsEmpty ? "empty" : cell.Quoted())}; use {Codes}, or the words repair and end";

    private string UnitProblem(Cell cell) =>
        cell.Text.Contains('\uFFFD')
            ? $"the unit {cell.Quoted()} has bytes that are not in this encoding; name the right one with --encoding"
            : $"{table.NameOf(columns.Unit)} is {(cell.IsEmpty ? "empty" : cell.Quoted())}; name the unit on every row";

    private string? CountProblem(Cell cell) =>
        cell.IsEmpty || NumberText.Read(cell.Text).WithPoint == 1
            ? null
            : $"{table.NameOf(columns.Count)} is {cell.Quoted()}, but a repair log has one row for each repair of each unit; write the rows out, ignore the column with --column count=, or add --layout life-table";
}
