using Warrantor.Claims;
using Warrantor.Fitting;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Forecasting;

/// <summary>The units that can still claim, and their outlook under any law of failure.</summary>
internal sealed class Fleet
{
    private const int CoarseGroups = 48;
    private const int SimulatedGroups = 500;
    private const double MostWork = 2e6;

    // A horizon is cut into so many steps at least, over each of which the modes' hazards nearly keep their ratio.
    private const double StepsAmongRivals = 48;

    // A unit sold at the start of the first period is still one to come.
    private const double Instant = 1e-300;

    private readonly bool recurring;
    private readonly UnitsInService units;
    private readonly UnitsAtRisk[] exact;
    private readonly UnitsAtRisk[] coarse;
    private readonly double[] sales;
    private readonly RepairedUnits? repaired;

    public Fleet(Observations seen, List<UnitsAtRisk> soldSince, ForecastOptions options, RunOptions run)
    {
        recurring = seen.Tallies.Recurring;
        units = new UnitsInService(seen.View, options.Warranty);
        InService = units.All.Sum(each => each.Count);

        var noneLeft = double.IsFinite(units.CoverOfNewUnits) ? 0 : double.PositiveInfinity;
        var coverLeft = units.All.Select(each => each.Cover - each.Age).DefaultIfEmpty(noneLeft).Max();
        Horizon = new Horizon(options, coverLeft, units.CoverOfNewUnits);
        sales = Spans.Tabulate(Horizon.Shown, period => SalesIn(period - Horizon.HeldOut, options.FutureSales));

        UnitsAtRisk[] coming = [.. soldSince.OrderBy(each => each.Age)];
        var mostGroups = (int)(MostWork / Horizon.Ends.Length);
        exact = [.. UnitsInService.Merge(units.Recorded, mostGroups), .. UnitsInService.Merge(coming, mostGroups)];
        coarse =
        [
            .. UnitsInService.Merge(units.Recorded, CoarseGroups),
            .. UnitsInService.Merge(coming, CoarseGroups / 4),
        ];
        if (seen.Log is { } log)
        {
            repaired = new RepairedUnits(
                log,
                [.. UnitsInService.Merge(coming, SimulatedGroups), .. FutureUnits()],
                Horizon,
                run
            );
        }
    }

    public Horizon Horizon { get; }

    /// <summary>The other modes that end these units, if the forecast is of one among several.</summary>
    public RivalHazard? Rivals { get; init; }

    public bool IsExhausted => repaired?.IsExhausted == true;

    public double InService { get; }

    /// <summary>The greatest age that a unit now in service reaches under cover within some time.</summary>
    public double OldestAgeWithin(double time) =>
        units
            .All.Select(each => Math.Min(each.Cover, each.Age + time))
            .DefaultIfEmpty(Math.Min(units.CoverOfNewUnits, time))
            .Max();

    /// <summary>The outlook, with its relative standard error if it had to be simulated.</summary>
    public (Outlook Outlook, double? Error) Exact(FailureLaw law) =>
        NeedsHistory(law) ? repaired!.Precise(law) : (Project(law.Lifetime, exact), null);

    /// <summary>A quick outlook, whose error changes little with the law.</summary>
    public Outlook Coarse(FailureLaw law) => NeedsHistory(law) ? repaired!.Rough(law) : Project(law.Lifetime, coarse);

    private static bool NeedsHistory(FailureLaw law) => law.RepairLevel < 1;

    private static double SalesIn(int period, IReadOnlyList<double> futureSales) =>
        period < 0 || futureSales.Count == 0 ? 0 : futureSales[Math.Min(period, futureSales.Count - 1)];

    private IEnumerable<UnitsAtRisk> FutureUnits() =>
        sales.Select(
            (count, period) =>
                new UnitsAtRisk(-Math.Max(Instant, period * Horizon.Length), count, units.CoverOfNewUnits)
        );

