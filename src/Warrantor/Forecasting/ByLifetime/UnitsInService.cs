using System.Runtime.CompilerServices;
using Warrantor.Claims;

namespace Warrantor.Forecasting;

/// <summary>Units of one age and one cover. An age below 0 is the time until they are sold.</summary>
internal readonly record struct UnitsAtRisk(double Age, double Count, double Cover)
{
    /// <summary>Whether their claims are in the reserve.</summary>
    public bool IsSold { get; init; }

    /// <summary>For how long before that age their record, or their cover, had stopped.</summary>
    public double Unseen { get; init; }

    /// <summary>The share of them that has one lag, as the file sees it.</summary>
    public UnitsAtRisk Behind(Lag lag) =>
        this with
        {
            Age = Age - lag.Time,
            Count = Count * lag.Share,
            Unseen = Math.Max(0, Unseen - lag.Time),
        };
}

/// <summary>
/// The units that can still report a claim: in service, under cover, and not ended by a claim. Where reports come
/// late, their ages are those up to which their claims are on file.
/// </summary>
internal sealed class UnitsInService
{
    /// <param name="seen">The data.</param>
    /// <param name="coverOf">The cover that units have from now on, or null for no units.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public UnitsInService(Observations seen, Func<AgedUnits, double>? coverOf)
    {
        var justSold = new List<UnitsAtRisk>();
        var byCover = new Dictionary<double, AgeTally>();
        for (var row = 0; coverOf is not null && row < seen.View.UnitRows; row++)
        {
            var units = OfRow(seen, row, coverOf);
            Count += units.Age < units.Cover ? units.Count : 0;
            foreach (var lag in seen.Lags.All)
            {
                var onFile = units.Behind(lag);
                if (onFile.Count <= 0 || onFile.Age >= onFile.Cover)
                {
                    continue;
                }

                if (onFile.Unseen > 0)
                {
                    Unrecorded.Add(onFile);
                    continue;
                }

                if (!byCover.TryGetValue(onFile.Cover, out var ages))
                {
                    byCover[onFile.Cover] = ages = new AgeTally();
                }

                // A tally holds no age below 0.
                if (onFile.Age < 0)
                {
                    justSold.Add(onFile);
                }
                else
                {
                    ages.Add(onFile.Age, onFile.Count);
                }
            }
        }

        Recorded =
        [
            .. justSold,
            .. from cover in byCover.Keys.Order()
            from alike in byCover[cover].Entries()
            select new UnitsAtRisk(alike.Age, alike.Count, cover) { IsSold = true },
        ];
    }

    /// <summary>How many are truly still under cover.</summary>
    public double Count { get; }

    public UnitsAtRisk[] Recorded { get; }

    /// <summary>Those that may have failed since they were last seen.</summary>
    public List<UnitsAtRisk> Unrecorded { get; } = [];

    public IEnumerable<UnitsAtRisk> All => Recorded.Concat(Unrecorded);

    /// <summary>The longest that any can still report a claim, or null if none can.</summary>
    public double? CoverLeft => All.Max(each => (double?)(each.Cover - each.Age));

    /// <summary>The study's warranty, or failing that the cover of the newest units.</summary>
    public static double CoverOfNewUnits(Observations seen) =>
        seen.Warranty
        ?? Enumerable.Range(0, seen.View.UnitRows).Select(seen.View.Units).MinBy(units => units.Age).Cover(null);

    /// <summary>A row's survivors at their true age. Retirement ends their cover.</summary>
    public static UnitsAtRisk OfRow(Observations seen, int row, Func<AgedUnits, double> coverOf)
    {
        var units = seen.View.Units(row);
        var cover = units.Retired ? Math.Min(coverOf(units), units.ObservedAge) : coverOf(units);
        var lastSeen = Math.Min(units.ObservedAge, units.Cover(seen.Warranty));
        return new UnitsAtRisk(units.Age, Math.Max(0, seen.View.Survivors(row)), cover)
        {
            IsSold = true,
            Unseen = lastSeen < cover ? units.Age - lastSeen : 0,
        };
    }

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
        var unseen = 0.0;
        var extraCover = 0.0;
        foreach (var each in units)
        {
            ages += each.Count * each.Age;
            unseen += each.Count * each.Unseen;
            extraCover += each.Cover == first.Cover ? 0 : each.Count * (each.Cover - first.Cover);
        }

        return count > 0
            ? new UnitsAtRisk(ages / count, count, first.Cover + (extraCover / count))
            {
                IsSold = first.IsSold,
                Unseen = unseen / count,
            }
            : first;
    }
}
