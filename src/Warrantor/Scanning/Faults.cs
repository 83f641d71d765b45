using System.Collections.Concurrent;
using Warrantor.Rates;

namespace Warrantor.Scanning;

/// <summary>
/// Takes the excess of some alerts out of the claims, fits the claim-rate model to the rest, and gives the excess as a
/// multiple of that model's claims. A fault is taken to multiply its part's own rate for the rest of the cover.
/// </summary>
internal sealed class Faults
{
    // Where few other units show a part's curve by age, that of all claims counts as so many of its claims.
    private const double WeightOfWhole = 5;

    // The part's usual cost counts as so many of a fault's own.
    private const double WeightOfUsualCost = 5;

    // How far a ratio may yet change, in its logarithm. A surge may end as suddenly as it began, a new kind of failure
    // has no curve by age to follow, and a bad batch may be a few bad units that soon have all failed.
    private const double DoubtOfSurge = 0.5;
    private const double DoubtOfRun = 0.25;
    private const double DoubtOfLasting = 0.1;

    // New units have the mix of attributes of those sold in so many of the latest steps.
    private const double StepsOfLatestMix = 6;

    private readonly ScanTable table;
    private readonly Dictionary<Finding, double> takenOut = [];

    public Faults(ScanTable table, IReadOnlyList<Finding> alerts, CancellationToken cancellation)
    {
        this.table = table;
        var claims = table.ClaimsOf(ScanData.AllParts);
        var usualShare = Enumerable.Repeat(1.0, claims.Count).ToArray();
        foreach (var alert in alerts)
        {
            takenOut[alert] = TakeOut(alert, usualShare);
        }

        var usual = new Claimed[table.Places.Length];
        foreach (var (at, placed) in claims.Index())
        {
            usual[placed.Cell].Add(usualShare[at] * placed.Claims, placed.Cost);
        }

        Curves = new PartCurves(table, usualShare);
        Rates = new ClaimRates(table.Cells.With(usual), cancellation);
        Model = new RatesAndFaults(Rates, [.. alerts.Select(ExcessOf)]);
    }

    public ClaimRates Rates { get; }

    public PartCurves Curves { get; }

    public RatesAndFaults Model { get; }

    /// <summary>Of one of the alerts; or of an improvement, which is below 0 and is in the model already.</summary>
    public Excess ExcessOf(Finding finding)
    {
        var cause = finding.Cause;
        var trial = finding.Trial;
        var soFar = takenOut.GetValueOrDefault(finding, trial.Observed - trial.Expected);
        double Shape(double age) =>
            (trial.Outside * Curves.ShareAt(cause.Part, age) / Curves.Share(cause.Part)) + WeightOfWhole;
        var ages = table.Cells.Axes.Age.Points;
        var scale = soFar / ModelledByAge(cause).Select((claims, level) => claims * Shape(ages[level])).Sum();
        var dearness = Dearness(cause);
        Extra At(double age) => new(scale * Shape(age), scale * Shape(age) * dearness * Curves.CostAt(cause.Part, age));

        var known = new ConcurrentDictionary<double, Extra>();
        return new Excess(SharesOf(finding), age => known.GetOrAdd(age, At))
        {
            During = TimeOf(finding),
            SoFar = soFar,
            Doubt = DoubtOf(finding),
        };
    }

    /// <summary>
    /// The mean cost of the claims in a cause's window, which leans on its part's where they are few.
    /// </summary>
    public double MeanCost(Cause cause)
    {
        var own = CostedClaims(cause);
        return (own.Sum(placed => placed.Claims * placed.Cost) + (WeightOfUsualCost * Curves.MeanCost(cause.Part)))
            / (own.Sum(placed => placed.Claims) + WeightOfUsualCost);
    }

    // The standard deviation of the excess's logarithm: from how far its ratio may yet change, and from its estimate.
    private static double DoubtOf(Finding finding)
    {
        var trial = finding.Trial;
        var isNewKind = trial.Outside < WeightOfWhole;
        var ofChange =
            finding.Cause.Periods is not null || isNewKind ? DoubtOfSurge
            : finding.Cause.Batches is null || finding.IsLasting ? DoubtOfLasting
            : DoubtOfRun;
        var ofRatio = isNewKind ? 1 / Math.Sqrt(Math.Max(1, trial.Observed)) : trial.Sd;
        var ofExcess = ofRatio * trial.Observed / Math.Abs(trial.Observed - trial.Expected);
        return double.Hypot(ofChange, Math.Min(1, ofExcess));
    }

