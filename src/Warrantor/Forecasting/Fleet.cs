using Warrantor.Fitting;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Forecasting;

/// <summary>The units that can still claim, and their outlook under any law of failure.</summary>
internal sealed class Fleet
{
    private const int CoarseGroups = 48;
    private const double MostWork = 2e6;

    private readonly Horizon horizon;
    private readonly bool recurring;
    private readonly UnitsAtRisk[] exact,
        coarse;
    private readonly List<(double LastSeen, double Age, long Count)> unrecorded;
    private readonly double[] sales;
    private readonly RepairedUnits? repaired;

    public Fleet(Observations seen, List<UnitsAtRisk> soldSince, ForecastOptions options, RunOptions run)
    {
        var lastSeen = seen.Unrecorded.ToLookup(units => units.LastSeen, units => units.Count);
        UnitsAtRisk[] sold =
        [
            .. seen
                .Tallies.Running.Entries()
                .Where(units => !(units.Age >= options.Warranty))
                .Select(units => new UnitsAtRisk(
                    units.Age,
                    lastSeen.Count == 0 ? units.Count : units.Count - lastSeen[units.Age].Sum()
                ))
                .Where(units => units.Count > 0),
        ];
        unrecorded = seen.Unrecorded.FindAll(units => !(units.Age >= options.Warranty));
        double[] ages =
        [
            .. sold.Take(1).Concat(sold.TakeLast(1)).Select(units => units.Age),
            .. unrecorded.Select(units => units.Age),
        ];
        horizon = new(
            options,
            ages.Length > 0 ? ages.Min() : options.Warranty ?? 0,
            options.FutureSales.Any(units => units > 0)
        );
        (recurring, InService, OldestAge) = (
            seen.Tallies.Recurring,
            sold.Sum(units => units.Count) + unrecorded.Sum(units => units.Count),
            ages.DefaultIfEmpty().Max()
        );
        sales = Spans.Tabulate(horizon.Shown, period =>
            period < horizon.HeldOut || options.FutureSales.Count == 0
                ? 0
                : options.FutureSales[Math.Min(period - horizon.HeldOut, options.FutureSales.Count - 1)]
        );
        UnitsAtRisk[] coming = [.. soldSince.OrderBy(units => units.Age)];
        var most = (int)(MostWork / horizon.Ends.Length);
        (exact, coarse) = (
            [.. Merge(sold, most), .. Merge(coming, most)],
            [.. Merge(sold, CoarseGroups), .. Merge(coming, CoarseGroups / 4)]
        );
        repaired = seen.Log is null
            ? null
            : new(
                seen.Log,
                [
                    .. Merge(coming, 500),
                    .. sales.Select(
                        (count, period) => new UnitsAtRisk(-Math.Max(1e-300, period * horizon.Length), count)
                    ),
                ],
                horizon,
                run
            );
    }

    public Horizon Horizon => horizon;

    public bool IsExhausted => repaired?.IsExhausted == true;

    public double InService { get; }

    public double OldestAge { get; }

    /// <summary>The outlook, with its relative standard error if it had to be simulated.</summary>
    public (Outlook Outlook, double? Error) Exact(FailureLaw law) =>
        NeedsHistory(law) ? repaired!.Precise(law) : (Project(law.Lifetime, exact), null);

    /// <summary>A quick outlook, whose error changes little with the law.</summary>
    public Outlook Coarse(FailureLaw law) => NeedsHistory(law) ? repaired!.Rough(law) : Project(law.Lifetime, coarse);

    public static bool NeedsHistory(FailureLaw law) => law.RepairLevel < 1;

    // Neighbours in age are merged at their mean, into groups that are narrow in both age and count.
    private static UnitsAtRisk[] Merge(UnitsAtRisk[] units, int groups)
    {
        if (units.Length <= groups)
        {
            return units;
        }

        var (width, size) = (2 * (units[^1].Age - units[0].Age) / groups, 2 * units.Sum(each => each.Count) / groups);
        var (merged, start, count, ages) = (new List<UnitsAtRisk>(), 0, 0.0, 0.0);
        for (var i = 0; i < units.Length; i++)
        {
            (count, ages) = (count + units[i].Count, ages + (units[i].Count * units[i].Age));
            if (i == units.Length - 1 || count >= size || units[i + 1].Age - units[start].Age > width)
            {
                merged.Add(new(count > 0 ? ages / count : units[i].Age, count));
                (start, count, ages) = (i + 1, 0, 0);
            }
        }

        return [.. merged];
    }

    private Outlook Project(Lifetime lifetime, UnitsAtRisk[] groups)
    {
        var (outlook, claims) = (new Outlook(horizon), new double[horizon.Ends.Length]);
        foreach (var (age, count) in groups)
        {
            outlook.Add(Fill(claims, lifetime, age), count, alreadySold: age >= 0, failsOnce: !recurring);
        }

        // These may have failed since they were last seen, and then cannot fail again.
        foreach (var (lastSeen, age, count) in unrecorded)
        {
            var alive = recurring ? 1 : Math.Exp(lifetime.CumulativeHazard(lastSeen) - lifetime.CumulativeHazard(age));
            outlook.Add(
                Fill(claims, lifetime, age, alive > 0 ? alive : 0),
                count,
                alreadySold: true,
                failsOnce: !recurring
            );
        }

        if (sales.Any(count => count > 0))
        {
            double[] delayed =
            [
                .. new double[horizon.Shown],
                .. Fill(claims, lifetime, 0),
                .. new double[horizon.Shown],
            ];
            for (var period = 0; period < sales.Length; period++)
            {
                outlook.Add(
                    delayed.AsSpan(horizon.Shown - period, horizon.Shown),
                    sales[period],
                    alreadySold: false,
                    failsOnce: !recurring
                );
            }
        }

        return outlook;
    }

    // A survivor of age a first fails in (s, t] with chance (S(s) − S(t))/S(a); one that is repaired expects H(t) − H(s) claims.
    private Span<double> Fill(double[] claims, Lifetime lifetime, double age, double alive = 1)
    {
        var (before, period) = (lifetime.CumulativeHazard(age), 0);
        for (var reached = age; period < claims.Length && reached < horizon.Cover; period++)
        {
            reached = Math.Min(age + horizon.Ends[period], horizon.Cover);
            var after = lifetime.CumulativeHazard(reached);
            var rise = double.IsPositiveInfinity(after) ? after : Math.Max(0, after - before);
            claims[period] = recurring ? rise : -alive * LogSpace.ExpM1(-rise);
            (before, alive) = (after, recurring ? 1 : Math.Max(0, alive - claims[period]));
        }

        return claims.AsSpan(0, period);
    }
}
