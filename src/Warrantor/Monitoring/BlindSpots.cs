using Warrantor.Numerics;
using Warrantor.Scanning;

namespace Warrantor.Monitoring;

/// <summary>How large a fault could have gone unseen in two batches that are about half a year old.</summary>
internal sealed class BlindSpots(Scan scan)
{
    private const double Power = 0.8;
    private const double HighestRatio = 1000;
    private const int Halvings = 14;

    private readonly ScanTable table = scan.Table;

    private Run Batches
    {
        get
        {
            var last = table.Batches.Last - Math.Min(table.LongestRun, table.Batches.Last / 2);
            return new Run(table.Batches.Count > 3 ? last - 1 : last, last);
        }
    }

    /// <summary>Null if there is only one batch.</summary>
    /// <param name="parts">The dearest first.</param>
    public BlindSpot? Describe(IReadOnlyList<PartTotal> parts)
    {
        if (table.Batches.Count < 2)
        {
            return null;
        }

        var words = new FindingWords(table.Data);
        var periods = table.Batches.PeriodsOf(Batches);
        var ordered = parts
            .Select(part => part.DetectableRatio)
            .OrderBy(ratio => ratio ?? double.PositiveInfinity)
            .ToList();
        var spot = new BlindSpot
        {
            From = words.Label(periods.From),
            To = words.Label(periods.To),
            Ratio = RatioOf(ScanData.AllParts),
            RatioOfTypicalPart = ordered.Count > 1 ? ordered[(ordered.Count - 1) / 2] : null,
        };
        var units = $"units {(table.Data.View.HasBuildDates ? "built" : "sold")} {words.When(periods)}";
        return spot with { Summary = MonitorMessages.BlindSpot(spot, units, parts.Count > 1 ? parts[0] : null) };
    }

    /// <summary>Null if the part is not scanned, or no ratio would do.</summary>
    public double? RatioOf(int part)
    {
        if (table.Batches.Count < 2 || (part != ScanData.AllParts && !table.Parts.Contains(part)))
        {
            return null;
        }

        // The root of twice the statistic is about normal, with a standard deviation of 1.
        var needed = Math.Pow(Math.Sqrt(2 * scan.Search.Bar) + NormalTail.Quantile(Power), 2) / 2;
        var statisticOf = scan.Search.Judge.StatisticOfRatio(part, Batches);
        var found = Halving.NarrowOnLog(ratio => !(statisticOf(ratio) >= needed), 1, HighestRatio, Halvings).High;
        return found < HighestRatio ? found : null;
    }
}
