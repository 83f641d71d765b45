using System.Runtime.CompilerServices;
using Warrantor.Files.Tables;
using Warrantor.Fitting;

namespace Warrantor.Files.Layouts.SalesClaims;

/// <summary>A tally of all the claims, and one for each group.</summary>
/// <param name="names">The groups, or null without --by.</param>
/// <param name="partitionsUnits">Whether each unit is in one group, as with a model. If not, as with a part, every group has all the units.</param>
internal sealed class GroupTallies(NameIndex? names, bool partitionsUnits)
{
    private readonly List<ClaimTally?> groups = [];

    public NameIndex? Names => names;

    public ClaimTally Pooled { get; } = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddCount(Lot lot, Claim claim, long count)
    {
        Pooled.Add(lot.Day, claim, count);
        if (names is not null)
        {
            Of(partitionsUnits ? lot.Group : claim.Part).Add(lot.Day, claim, count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddUnit(Lot lot, Span<Claim> claims, bool firstOnly)
    {
        // The cost breaks ties, so that the first claim does not depend on the order of the rows.
        claims.Sort(static (a, b) => a.Day != b.Day ? a.Day - b.Day : b.Cost.CompareTo(a.Cost));
        Pooled.Add(lot.Day, firstOnly ? claims[..1] : claims);
        if (names is null)
        {
            return;
        }

        claims.Sort(
            static (a, b) =>
                a.Part != b.Part ? a.Part - b.Part
                : a.Day != b.Day ? a.Day - b.Day
                : b.Cost.CompareTo(a.Cost)
        );
        for (var (start, end) = (0, 1); start < claims.Length; end++)
        {
            if (end == claims.Length || claims[end].Part != claims[start].Part)
            {
                Of(partitionsUnits ? lot.Group : claims[start].Part)
                    .Add(lot.Day, claims[start..(firstOnly ? start + 1 : end)]);
                start = end;
            }
        }
    }

    /// <summary>The pooled data with its groups, in order of name.</summary>
    public FieldData Build(
        Dictionary<Lot, long> units,
        Func<ClaimTally, Dictionary<int, long>, IReadOnlyList<DataGroup>, FieldData> build
    )
    {
        var (all, byGroup) = (ByDay(units), units.ToLookup(lot => lot.Key.Group));
        var built = Enumerable
            .Range(0, names?.Count ?? 0)
            .Where(group => partitionsUnits ? byGroup.Contains(group) : groups.ElementAtOrDefault(group) is not null)
            .Select(group => new DataGroup(
                names![group].ToString(),
                build(Of(group), partitionsUnits ? ByDay(byGroup[group]) : all, [])
            ));
        return build(Pooled, all, [.. built.OrderBy(group => group.Name, StringComparer.Ordinal)]);
    }

    private static Dictionary<int, long> ByDay(IEnumerable<KeyValuePair<Lot, long>> units) =>
        units.AggregateBy(lot => lot.Key.Day, 0L, (sum, lot) => sum + lot.Value).ToDictionary();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ClaimTally Of(int group)
    {
        while (groups.Count <= group)
        {
            groups.Add(null);
        }

        return groups[group] ??= new ClaimTally();
    }
}
