using System.Runtime.CompilerServices;
using Warrantor.Claims;

namespace Warrantor.Forecasting;

/// <summary>Units of one age and one cover. An age below 0 is the time until they are sold.</summary>
internal readonly record struct UnitsAtRisk(double Age, double Count, double Cover);

/// <summary>Units whose record stops at an age before both their present one and the end of their cover.</summary>
internal readonly record struct UnrecordedUnits(double LastSeen, UnitsAtRisk Units);

/// <summary>The units that can still claim: in service, under cover, and not ended by a claim.</summary>
internal sealed class UnitsInService
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public UnitsInService(AgeView view, double? warranty)
    {
        var byCover = new Dictionary<double, AgeTally>();
        var newest = new AgedUnits(double.PositiveInfinity);
        for (var row = 0; row < view.UnitRows; row++)
        {
            var units = view.Units(row);
            newest = units.Age < newest.Age ? units : newest;
            var cover = units.Cover(warranty);
            var survivors = view.Survivors(row);
            if (survivors <= 0 || units.Retired || units.Age >= cover)
            {
                continue;
            }

            if (units.RecordEnd < units.Age)
            {
                Unrecorded.Add(new UnrecordedUnits(units.RecordEnd, new UnitsAtRisk(units.Age, survivors, cover)));
                continue;
            }

            if (!byCover.TryGetValue(cover, out var ages))
            {
                byCover[cover] = ages = new AgeTally();
            }

            ages.Add(units.Age, survivors);
        }

        Recorded =
        [
            .. from cover in byCover.Keys.Order()
            from alike in byCover[cover].Entries()
            select new UnitsAtRisk(alike.Age, alike.Count, cover),
        ];
        CoverOfNewUnits = warranty ?? newest.Cover(null);
    }

    /// <summary>In order of cover, and then of age.</summary>
    public UnitsAtRisk[] Recorded { get; }

    public List<UnrecordedUnits> Unrecorded { get; } = [];

    public IEnumerable<UnitsAtRisk> All => Recorded.Concat(Unrecorded.Select(unseen => unseen.Units));

    /// <summary>The study's warranty, or failing that the cover of the newest units.</summary>
    public double CoverOfNewUnits { get; }

    /// <summary>Merges neighbours in cover and in age at their means, into about so many groups.</summary>
    public static UnitsAtRisk[] Merge(IEnumerable<UnitsAtRisk> all, int groups)
    {
        var units = all.ToArray();
        if (units.Length <= groups)
        {
            return units;
        }

        // Cover that never ends has no mean with any other.
        var covers = units.Select(each => each.Cover).Where(double.IsFinite).Distinct().Order().ToArray();
        var coversInBand = (int)Math.Ceiling(covers.Length / Math.Sqrt(groups));
        int BandOf(UnitsAtRisk each) =>
            double.IsFinite(each.Cover) ? Array.BinarySearch(covers, each.Cover) / coversInBand : -1;

        var bands = units.GroupBy(BandOf).ToList();
        var groupsInBand = (int)Math.Ceiling(groups / Math.Sqrt(bands.Count));
        return [.. bands.SelectMany(band => MergeAges([.. band.OrderBy(each => each.Age)], groupsInBand))];
    }

    // Each group is narrow in both age and count.
    private static IEnumerable<UnitsAtRisk> MergeAges(UnitsAtRisk[] units, int groups)
    {
        var widest = 2 * (units[^1].Age - units[0].Age) / groups;
        var largest = 2 * units.Sum(each => each.Count) / groups;
        var start = 0;
        var count = 0.0;
        for (var end = 1; end <= units.Length; end++)
        {
            count += units[end - 1].Count;
            if (end == units.Length || count >= largest || units[end].Age - units[start].Age > widest)
            {
                yield return Mean(units.AsSpan(start..end), count);
                start = end;
                count = 0;
            }
        }
    }

    private static UnitsAtRisk Mean(ReadOnlySpan<UnitsAtRisk> units, double count)
    {
        var first = units[0];
        var ages = 0.0;
        var extraCover = 0.0;
        foreach (var each in units)
        {
            ages += each.Count * each.Age;
            extraCover += each.Cover == first.Cover ? 0 : each.Count * (each.Cover - first.Cover);
        }

        return count > 0 ? new UnitsAtRisk(ages / count, count, first.Cover + (extraCover / count)) : first;
    }
}
