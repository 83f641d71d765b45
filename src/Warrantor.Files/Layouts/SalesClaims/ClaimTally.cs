using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Warrantor.Fitting;

namespace Warrantor.Files.Layouts.SalesClaims;

/// <summary>Counts units by their day of sale and days of claim, and sums up the costs. Ages come last, once the end of the data is known.</summary>
internal sealed class ClaimTally : IEqualityComparer<int>
{
    // The key is the day of sale in the high half and the day of claim in the low.
    private readonly Dictionary<uint, long> single = [];

    // The key is where a history starts in the list: its number of claims, its day of sale, and then each day of claim.
    private readonly Dictionary<int, long> repeated;
    private readonly List<int> histories = [];
    private readonly CostTally costs = new();

    public ClaimTally() => repeated = new(this);

    /// <summary>The claims dated the same as their sale.</summary>
    public long AtSale { get; private set; }

    /// <summary>The claims dated the same as another on their unit.</summary>
    public long Ties { get; private set; }

    /// <summary>Adds units with one claim each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int sold, Claim claim, long count)
    {
        CollectionsMarshal.GetValueRefOrAddDefault(
            single,
            ((uint)(sold - Lot.Epoch) << 16) | (uint)(claim.Day - Lot.Epoch),
            out _
        ) += count;
        Note(sold, claim, count);
    }

    /// <summary>Adds one unit, with its claims in order of date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int sold, ReadOnlySpan<Claim> claims)
    {
        if (claims is [var only])
        {
            Add(sold, only, 1);
            return;
        }

        var start = histories.Count;
        histories.Add(claims.Length);
        histories.Add(sold);
        for (var at = 0; at < claims.Length; at++)
        {
            histories.Add(claims[at].Day);
            Note(sold, claims[at], 1);
            Ties += at > 0 && claims[at].Day == claims[at - 1].Day ? 1 : 0;
        }

        if (++CollectionsMarshal.GetValueRefOrAddDefault(repeated, start, out _) > 1)
        {
            CollectionsMarshal.SetCount(histories, start);
        }
    }

    /// <summary>A cohort for each date of sale. A unit whose claim dates its sale more closely leaves its cohort for one of that date.</summary>
    public Cohorts ToCohorts(
        Dictionary<int, long> units,
        AgeScale scale,
        bool repairable,
        IReadOnlyList<DataGroup> groups
    )
    {
        var (cohorts, left) = (new List<Cohort>(), new Dictionary<int, long>(units));
        foreach (var sale in Singles().GroupBy(claim => claim.Sold))
        {
            var claims = Tallied(sale.Key, sale, scale);
            var own = scale.RefinesSales ? claims.Sum(claim => claim.Count) : units[sale.Key];
            left[scale.LotOf(sale.Key)] -= own;
            cohorts.Add(new Cohort(Math.Max(scale.ClaimantAge(sale.Key), claims.Max(claim => claim.To)), own, claims));
        }

        cohorts.AddRange(
            left.Where(lot => lot.Value > 0).Select(lot => new Cohort(scale.LotAge(lot.Key), lot.Value, []))
        );
        return new Cohorts(
            cohorts.OrderByDescending(cohort => cohort.Age).ThenBy(cohort => cohort.Claims.Count),
            repairable
        )
        {
            Costs = costs.Result,
            Groups = groups,
        };
    }

    public RepairLog ToRepairLog(Dictionary<int, long> units, AgeScale scale, IReadOnlyList<DataGroup> groups) =>
        new(Histories(units, scale)) { Costs = costs.Result, Groups = groups };

    bool IEqualityComparer<int>.Equals(int x, int y) => History(x).SequenceEqual(History(y));

    int IEqualityComparer<int>.GetHashCode(int start)
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(History(start)));
        return hash.ToHashCode();
    }

    // Claims come in order of date, so those that share a span of ages are neighbours.
    private static List<ClaimCount> Tallied(
        int sold,
        IEnumerable<(int Sold, int Day, long Count)> claims,
        AgeScale scale
    )
    {
        var tallied = new List<ClaimCount>();
        foreach (var claim in claims)
        {
            var (from, to) = scale.ClaimAges(sold, claim.Day);
            if (tallied is [.., var last] && (last.From, last.To) == (from, to))
            {
                tallied[^1] = last with { Count = last.Count + claim.Count };
            }
            else
            {
                tallied.Add(new ClaimCount(from, to, claim.Count));
            }
        }

        return tallied;
    }

    private IEnumerable<(int Sold, int Day, long Count)> Singles()
    {
        var (keys, counts) = (single.Keys.ToArray(), single.Values.ToArray());
        Array.Sort(keys, counts);
        return keys.Select((key, at) => (Lot.Epoch + (int)(key >> 16), Lot.Epoch + (int)(key & 0xFFFF), counts[at]));
    }

    private ReadOnlySpan<int> History(int start) =>
        CollectionsMarshal.AsSpan(histories).Slice(start + 1, histories[start] + 1);

    // The same list is handed over each time, since the log copies it.
    private IEnumerable<UnitHistory> Histories(Dictionary<int, long> units, AgeScale scale)
    {
        var (ages, left) = (new List<double>(), new Dictionary<int, long>(units));
        foreach (var (sold, day, count) in Singles())
        {
            yield return Unit([sold, day], count);
        }

        foreach (var (start, count) in repeated)
        {
            yield return Unit(History(start), count);
        }

        foreach (var (sold, count) in left.Where(lot => lot.Value > 0).OrderBy(lot => lot.Key))
        {
            yield return new UnitHistory([], scale.LotAge(sold), count);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        UnitHistory Unit(ReadOnlySpan<int> days, long count)
        {
            ages.Clear();
            var end = scale.ClaimantAge(days[0]);
            foreach (var day in days[1..])
            {
                var (from, to) = scale.ClaimAges(days[0], day);
                ages.Add((from + to) / 2);
                end = Math.Max(end, ages[^1]);
            }

            left[scale.LotOf(days[0])] -= count;
            return new UnitHistory(ages, end, count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Note(int sold, Claim claim, long count)
    {
        AtSale += claim.Day == sold ? count : 0;
        costs.Add(claim.Cost, count);
    }
}
