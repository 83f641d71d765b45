using Warrantor.Claims;
using Warrantor.Numerics;
using Warrantor.Rates;
using Warrantor.Scanning;

namespace Warrantor.Monitoring;

/// <summary>Puts claims and money on a scan's findings, and on each part.</summary>
internal sealed class Costing
{
    private readonly ScanTable table;
    private readonly Faults faults;
    private readonly ComingClaims coming;
    private readonly Dictionary<Finding, Excess> excesses;
    private readonly Dictionary<Finding, Extra> toCome;
    private readonly double? givenCost;
    private readonly bool hasCost;

    public Costing(Scan scan, double? givenCost, RunOptions run)
    {
        table = scan.Table;
        this.givenCost = givenCost;
        hasCost = givenCost is not null || table.Cells.All.Exists(cell => cell.Claimed.Costed > 0);
        faults = new Faults(table, [.. scan.Alerts], run.Cancellation);
        coming = new ComingClaims(faults, run);
        excesses = scan
            .Findings.Where(finding => finding.Meaning != Meaning.Background)
            .ToDictionary(finding => finding, faults.ExcessOf);
        toCome = excesses.ToDictionary(each => each.Key, each => coming.Of(each.Value));
    }

    public ClaimRates Rates => faults.Rates;

    public bool CoverEnds => coming.CoverEnds;

    public RunningAmount ExcessClaims(Finding finding) =>
        new(finding.Trial.Observed - finding.Trial.Expected, toCome[finding].Claims);

    /// <summary>With chance as well. If a false alarm is likelier than the interval's tail, it reaches 0.</summary>
    public Interval ToComeInterval(Finding finding, double level)
    {
        var tail = (1 - level) / 2;
        var claims = toCome[finding].Claims;
        var sd = double.Hypot(excesses[finding].Doubt, 1 / Math.Sqrt(Math.Max(1, Math.Abs(claims))));
        var factor = Math.Exp(NormalTail.Quantile(1 - tail) * sd);
        double[] ends = [finding.Credence < 1 - tail ? 0 : claims / factor, claims * factor];
        return new Interval(ends.Min(), ends.Max());
    }

    public RunningAmount? ExcessCost(Finding finding) =>
        CostOf(ExcessClaims(finding), faults.MeanCost(finding.Cause), toCome[finding].Cost);

    /// <summary>A fault in all parts together is shared among them as their other claims are.</summary>
    public IEnumerable<PartTotal> Parts(Func<int, double?> detectableRatio)
    {
        var ofAlerts = toCome
            .Where(each => each.Key.Meaning == Meaning.Alert)
            .ToLookup(each => each.Key.Cause.Part, each => each.Value);
        var usual = coming.OfPart(ScanData.AllParts).Claims;
        var growth = usual > 0 ? 1 + (ComingClaims.Sum(ofAlerts[ScanData.AllParts]).Claims / usual) : 1;
        return from part in Enumerable.Range(0, table.Data.HasParts ? table.Totals.Length : 0)
            where table.Totals[part] > 0
            let future = ComingClaims.Sum([ComingClaims.Times(coming.OfPart(part), growth), .. ofAlerts[part]])
            let claims = new RunningAmount(Math.Round(table.Totals[part], 6), future.Claims)
            select new PartTotal
            {
                Part = table.Data.NameOf(part)!,
                Claims = claims,
                Cost = CostOf(claims, faults.Curves.MeanCost(part), future.Cost),
                DetectableRatio = part == LabelColumn.Blank ? null : detectableRatio(part),
            };
    }

    private RunningAmount? CostOf(RunningAmount claims, double meanSoFar, double costToCome) =>
        hasCost ? new(claims.SoFar * (givenCost ?? meanSoFar), claims.ToCome * givenCost ?? costToCome) : null;
}
