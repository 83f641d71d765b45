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
    private const int MostUnmerged = 240;

    // Groups times periods, in an exact outlook.
    private const double MostWork = 2e6;

    // A horizon is cut into so many steps at least, over each of which the modes' hazards nearly keep their ratio.
    private const double StepsAmongRivals = 48;

    private readonly bool recurring;
    private readonly Lags lags;
    private readonly double coverOfNewUnits;
    private readonly UnitsInService units;
    private readonly UnitsAtRisk[] exact;
    private readonly UnitsAtRisk[] coarse;
    private readonly double[] sales;
    private readonly RepairedUnits? repaired;

    /// <summary>The fleet of a forecast: all the units, under the data's own cover.</summary>
    public Fleet(Observations seen, List<UnitsAtRisk> soldSince, ForecastOptions options, RunOptions run)
        : this(seen, Whole(soldSince, options), sold => HorizonOf(seen, sold, options), run) { }

    public Fleet(Observations seen, FleetMakeup makeup, Horizon horizon, RunOptions run)
        : this(seen, makeup, _ => horizon, run) { }

    private Fleet(Observations seen, FleetMakeup makeup, Func<UnitsInService, Horizon> horizonOf, RunOptions run)
    {
        recurring = seen.Tallies.Recurring;
        lags = seen.Lags;
        coverOfNewUnits = UnitsInService.CoverOfNewUnits(seen);
        units = new UnitsInService(seen, makeup.CoverOfSold);
        Horizon = horizonOf(units);
        sales = Spans.Tabulate(Horizon.Shown, period => SalesIn(period - Horizon.HeldOut, makeup.FutureSales));

        UnitsAtRisk[] coming = [.. makeup.Others.SelectMany(OnFile).OrderBy(each => each.Age)];
        var mostGroups = (int)(MostWork / Horizon.Ends.Length);
        exact = Grouped(coming, ofRecorded: mostGroups, ofComing: mostGroups, ofUnrecorded: mostGroups);
        var ofUnrecorded = units.Unrecorded.Count > MostUnmerged ? CoarseGroups : MostUnmerged;
        coarse = Grouped(coming, ofRecorded: CoarseGroups, ofComing: CoarseGroups / 4, ofUnrecorded);
        if (seen.Log is not null)
        {
            UnitsAtRisk[] others =
            [
                .. UnitsInService.Merge(coming, SimulatedGroups),
                .. FutureUnits().SelectMany(OnFile),
            ];
            repaired = new RepairedUnits(seen, makeup.CoverOfSold, others, Horizon, run);
        }
    }

    public Horizon Horizon { get; }

    /// <summary>The other modes that end these units, if the forecast is of one among several.</summary>
    public RivalHazard? Rivals { get; init; }

    public bool IsExhausted => repaired?.IsExhausted == true;

    public double InService => units.Count;

    /// <summary>The greatest age that a unit now in service reaches under cover within some time.</summary>
    public double OldestAgeWithin(double time) =>
        units
            .All.Select(each => Math.Min(each.Cover, each.Age + time))
            .DefaultIfEmpty(Math.Min(coverOfNewUnits, time))
            .Max();

    public PreciseOutlook Exact(FailureLaw law, Effort effort = Effort.Full) =>
        NeedsHistory(law) ? repaired!.Precise(law, effort) : new(Project(law.Lifetime, exact), Error: null);

    /// <summary>A quick outlook, whose error changes little with the law.</summary>
    public Outlook Coarse(FailureLaw law) => NeedsHistory(law) ? repaired!.Rough(law) : Project(law.Lifetime, coarse);

    private static FleetMakeup Whole(List<UnitsAtRisk> soldSince, ForecastOptions options) =>
        new()
        {
            CoverOfSold = each => each.Cover(options.Warranty),
            Others = soldSince,
            FutureSales = options.FutureSales,
        };

    private static Horizon HorizonOf(Observations seen, UnitsInService sold, ForecastOptions options)
    {
        var newCover = UnitsInService.CoverOfNewUnits(seen);
        var noneLeft = double.IsFinite(newCover) ? 0 : double.PositiveInfinity;
        return new Horizon(options, sold.CoverLeft ?? noneLeft, newCover + seen.Lags.Longest);
    }

    private static bool NeedsHistory(FailureLaw law) => law.RepairLevel < 1;

    private static double SalesIn(int period, IReadOnlyList<double> futureSales) =>
        period < 0 || futureSales.Count == 0 ? 0 : futureSales[Math.Min(period, futureSales.Count - 1)];

    // Each kind of unit is merged into about so many groups.
    private UnitsAtRisk[] Grouped(UnitsAtRisk[] coming, int ofRecorded, int ofComing, int ofUnrecorded) =>
        [
            .. UnitsInService.Merge(units.Recorded, ofRecorded),
            .. UnitsInService.Merge(coming, ofComing),
            .. UnitsInService.Merge(units.Unrecorded, ofUnrecorded),
        ];

    private IEnumerable<UnitsAtRisk> OnFile(UnitsAtRisk group) => lags.All.Select(group.Behind);

    private IEnumerable<UnitsAtRisk> FutureUnits() =>
        sales.Select((count, period) => new UnitsAtRisk(-period * Horizon.Length, count, coverOfNewUnits));

    private Outlook Project(Lifetime lifetime, UnitsAtRisk[] groups)
    {
        var outlook = new Outlook(Horizon);
        var claims = new double[Horizon.Ends.Length];
        foreach (var group in groups)
        {
            var expected = Fill(claims, lifetime, group, group.Unseen > 0 ? ShareAlive(lifetime, group) : 1);
            outlook.Add(expected, group.Count, group.IsSold, failsOnce: !recurring);
        }

        if (sales.Any(count => count > 0))
        {
            AddFutureSales(outlook, ClaimsOfNewUnit(lifetime));
        }

        return outlook;
    }

    private double[] ClaimsOfNewUnit(Lifetime lifetime)
    {
        var sum = new double[Horizon.Ends.Length];
        var claims = new double[Horizon.Ends.Length];
        foreach (var share in OnFile(new UnitsAtRisk(0, 1, coverOfNewUnits)))
        {
            Spans.AddScaled(sum, Fill(claims, lifetime, share), share.Count);
        }

        return sum;
    }

    // Units may have failed since they were last seen, and then cannot fail again.
    private double ShareAlive(Lifetime lifetime, UnitsAtRisk group)
    {
        var lastSeen = group.Age - group.Unseen;
        var own = recurring ? 0 : lifetime.CumulativeHazard(group.Age) - lifetime.CumulativeHazard(lastSeen);
        var alive = Math.Exp(-own - (Rivals?.Between(lastSeen, group.Age) ?? 0));
        return alive > 0 ? alive : 0;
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
