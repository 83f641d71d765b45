using Warrantor.Claims;
using Warrantor.Inputs;

namespace Warrantor.Fitting;

/// <summary>The repairs of one unit, or of several with the same history.</summary>
/// <param name="RepairAges">The unit's age at each repair, in any order.</param>
/// <param name="EndAge">Its age when observation ended, no earlier than its last repair.</param>
/// <param name="Count">How many units share this history.</param>
public readonly record struct UnitHistory(IReadOnlyList<double> RepairAges, double EndAge, long Count = 1)
{
    /// <summary>The age at which the unit was first watched. Repairs up to then are not in the data.</summary>
    public double EntryAge { get; init; }
}

/// <summary>Repeated repairs of units, each watched from new or from some later age.</summary>
public sealed class RepairLog : FieldData
{
    private const string Rule =
        "needs a count of 1 or more, and repair ages above 0, after any entry age and no later than a finite end age";

    /// <summary>Copies and checks the histories.</summary>
    public RepairLog(IEnumerable<UnitHistory> units)
        : base(ViewOf(units)) { }

    private static AgeView ViewOf(IEnumerable<UnitHistory> units)
    {
        ArgumentNullException.ThrowIfNull(units);
        var view = new AgeView(ClaimPattern.Histories, hasCalendar: true);
        var ages = new List<double>();
        foreach (var (index, unit) in units.Index())
        {
            ages.Clear();
            ages.AddRange(unit.RepairAges);
            ages.Sort();
            if (!IsSound(unit, ages))
            {
                throw new InvalidInputException(Text.Of($"units.{index}"), Rule);
            }

            view.Add(new AgedUnits(unit.EndAge, unit.Count) { Entry = unit.EntryAge });
            foreach (var age in ages)
            {
                view.Add(new AgedClaims(age, age, unit.Count));
            }
        }

        return view;
    }

    private static bool IsSound(UnitHistory unit, List<double> sortedAges) =>
        unit is { Count: >= 1, EntryAge: >= 0, EndAge: <= AllowedAttribute.Largest }
        && unit.EntryAge <= unit.EndAge
        && (sortedAges.Count == 0 || (sortedAges[0] > unit.EntryAge && sortedAges[^1] <= unit.EndAge));
}
