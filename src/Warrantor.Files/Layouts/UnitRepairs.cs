using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Warrantor.Files.Sources;
using Warrantor.Files.Tables;
using Warrantor.Fitting;

namespace Warrantor.Files.Layouts;

/// <summary>A repair, whose cost is NaN if it has none.</summary>
internal readonly record struct LoggedRepair(double Age, double Cost, int Group, long Line);

/// <summary>A unit, whose end has no group if no row gives the end.</summary>
internal readonly record struct LoggedUnit(LoggedRepair[] Repairs, double EndAge, int? EndGroup);

/// <summary>Gathers repairs and ends that come in any order into each unit's history, at 20 bytes a repair.</summary>
internal sealed class UnitRepairs(Account account, bool hasCosts)
{
    private readonly NameIndex names = new();
    private readonly Blocks<Unit> units = new();
    private readonly Blocks<Repair> repairs = new();
    private readonly Blocks<double> costs = new();
    private readonly Blocks<int> groups = new();
    private readonly Mentions repeatedEnds = new();
    private readonly Mentions withoutEnd = new();
    private readonly Mentions withoutCost = new();
    private readonly Mentions ties = new();
    private readonly Mentions roundedNames = new();
    private readonly AgeRange seenAges = new();

    /// <summary>Adds a repair, whose cost is NaN if it has none. Either every row has a group or none has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRepair(ReadOnlySpan<char> name, double age, double cost, long line, int group = -1)
    {
        repairs.Add(new Repair(age, Find(name, age), (uint)line));
        if (hasCosts)
        {
            costs.Add(cost);
        }

        if (group >= 0)
        {
            groups.Add(group);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddEnd(ReadOnlySpan<char> name, double age, long line, int group = -1)
    {
        var number = Find(name, age);
        ref var unit = ref units[number];
        if (unit.EndLine == 0)
        {
            unit = new Unit(age, (uint)line, group);
        }
        else
        {
            AddSecondEnd(number, age, (uint)line);
        }
    }

    /// <summary>The log without its bad rows, which go to the account with the warnings.</summary>
    public RepairLog Build(CancellationToken cancellation)
    {
        var keptCosts = hasCosts ? new List<double>(costs.Count) : null;
        var log = new RepairLog(Histories(keptCosts, cancellation)) { Costs = CostTally.Of(keptCosts ?? []) };
        Warn(
            withoutEnd,
            "unit",
            "with no row for the end of observation, taken as observed to the last repair",
            "If they ran on after it, this overstates the rate of failure."
        );
        Warn(
            ties,
            "repair",
            "at the same age as another of the same unit, kept as separate",
            "Remove any that is a duplicate row."
        );
        Warn(repeatedEnds, "end row", "repeated, and counted once", "Check that repairs were not copied too.");
        Warn(withoutCost, "repair", "with no cost", "They count as repairs, but not among the costs.");
        Warn(
            roundedNames,
            "unit",
            "named in exponent form",
            "A spreadsheet may have rounded several serial numbers into one."
        );

        if (log.Failures > 0)
        {
            seenAges.WarnIfLikeDates(account);
        }

        return log;
    }

    /// <summary>Each unit with the repairs that <see cref="Build"/> keeps, in order of age.</summary>
    public IEnumerable<LoggedUnit> Each(CancellationToken cancellation)
    {
        var (order, starts) = OrderByUnit();
        for (var number = 0; number < units.Count; number++)
        {
            cancellation.ThrowIfCancellationRequested();
            var unit = units[number];
            LoggedRepair[] kept =
            [
                .. order[starts[number]..starts[number + 1]]
                    .Select(index => new LoggedRepair(
                        repairs[index].Age,
                        hasCosts ? costs[index] : double.NaN,
                        groups.Count > 0 ? groups[index] : -1,
                        repairs[index].Line
                    ))
                    .Where(repair => unit.EndLine == 0 || repair.Age <= unit.EndAge)
                    .OrderBy(repair => repair.Age),
            ];
            yield return unit.EndLine == 0
                ? new LoggedUnit(kept, kept[^1].Age, null)
                : new LoggedUnit(kept, unit.EndAge, unit.EndGroup);
        }
    }

    // The same list is handed over each time, since the log copies it.
    private IEnumerable<UnitHistory> Histories(List<double>? keptCosts, CancellationToken cancellation)
    {
        var (order, starts) = OrderByUnit();
        var (ages, lines) = (new List<double>(), new List<uint>());
        var unrepaired = new Dictionary<double, long>();
        for (var number = 0; number < units.Count; number++)
        {
            cancellation.ThrowIfCancellationRequested();
            var unit = units[number];
            Collect(unit, order.AsSpan(starts[number]..starts[number + 1]), ages, lines, keptCosts);
            if (ages.Count == 0)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(unrepaired, unit.EndAge, out _)++;
                continue;
            }

            if (unit.EndLine == 0)
            {
                withoutEnd.Add(withoutEnd.HasRoom ? NameOf(number) : null);
            }

            yield return new UnitHistory(ages, unit.EndLine == 0 ? ages[^1] : unit.EndAge);
        }

        foreach (var (endAge, count) in unrepaired)
        {
            yield return new UnitHistory([], endAge, count);
        }
    }

    // A counting sort: the repairs of unit u are order[starts[u]..starts[u + 1]], as they came in the file.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Order, int[] Starts) OrderByUnit()
    {
        var (order, starts) = (new int[repairs.Count], new int[units.Count + 2]);
        for (var i = 0; i < order.Length; i++)
        {
            starts[repairs[i].Unit + 2]++;
        }

        for (var i = 2; i < starts.Length; i++)
        {
            starts[i] += starts[i - 1];
        }

        for (var i = 0; i < order.Length; i++)
        {
            order[starts[repairs[i].Unit + 1]++] = i;
        }

        return (order, starts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Collect(
        Unit unit,
        ReadOnlySpan<int> indices,
        List<double> ages,
        List<uint> lines,
        List<double>? keptCosts
    )
    {
        ages.Clear();
        lines.Clear();
        foreach (var index in indices)
        {
            var repair = repairs[index];
            if (unit.EndLine != 0 && repair.Age > unit.EndAge)
            {
                RejectLateRepair(unit, repair);
                continue;
            }

            ages.Add(repair.Age);
            lines.Add(repair.Line);
            if (keptCosts is not null && double.IsNaN(costs[index]))
            {
                withoutCost.AddLine(repair.Line);
            }
            else
            {
                keptCosts?.Add(costs[index]);
            }
        }

        // Most logs are already in order of age.
        for (var i = 1; i < ages.Count; i++)
        {
            if (ages[i] < ages[i - 1])
            {
                CollectionsMarshal.AsSpan(ages).Sort(CollectionsMarshal.AsSpan(lines));
                break;
            }
        }

        for (var i = 1; i < ages.Count; i++)
        {
            if (ages[i] == ages[i - 1])
            {
                ties.Add(
                    ties.HasRoom
                        ? $"lines {Math.Min(lines[i - 1], lines[i])} and {Math.Max(lines[i - 1], lines[i])}"
                        : null
                );
            }
        }
    }

    private void RejectLateRepair(Unit unit, Repair repair) =>
        account.Reject(
            repair.Line,
            $"unit {NameOf(repair.Unit)} is repaired at age {repair.Age}, after its observation ends at {unit.EndAge} on line {unit.EndLine}; correct one of them"
        );

    // The later end is kept, so that skipping bad rows does not depend on their order.
    private void AddSecondEnd(int number, double age, uint line)
    {
        ref var unit = ref units[number];
        if (age == unit.EndAge)
        {
            repeatedEnds.Add($"lines {unit.EndLine} and {line}");
            return;
        }

        if (age > unit.EndAge)
        {
            (unit.EndAge, age, unit.EndLine, line) = (age, unit.EndAge, line, unit.EndLine);
        }

        account.Reject(
            line,
            $"unit {NameOf(number)} ends at age {age} here and at {unit.EndAge} on line {unit.EndLine}; give each unit one end"
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Find(ReadOnlySpan<char> name, double age)
    {
        seenAges.Add(age);
        var number = names.NumberOf(name);
        if (number == units.Count)
        {
            units.Add(default);
            if (name is [_, '.' or ',', .., 'E', '+', not '0', _])
            {
                roundedNames.Add(NameOf(number));
            }
        }

        return number;
    }

    private string NameOf(int number) => Cell.Quote(names[number].ToString());

    private void Warn(Mentions mentions, string noun, string what, string advice)
    {
        if (mentions.Count > 0)
        {
            account.Warnings.Add($"{Mentions.Counted(mentions.Count, noun)} {what}: {mentions}. {advice}");
        }
    }

    // EndLine is 0 until an end is seen.
    private record struct Unit(double EndAge, uint EndLine, int EndGroup);

    private readonly record struct Repair(double Age, int Unit, uint Line);
}