    private Outlook Project(Lifetime lifetime, UnitsAtRisk[] groups)
    {
        var outlook = new Outlook(Horizon);
        var claims = new double[Horizon.Ends.Length];
        foreach (var group in groups)
        {
            outlook.Add(Fill(claims, lifetime, group), group.Count, alreadySold: group.Age >= 0, failsOnce: !recurring);
        }

        // These may have failed since they were last seen, and then cannot fail again.
        foreach (var (lastSeen, group) in units.Unrecorded)
        {
            var alive = recurring
                ? 1
                : Math.Exp(lifetime.CumulativeHazard(lastSeen) - lifetime.CumulativeHazard(group.Age));
            alive *= Math.Exp(-Rivals?.Between(lastSeen, group.Age) ?? 0);
            var expected = Fill(claims, lifetime, group, alive > 0 ? alive : 0);
            outlook.Add(expected, group.Count, alreadySold: true, failsOnce: !recurring);
        }

        if (sales.Any(count => count > 0))
        {
            AddFutureSales(outlook, Fill(claims, lifetime, new UnitsAtRisk(0, 1, units.CoverOfNewUnits)));
        }

        return outlook;
    }

    private void AddFutureSales(Outlook outlook, ReadOnlySpan<double> claimsOfNewUnit)
    {
        var shown = Horizon.Shown;
        double[] padded = [.. new double[shown], .. claimsOfNewUnit, .. new double[shown]];
        for (var period = 0; period < sales.Length; period++)
        {
            outlook.Add(padded.AsSpan(shown - period, shown), sales[period], alreadySold: false, failsOnce: !recurring);
        }
    }

    // A survivor of age a first fails in (s, t] with chance (S(s) − S(t))/S(a), with S the survival function.
    // One that is repaired expects H(t) − H(s) claims, with H the cumulative hazard.
    private Span<double> Fill(double[] claims, Lifetime lifetime, UnitsAtRisk group, double alive = 1)
    {
        if (Rivals is not null)
        {
            return FillAmongRivals(claims, lifetime, group, alive);
        }

        var before = lifetime.CumulativeHazard(group.Age);
        var period = 0;
        for (var reached = group.Age; period < claims.Length && reached < group.Cover; period++)
        {
            reached = Math.Min(group.Age + Horizon.Ends[period], group.Cover);
            var after = lifetime.CumulativeHazard(reached);
            var rise = double.IsPositiveInfinity(after) ? after : Math.Max(0, after - before);
            claims[period] = recurring ? rise : -alive * LogSpace.ExpM1(-rise);
            alive = recurring ? 1 : Math.Max(0, alive - claims[period]);
            before = after;
        }

        return claims.AsSpan(0, period);
    }

    // In a step over which this mode's cumulative hazard rises by h and its rivals' by r, a unit ends with chance
    // 1 − exp(−h − r), and the share h / (h + r) of that is this mode's (Chiang, 1968).
    private Span<double> FillAmongRivals(double[] claims, Lifetime lifetime, UnitsAtRisk group, double alive)
    {
        var steps = (int)Math.Ceiling(StepsAmongRivals / claims.Length);
        var age = group.Age;
        var before = lifetime.CumulativeHazard(age);
        var period = 0;
        for (; period < claims.Length && age < group.Cover; period++)
        {
            var end = Math.Min(group.Age + Horizon.Ends[period], group.Cover);
            claims[period] = 0;
            for (var left = steps; left > 0; left--)
            {
                var next = left == 1 ? end : age + ((end - age) / left);
                var after = lifetime.CumulativeHazard(next);
                var own = double.IsPositiveInfinity(after) ? double.MaxValue : Math.Max(0, after - before);
                var both = own + Rivals!.Between(age, next);
                var ended = -alive * LogSpace.ExpM1(-both);
                claims[period] += own > 0 ? ended * (own / both) : 0;
                alive = Math.Max(0, alive - ended);
                age = next;
                before = after;
            }
        }

        return claims.AsSpan(0, period);
    }
}
