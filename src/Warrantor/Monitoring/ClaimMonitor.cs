using Warrantor.Claims;
using Warrantor.Fitting;
using Warrantor.Forecasting;
using Warrantor.Inputs;
using Warrantor.Scanning;

namespace Warrantor.Monitoring;

/// <summary>From dated sales and claims to what is going wrong, and what it will cost.</summary>
public static class ClaimMonitor
{
    // The batches are given for the parts of so many alerts.
    private const int PartsCharted = 3;

    /// <summary>Scans each part, and all together, over batches, recent months and the units' attributes.</summary>
    /// <exception cref="InvalidInputException">An option is out of range, or does not suit the data.</exception>
    /// <exception cref="NoAnswerException">The data have no dates, or fewer than three claims.</exception>
    public static MonitorResult Monitor(FieldData data, MonitorOptions? options = null, RunOptions? run = null) =>
        MonitorSharing(new SharedScans(), data, options ?? new(), run ?? new());

    /// <summary>The same, beside another study of the data that may want the same scan.</summary>
    internal static MonitorResult MonitorSharing(
        SharedScans scans,
        FieldData data,
        MonitorOptions options,
        RunOptions run
    )
    {
        ArgumentNullException.ThrowIfNull(data);
        InputCheck.Require(options);
        InputCheck.Require(run);
        if (!data.IsDated)
        {
            throw new NoAnswerException(MonitorMessages.NoDates);
        }

        var terms = ShownTerms.Complete(options.ForForecast, data);
        var today = scans.Of(new ScanData(data, null, terms.Terms), now: 0, options.FalseAlarms, run);
        var scan = today.Scan ?? throw new NoAnswerException(MonitorMessages.TooFewClaims(today.Table.Total));
        Bases.RequireUsage(today.Table.Cells);

        var seen = new Observations(data.ByAge(), terms.Warranty, terms.Delays.Today);
        var costing = new Costing(scan, options.Cost, run);
        return Describe(scan, costing, options, run) with
        {
            Data = new(seen),
            Warranty = terms.Warranty,
            Warnings =
            [
                .. ShownTerms.Warnings(terms),
                .. FitWarnings.OfCover(seen, terms.Warranty),
                .. RateWarnings.Of(costing.Rates, terms),
                .. MonitorMessages.Warnings(scan, costing.CoverEnds),
            ],
        };
    }

    private static MonitorResult Describe(Scan scan, Costing costing, MonitorOptions options, RunOptions run)
    {
        var data = scan.Table.Data;
        var maker = new AlertMaker(scan, costing, options, run);
        var alerts = maker.All(Meaning.Alert);
        var blindSpots = new BlindSpots(scan);
        var parts = costing
            .Parts(blindSpots.RatioOf)
            .OrderByDescending(part => InAll(part.Cost ?? part.Claims))
            .ThenBy(part => part.Part, StringComparer.Ordinal)
            .ToList();
        var named = alerts.Select(alert => alert.Part).OfType<string>().Distinct().Take(PartsCharted);
        var charted = named.SelectMany(name => scan.Table.Parts.Where(part => data.NameOf(part) == name));
        var words = new FindingWords(data);
        return new MonitorResult
        {
            Method = MonitorMessages.Method,
            Level = options.Level,
            FalseAlarms = options.FalseAlarms,
            Threshold = scan.Search.Bar,
            Alerts = alerts,
            Improvements = maker.All(Meaning.Improvement),
            AllowedFor =
            [
                .. from finding in scan.Findings
                where finding.Meaning == Meaning.Background
                select $"{words.Describe(finding)}.",
            ],
            BlindSpot = blindSpots.Describe(parts),
            Parts = parts,
            BatchesAreBuilt = data.View.HasBuildDates,
            Batches = [.. charted.Prepend(ScanData.AllParts).SelectMany(new BatchCurves(scan.Table).Of)],
            AgesAreMonths = data.View.Timeline is { Year: not null, MonthsInStep: > 0.99 and < 1.01 },
            Ledger = data.Ledger,
        };
    }

    private static double InAll(RunningAmount amount) => amount.SoFar + amount.ToCome;
}
