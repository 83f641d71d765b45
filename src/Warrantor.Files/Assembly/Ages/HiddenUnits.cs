using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Ages;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly.Ages;

/// <summary>
/// Knows a repair log's units under any header by their shape: each has one end, at its greatest age.
/// </summary>
internal sealed class HiddenUnits(ColumnSample column)
{
    // A column that has not repeated by then names the rows.
    private const int Patience = 20_000;
    private const int SpareEnds = 100;

    private readonly NameIndex names = new();
    private readonly List<Shape> units = [];
    private long rows;
    private long furtherEnds;

    private ColumnSample Column => column;

    private bool IsCertain => units.Count > 1 && units.TrueForAll(unit => unit.Fits);

    private bool IsHopeless => furtherEnds > SpareEnds + units.Count || (rows == Patience && units.Count == rows);

    private bool IsLikely =>
        2 * units.Count(unit => unit.IsRepaired && unit.Fits) > units.Count(unit => unit.IsRepaired)
        && 2 * units.Count(unit => unit.Fits) > units.Count;

    /// <summary>Gives the role of unit to a column that surely plays it, and warns of one that may.</summary>
    public static void Settle(AgeTable table, FlagColumn flags, ReadOptions options)
    {
        var plan = table.Plan;
        var hasUnits =
            plan[Roles.Unit] is { } named && !(named.NumbersRows && AgeHeaders.Unit(named) == AgeHeaders.Hint);
        var isOtherwise = plan.Has(Roles.Count) || table.HasBounds || table.IsRepairLog || plan.IsChosen(Roles.Unit);
        if (options.Layout is not null || hasUnits || isOtherwise || Find(table, flags, options) is not { } found)
        {
            return;
        }

        var unit = found.Column;
        if (found.IsCertain)
        {
            plan.Assign(Roles.Unit, unit);
            plan.Kind = AgeTable.RepairLog;
            plan.Warnings.Add(
                $"Each {unit.Quoted} has one end of observation, at its greatest age, so this was read as a repair log "
                    + "of those units. If each row is a unit of its own, add --layout life-table."
            );
            return;
        }

        table.Describe(unit);
        plan.Warnings.Add(
            $"Each row was read as a unit of its own, but {unit.Quoted} repeats as the units of a repair log do. "
                + $"If it names the units, add {unit.Option(Roles.Unit)}."
        );
    }

    private static HiddenUnits? Find(AgeTable table, FlagColumn flags, ReadOptions options)
    {
        var candidates = table.Plan.Unused.Where(unused => AgeHeaders.Time(unused) == 0);
        var open = candidates.Select(unused => new HiddenUnits(unused)).ToList();
        if (open.Count > 0)
        {
            Survey(open, table, flags, options);
        }

        return open.Where(found => found.IsLikely).MaxBy(found => found.IsCertain);
    }

    // Removes each column as soon as it is hopeless.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Survey(List<HiddenUnits> open, AgeTable table, FlagColumn flags, ReadOptions options)
    {
        var heading = table.Plan.Heading;
        var ageColumn = table.Age.Index;
        var ages = new NumberColumn(table.Age, money: false, options.Decimal);
        var row = heading.Grid.Open();
        while (open.Count > 0 && row.Read())
        {
            if (row.Line <= heading.LastLine || flags.Read(row) is not (> Flag.Unknown and var flag))
            {
                continue;
            }

            // Ages with units are not compared, which leaves the one end each to decide.
            var age = ages.Read(row[ageColumn], row.Line) is >= 0 and var number ? number : 0;
            for (var at = open.Count - 1; at >= 0 && !row[ageColumn].IsEmpty; at--)
            {
                open[at].Add(row[open[at].Column.Index], age, isRepair: flag >= Flag.Failed);
                if (open[at].IsHopeless)
                {
                    open.RemoveAt(at);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Cell name, double age, bool isRepair)
    {
        var number = names.NumberOf(name.IsEmpty ? LabelColumn.BlankName : name.Text);
        if (number == units.Count)
        {
            units.Add(new Shape(Ends: 0, End: 0, LastRepair: -1));
        }

        var unit = units[number];
        units[number] = isRepair
            ? unit with
            {
                LastRepair = Math.Max(unit.LastRepair, age),
            }
            : unit with
            {
                Ends = unit.Ends + 1,
                End = age,
            };
        rows++;
        furtherEnds += !isRepair && unit.Ends > 0 ? 1 : 0;
    }

    private readonly record struct Shape(int Ends, double End, double LastRepair)
    {
        public bool IsRepaired => LastRepair >= 0;

        public bool Fits => Ends == 1 && End >= LastRepair;
    }
}