    // A surge that reaches the latest period is taken to last.
    private Interval TimeOf(Finding finding)
    {
        var edges = table.Cells.Grid.PastEdges;
        return finding is { Cause.Periods: not null, Periods: { } run }
            ? new Interval(edges[run.From], finding.IsOpen ? double.PositiveInfinity : edges[run.To + 1])
            : new Interval(double.NegativeInfinity, double.PositiveInfinity);
    }

    // The excess is the share 1 − 1/ratio of each claim in the window. A doubtful alert keeps some of that in, since a
    // few chance claims on young units could otherwise be carried forward many times over. Where windows overlap, the
    // first takes its share first.
    private double TakeOut(Finding alert, double[] usualShare)
    {
        var excess = alert.Credence * (1 - (1 / alert.Trial.Ratio));
        var taken = 0.0;
        foreach (var (at, placed) in table.ClaimsOf(ScanData.AllParts).Index())
        {
            if (alert.Cause.ActsOn(table.Data.PartOf(placed.Row)) && table.Holds(alert.Cause, placed))
            {
                taken += placed.Claims * usualShare[at] * excess;
                usualShare[at] *= 1 - excess;
            }
        }

        return taken;
    }

    // The claims of every part that the model gives the window, by level of age.
    private double[] ModelledByAge(Cause cause)
    {
        var layers = table.LayersOf([cause]);
        var claims = new double[table.Cells.Axes.Age.Count];
        foreach (var layer in Enumerable.Range(0, layers.Count).Where(layer => layers.Holds(cause, layer)))
        {
            foreach (var (number, cell) in table.Cells.All.Index().Where(each => table.Holds(cause, each.Index)))
            {
                claims[cell.Levels.Age] += layers.Exposure[layer][number] * Rates.Claims.RateAt(cell.Levels);
            }
        }

        return claims;
    }

    private List<PlacedClaims> CostedClaims(Cause cause) =>
        [.. table.ClaimsIn(cause).Where(placed => !double.IsNaN(placed.Cost))];

    // What the window's claims cost, as a multiple of what its part's cost at the same ages.
    private double Dearness(Cause cause)
    {
        var usualAt = table.Cells.Axes.Age.Points.Select(age => Curves.CostAt(cause.Part, age)).ToArray();
        var own = CostedClaims(cause);
        var prior = WeightOfUsualCost * Curves.MeanCost(cause.Part);
        var usual = prior + own.Sum(placed => placed.Claims * usualAt[table.Cells.All[placed.Cell].Levels.Age]);
        return usual > 0 ? (prior + own.Sum(placed => placed.Claims * placed.Cost)) / usual : 1;
    }

    // A run that has not ended is taken to go on in the batches to come.
    private Func<Prospect, double> SharesOf(Finding finding)
    {
        var cause = finding.Cause;
        bool IsOfBatch(Prospect units) => cause.Batches?.Holds(table.Batches.StepOf(units.Batch)) != false;
        if (cause.Units is not { } selection)
        {
            return units => IsOfBatch(units) ? 1 : 0;
        }

        var kinds = table.Data.Kinds;
        var lots = table.Data.View.Lots;
        var selected = new double[lots.Count];
        foreach (var kind in Enumerable.Range(0, kinds.Count).Where(kind => selection.Holds(kinds, kind)))
        {
            selected[kinds.Lots[kind]] += kinds.Counts[kind];
        }

        var since = lots.Max(lot => lot.Sold) - (StepsOfLatestMix * table.Data.View.Timeline.Step);
        var latest = Enumerable.Range(0, lots.Count).Where(lot => lots[lot].Sold >= since).ToList();
        double ShareOf(IEnumerable<int> some) =>
            some.Sum(lot => selected[lot]) / Math.Max(1, some.Sum(lot => lots[lot].Ages.Count));
        var ofNew = ShareOf(latest);
        return units =>
            !IsOfBatch(units) ? 0
            : units.Lot is { } lot ? ShareOf([lot])
            : ofNew;
    }
}
