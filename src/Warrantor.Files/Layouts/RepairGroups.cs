using Warrantor.Files.Sources;
using Warrantor.Files.Tables;
using Warrantor.Fitting;

namespace Warrantor.Files.Layouts;

/// <summary>A repair log under --by and --first-failure.</summary>
internal sealed class RepairGroups(UnitRepairs log, bool firstFailure, Account account, CancellationToken cancellation)
{
    private IEnumerable<LoggedUnit> Units => log.Each(cancellation);

    public FieldData Build(GroupNames? names)
    {
        if (firstFailure)
        {
            var later = Units.Sum(unit => Math.Max(0L, unit.Repairs.Length - 1));
            account.HowRead.Add(
                $"Only each unit's first repair was used{(names is null ? "" : ", in the whole and in each group")}, which leaves out {Mentions.Counted(later, "later repair")}."
            );
        }

        return Data(
            Units.Select(unit => (unit, 1L)),
            names is null ? []
                : AreModes(names) ? Modes(names)
                : Division(names)
        );
    }

    private static IEnumerable<int> Labels(LoggedUnit unit) =>
        unit
            .Repairs.Select(repair => repair.Group)
            .Append(unit.EndGroup ?? GroupNames.Blank)
            .Where(group => group != GroupNames.Blank)
            .Distinct();

    private bool AreModes(GroupNames names)
    {
        var (onRepairs, onEnds, mixed) = (new HashSet<int>(), new HashSet<int>(), false);
        foreach (var unit in Units)
        {
            onRepairs.UnionWith(unit.Repairs.Select(repair => repair.Group));
            mixed = mixed || Labels(unit).Count() > 1;
            if (unit.EndGroup is { } group)
            {
                onEnds.Add(group);
            }
        }

        onRepairs.Remove(GroupNames.Blank);
        return onRepairs.Count > 0
            && (
                onEnds.Count == 0
                    ? mixed || names.GuessModes(account)
                    : onEnds.All(group => names.MeansNoFailure(group) && !onRepairs.Contains(group))
            );
    }

    private List<DataGroup> Division(GroupNames names) =>
        names.Named(
            Units
                .GroupBy(unit => GroupOf(unit, names))
                .Select(group => (group.Key, Data(group.Select(unit => (unit, 1L)), []))),
            null,
            account
        );

    private static int GroupOf(LoggedUnit unit, GroupNames names) =>
        Labels(unit).ToList() switch
        {
            [] => GroupNames.Blank,
            [var only] => only,
            var several => throw names.Refusal(
                Array.Find(unit.Repairs, repair => repair.Group == several[0]).Line,
                $"is {Cell.Quote(names.NameOf(several[0]))} here and {Cell.Quote(names.NameOf(several[1]))} on another row of the same unit; give a unit one value, or if these are modes of failure leave the column empty on rows that end observation"
            ),
        };

    private List<DataGroup> Modes(GroupNames names)
    {
        var ends = Units.CountBy(unit => unit.EndAge).ToDictionary();
        var modes = Units
            .SelectMany(unit =>
                unit.Repairs.GroupBy(repair => repair.Group, (_, repairs) => unit with { Repairs = [.. repairs] })
            )
            .ToLookup(unit => unit.Repairs[0].Group);
        names.CheckRoom(modes.Count, ends.Count);
        return names.Named(modes.Select(mode => (mode.Key, AmongAll(mode))), "are ignored", account);

        FieldData AmongAll(IEnumerable<LoggedUnit> repaired)
        {
            var taken = repaired.CountBy(unit => unit.EndAge).ToDictionary();
            var others = ends.Select(end =>
                (Unit: new LoggedUnit([], end.Key, null), Count: (long)end.Value - taken.GetValueOrDefault(end.Key))
            );
            return Data(repaired.Select(unit => (unit, 1L)).Concat(others.Where(other => other.Count > 0)), []);
        }
    }

    private FieldData Data(IEnumerable<(LoggedUnit Unit, long Count)> units, List<DataGroup> groups)
    {
        if (!firstFailure)
        {
            return new RepairLog(
                units.Select(alike => new UnitHistory(
                    Array.ConvertAll(alike.Unit.Repairs, repair => repair.Age),
                    alike.Unit.EndAge,
                    alike.Count
                ))
            )
            {
                Costs = CostTally.Of(units.SelectMany(alike => alike.Unit.Repairs).Select(repair => repair.Cost)),
                Groups = groups,
            };
        }

        var lives = new LifeTallies();
        foreach (var (unit, count) in units)
        {
            var (record, cost) = unit.Repairs is [var first, ..]
                ? (LifeRecord.Failed(first.Age, count), first.Cost)
                : (LifeRecord.Running(unit.EndAge, count), double.NaN);
            lives.Add(record, cost);
        }

        return lives.Build(groups);
    }
}
