using System.Runtime.InteropServices;
using Warrantor.Inputs;

namespace Warrantor.Fitting;

/// <summary>The repairs of one unit, or of several with the same history.</summary>
/// <param name="RepairAges">The unit's age at each repair, in any order.</param>
/// <param name="EndAge">Its age when observation ended, no earlier than its last repair.</param>
/// <param name="Count">How many units share this history.</param>
public readonly record struct UnitHistory(IReadOnlyList<double> RepairAges, double EndAge, long Count = 1);

/// <summary>Repeated repairs of units that were each watched from new.</summary>
public sealed class RepairLog : FieldData
{
    private readonly List<double> ages = [];
    private readonly List<(int Start, int Length, double EndAge, long Count)> histories = [];

    /// <summary>Copies and checks the histories.</summary>
    public RepairLog(IEnumerable<UnitHistory> units)
    {
        ArgumentNullException.ThrowIfNull(units);
        foreach (var unit in units)
        {
            var start = ages.Count;
            ages.AddRange(unit.RepairAges);
            histories.Add((start, ages.Count - start, unit.EndAge, unit.Count));
            var repairs = CollectionsMarshal.AsSpan(ages)[start..];
            repairs.Sort();
            if (
                unit.Count < 1
                || !(unit.EndAge is >= 0 and <= AllowedAttribute.Largest)
                || (repairs.Length > 0 && !(repairs[0] > 0 && repairs[^1] <= unit.EndAge))
            )
            {
                throw new InvalidInputException(
                    $"units.{histories.Count - 1}",
                    "needs a count of 1 or more, and repair ages above 0 and no later than a finite end age"
                );
            }

            Units += unit.Count;
            Failures += unit.Count * repairs.Length;
        }
    }

    private RepairLog(List<double> ages) => this.ages = ages;

    internal int HistoryCount => histories.Count;

    internal ReadOnlySpan<double> RepairAges(int history) =>
        CollectionsMarshal.AsSpan(ages).Slice(histories[history].Start, histories[history].Length);

    internal double EndAge(int history) => histories[history].EndAge;

    internal long Count(int history) => histories[history].Count;

    /// <summary>The log as it would be had each unit's observation ended earlier. Units not yet new by then are left out.</summary>
    internal RepairLog Until(Func<double, double> earlierEnd)
    {
        var cut = new RepairLog(ages) { Costs = Costs };
        foreach (var (start, length, endAge, count) in histories)
        {
            var (end, kept) = (earlierEnd(endAge), length);
            while (kept > 0 && ages[start + kept - 1] > end)
            {
                kept--;
            }

            if (end >= 0)
            {
                cut.histories.Add((start, kept, end, count));
                (cut.Units, cut.Failures) = (cut.Units + count, cut.Failures + (count * kept));
            }
        }

        return cut;
    }
}
