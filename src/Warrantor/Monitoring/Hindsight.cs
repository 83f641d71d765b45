using System.Collections.Concurrent;
using Warrantor.Scanning;

namespace Warrantor.Monitoring;

/// <summary>Scans again at the ends of earlier periods, to find when each alert could first have been raised.</summary>
internal sealed class Hindsight(Scan today, double falseAlarms, RunOptions run)
{
    // With more parts, each threshold takes a good part of a second, and today's stands in for the earlier ones.
    private const int MostPartsSimulated = 100;

    // An alert near the threshold may come and go, so the search looks back past so many periods without it.
    private const int LongestGap = 2;

    private readonly ScanData data = today.Table.Data;
    private readonly HashSet<int> parts = [.. today.Alerts.Select(alert => alert.Cause.Part)];
    private readonly ConcurrentDictionary<int, Lazy<List<Finding>>> alertsAt = new();

    /// <summary>The time at the end of the first such period.</summary>
    public double FirstRaised(Finding alert)
    {
        var timeline = data.View.Timeline;
        var earliest = Math.Max(0, alert.Periods?.From ?? 0);
        var raised = timeline.Periods - 1;
        for (var quiet = earliest - 1; raised - quiet > 1; )
        {
            var middle = (quiet + raised) / 2;
            (quiet, raised) = IsRaised(alert, middle) ? (quiet, middle) : (middle, raised);
        }

        for (var period = raised - 1; period >= Math.Max(earliest, raised - LongestGap); period--)
        {
            raised = IsRaised(alert, period) ? period : raised;
        }

        return timeline.Edges[raised + 1];
    }

    // Its months may then have been fewer, and its part not yet told from the rest.
    private static bool IsSame(Finding then, Finding now) =>
        (then.Cause.ActsOn(now.Cause.Part) || now.Cause.IsOfAll)
        && (
            now.Periods is { } periods
                ? (then.Cause.Batches is null) == (now.Cause.Batches is null) && then.Periods?.Overlaps(periods) == true
                : then.Cause.Units == now.Cause.Units
        );

    private bool IsRaised(Finding alert, int period) =>
        alertsAt.GetOrAdd(period, _ => new(() => AlertsAtEndOf(period))).Value.Exists(then => IsSame(then, alert));

    private List<Finding> AlertsAtEndOf(int period)
    {
        var table = new ScanTable(data, data.View.Timeline.Edges[period + 1], run.Cancellation);
        var scan =
            table.Parts.Length <= MostPartsSimulated
                ? Scan.Of(table, falseAlarms, run)
                : Scan.Of(table, _ => today.Search.Threshold, [.. table.Parts.Where(parts.Contains)], run);
        return [.. scan?.Alerts ?? []];
    }
}
