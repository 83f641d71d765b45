using System.Runtime.CompilerServices;
using Warrantor.Files.Tables;
using Warrantor.Inputs;

namespace Warrantor.Files.Layouts;

/// <summary>A row for each repair of a unit, and one for the end of its observation, in any order.</summary>
internal sealed class RepairLogLayout
{
    private static readonly Role Unit = new(
        "unit",
        "which unit",
        Required: true,
        ["unit", "unitid", "unitno", "unitnumber", "serial", "serialno", "serialnumber", "sn", "vin", "systemid", "assetid", "machineid", "equipmentid", "vehicleid", "engineid", "truckid", "deviceid", "دستگاه", "سریال", "شمارهسریال"],
        ["id", "system", "asset", "machine", "equipment", "vehicle", "engine", "truck", "device", "item", "itemid", "subject"]);

    private static readonly Role Time = new(
        "time",
        "its age",
        Required: true,
        ["time", "age", "unitage", "ageatrepair", "ageatfailure", "ageatevent", "eventtime", "failuretime", "timetoevent", "cumulativetime", "operatingtime", "timeinservice", "زمان", "سن"],
        ["t", "days", "hours", "hrs", "weeks", "months", "years", "cycles", "km", "miles", "mileage", "odometer", "usage", "operating", "running", "runtime", "daysinservice", "monthsinservice"]);

    private static readonly Role Event = new(
        "event",
        "1 for a repair, 0 for the end of observation",
        Required: true,
        ["event", "eventtype", "failed", "رویداد"],
        ["status", "state", "type", "failure", "repair", "repaired", "وضعیت", .. EventWords.ReversedHeaders]);

    private static readonly Role Cost = new("cost", "of the repair", Required: false, ["cost", "costs", "repaircost", "claimcost", "totalcost", "هزینه"], ["amount", "claimamount"]);

    // Read only to refuse it: taking a row of many for a row of one would give a confident wrong answer.
    private static readonly Role Count = new("count", "always 1", Required: false, ["count", "frequency", "freq"], []);

    private readonly Table table;
    private readonly UnitRepairs units;
    private readonly (int Unit, int Time, int Event, int Cost, int Count) columns;
    private readonly NumberColumn ages;
    private readonly NumberColumn? costs;
    private readonly bool reversed;
    private readonly Mentions costsOnEnds = new();

    private RepairLogLayout(Table table)
    {
        var header = table.Header;
        this.table = table;
        columns = (header.ColumnOf(Unit), header.ColumnOf(Time), header.ColumnOf(Event), header.ColumnOf(Cost), header.ColumnOf(Count));
        ages = table.Numbers(columns.Time);
        costs = columns.Cost < 0 ? null : table.Numbers(columns.Cost, money: true);
        reversed = EventWords.ReversedHeaders.Contains(Role.Key(header.Names[columns.Event]));
        units = new UnitRepairs(table.Account, costs is not null);
    }

    public static IReadOnlyList<Role> Roles { get; } = [Unit, Time, Event, Cost, Count];

    private string Codes => reversed ? "0 for a repair and 1 for the end of observation" : "1 for a repair and 0 for the end of observation";

    public static FieldDataFile Read(Header header, ReadOptions options, CancellationToken cancellation)
    {
        var (units, account) = Table.Read(header, options.Decimal, table => new RepairLogLayout(table).ReadRows());
        var (log, _) = units.Build(cancellation);
        account.Close(options.SkipBadRows && log.Units > 0);
        return log.Units > 0
            ? new FieldDataFile(log, Layout.RepairLog, account.HowRead, account.Warnings)
            : throw new BadInputException(header.Place, "there are no rows of data under the header");
    }

    private UnitRepairs ReadRows()
    {
        table.Account.HowRead.Add($"{table.NameOf(columns.Event)} has {Codes}, or words for them.");
        while (table.Next())
        {
            ReadRow(table.Row);
        }

        if (costsOnEnds.Count > 0)
        {
            table.Account.Warnings.Add($"A cost on a row that ends observation was not used: {costsOnEnds}. If it was a repair, give it a row of its own.");
        }

        return units;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRow(RowCursor row)
    {
        var unit = row[columns.Unit];
        var age = ages.Read(row[columns.Time], row.Line);
        var isRepair = EventWords.IsFailure(row[columns.Event].Text, reversed);
        var cost = costs?.Read(row[columns.Cost], row.Line) ?? double.NaN;
        var problem = !(age is >= 0 and <= AllowedAttribute.Largest) || (age == 0 && isRepair == true) ? AgeProblem(row[columns.Time], age)
            : isRepair is null ? EventProblem(row[columns.Event])
            : unit.IsMissing || unit.Text is ['#', .., '!' or '?'] || unit.Text.Contains('\uFFFD') ? UnitProblem(unit)
            : costs is not null && !(cost is >= 0 and <= AllowedAttribute.Largest) ? CostProblem(row[columns.Cost], cost)
            : null;
        problem ??= columns.Count >= 0 ? CountProblem(row[columns.Count]) : null;
        if (problem is not null)
        {
            table.Reject(problem, partlyData: !double.IsNaN(age) || isRepair is not null);
            return;
        }

        table.Accept();
        if (isRepair == true)
        {
            units.AddRepair(unit.Text, age, cost, row.Line);
            return;
        }

        units.AddEnd(unit.Text, age, row.Line);
        if (cost > 0)
        {
            costsOnEnds.Add($"line {row.Line}");
        }
    }

    private string AgeProblem(Cell cell, double age) =>
        double.IsNaN(age) && DateText.LooksLikeDate(cell) ? $"{cell.Quoted()} in {table.NameOf(columns.Time)} is a date, but a repair log needs ages; give the time since the unit was new"
        : double.IsNaN(age) ? $"{ages.Explain(cell)}; give the unit's age"
        : age < 0 ? $"the age {cell.Quoted()} is negative; give the time since the unit was new"
        : age == 0 ? "a repair at age 0 cannot be fitted; give an age above 0, such as half the smallest step of time"
        : $"the age {cell.Quoted()} is too large; the most is 1e100";

    private string EventProblem(Cell cell) =>
        $"{table.NameOf(columns.Event)} is {(cell.IsEmpty ? "empty" : cell.Quoted())}; use {Codes}, or the words repair and end";

    private string UnitProblem(Cell cell) =>
        cell.Text.Contains('\uFFFD') ? $"the unit {cell.Quoted()} has bytes that are not in this encoding; name the right one with --encoding"
        : $"{table.NameOf(columns.Unit)} is {(cell.IsEmpty ? "empty" : cell.Quoted())}; name the unit on every row";

    private string? CostProblem(Cell cell, double cost) =>
        cell.IsMissing || cell.Text is "$-" ? null
        : double.IsNaN(cost) ? $"{costs!.Explain(cell)}; give the repair's cost, or leave it empty"
        : $"the cost {cell.Quoted()} must be from 0 to 1e100";

    private string? CountProblem(Cell cell) =>
        cell.IsEmpty || NumberText.Read(cell.Text).WithPoint == 1 ? null
        : $"{table.NameOf(columns.Count)} is {cell.Quoted()}, but a repair log has one row for each repair of each unit; write the rows out, or ignore the column with --column count=";
}
