using Warrantor.Claims;
using Warrantor.Rates;
using Warrantor.Scanning;

namespace Warrantor.Monitoring;

/// <summary>Puts claims and money on a scan's findings, and on each part.</summary>
internal sealed class Costing
{
    private readonly ScanTable table;
    private readonly Faults faults;
    private readonly ComingClaims coming;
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
        toCome = scan
            .Findings.Where(finding => finding.Meaning != Meaning.Background)
            .ToDictionary(finding => finding, finding => coming.Of(faults.ExcessOf(finding)));
    }

    public bool CoverEnds => coming.CoverEnds;

    public RunningAmount ExcessClaims(Finding finding) =>
        new(finding.Trial.Observed - finding.Trial.Expected, toCome[finding].Claims);

    public RunningAmount? ExcessCost(Finding finding) =>
        CostOf(ExcessClaims(finding), faults.MeanCost(finding.Cause), toCome[finding].Cost);

    /// <summary>A fault in all parts together is shared among them as their other claims are.</summary>
    public IEnumerable<PartTotal> Parts(Func<int, double?> detectableRatio)
    {
        var excesses = toCome
            .Where(each => each.Key.Meaning == Meaning.Alert)
            .ToLookup(each => each.Key.Cause.Part, each => each.Value);
        var usual = coming.OfPart(ScanData.AllParts).Claims;
        var growth = usual > 0 ? 1 + (ComingClaims.Sum(excesses[ScanData.AllParts]).Claims / usual) : 1;
        return from part in Enumerable.Range(0, table.Data.HasParts ? table.Totals.Length : 0)
            where table.Totals[part] > 0
            let future = ComingClaims.Sum([ComingClaims.Times(coming.OfPart(part), growth), .. excesses[part]])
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
