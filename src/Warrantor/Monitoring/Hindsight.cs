using System.Collections.Concurrent;
using Warrantor.Scanning;

namespace Warrantor.Monitoring;

/// <summary>Scans again at the ends of earlier periods, to find when each alert could first have been raised.</summary>
internal sealed class Hindsight(Scan today, double falseAlarms, RunOptions run)
{
    // An alert near the threshold may come and go, so the search looks back past so many periods without it.
    private const int LongestGap = 2;

    private readonly ScanData data = today.Table.Data;
    private readonly HashSet<int> parts = [.. today.Alerts.Select(alert => alert.Cause.Part)];
    private readonly ConcurrentDictionary<int, Lazy<List<Finding>>> raisedAt = new();

    /// <summary>The time at the end of the first such period.</summary>
    public double FirstRaised(Finding alert)
    {
        var timeline = data.View.Timeline;
        var earliest = Math.Max(0, alert.Periods?.From ?? 0);
        var raised = timeline.Periods - 1;
        var quiet = earliest - 1;
        while (raised - quiet > 1)
        {
            var middle = (quiet + raised) / 2;
            if (IsRaised(alert, middle))
            {
                raised = middle;
            }
            else
            {
                quiet = middle;
            }
        }

        for (var period = raised - 1; period >= Math.Max(earliest, raised - LongestGap); period--)
        {
            raised = IsRaised(alert, period) ? period : raised;
        }

        return timeline.Edges[raised + 1];
    }

    // Its months may then have been fewer, and its part not yet told from the rest.
    private static bool IsSame(Finding then, Finding now)
    {
        if (!then.Cause.ActsOn(now.Cause.Part) && !now.Cause.IsOfAll)
        {
            return false;
        }

        if (now.Periods is not { } periods)
        {
            return then.Cause.Units == now.Cause.Units;
        }

        var isSameAxis = (then.Cause.Batches is null) == (now.Cause.Batches is null);
        return isSameAxis && then.Periods?.Overlaps(periods) == true;
    }

    // As much of its window as there was then, or null if there was none.
    private static Cause? AsItWas(Finding finding, ScanTable table)
    {
        if (finding.Periods is not { } periods)
        {
            return finding.Cause;
        }

        var steps = new Windows(table).StepsOf(finding.Cause);
        var run = new Run(steps.StepOf(periods.From), steps.StepOf(periods.To));
        return steps.PeriodsOf(run).Overlaps(periods) && run.Length < steps.Count ? finding.Cause.Over(run) : null;
    }

    private bool IsRaised(Finding alert, int period) =>
        raisedAt.GetOrAdd(period, _ => new(() => RaisedAtEndOf(period))).Value.Contains(alert);

    // Those of today's alerts.
    private List<Finding> RaisedAtEndOf(int period)
    {
        var table = new ScanTable(data, data.View.Timeline.Edges[period + 1], run.Cancellation);
        if (!table.CanBeScanned)
        {
            return [];
        }

        return today.HasManyFindings ? ByTrying(table) : BySearching(table);
    }

    private List<Finding> BySearching(ScanTable table)
    {
        var scan = today.HasManyParts ? today.Again(table, today.Alerts, run) : Scan.Of(table, falseAlarms, run);
        return [.. today.Alerts.Where(alert => scan!.Alerts.Any(then => IsSame(then, alert)))];
    }

    // Only today's windows, by today's threshold.
    private List<Finding> ByTrying(ScanTable table)
    {
        var windows = today.Findings.ToDictionary(finding => finding, finding => AsItWas(finding, table));
        var absences = today.Search.Judge.Model.Causes.Where(cause => cause.IsAbsence);
        var model = CauseModel.Baseline(table).Refit([.. absences, .. windows.Values.OfType<Cause>()], learns: true);
        var judge = new Judge(model, [.. parts.Except([ScanData.AllParts])], run);
        bool Passes(Cause cause) =>
            judge.Try(cause, [.. model.Causes.Except([cause])], today.Search.Bar) is { IsExcess: true } trial
            && trial.Statistic > today.Search.Bar;
        return [.. today.Alerts.Where(alert => windows[alert] is { } cause && Passes(cause))];
    }
}
