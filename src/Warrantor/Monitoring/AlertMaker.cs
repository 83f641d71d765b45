using Warrantor.Claims;
using Warrantor.Numerics;
using Warrantor.Scanning;

namespace Warrantor.Monitoring;

/// <summary>Turns a scan's findings into alerts and improvements.</summary>
internal sealed class AlertMaker(Scan scan, Costing costing, MonitorOptions options, RunOptions run)
{
    private readonly ScanTable table = scan.Table;
    private readonly FindingWords words = new(scan.Table.Data);
    private readonly Hindsight hindsight = new(scan, options.FalseAlarms, run);
    private readonly Lazy<Dictionary<int, long>> endedByRow = new(() => CountEnded(scan.Table.Data.View));

    /// <summary>Those with one meaning, the largest to come first.</summary>
    public List<Alert> All(Meaning meaning)
    {
        var alerts = Workers.Map([.. scan.Findings.Where(finding => finding.Meaning == meaning)], run, AlertOf);
        static RunningAmount Size(Alert alert) => alert.ExcessCost ?? alert.ExcessClaims;
        return
        [
            .. alerts
                .OrderByDescending(alert => Math.Abs(Size(alert).ToCome))
                .ThenByDescending(alert => Math.Abs(Size(alert).SoFar)),
        ];
    }

    // The units of each row that a claim has ended, or that were retired.
    private static Dictionary<int, long> CountEnded(CalendarView view)
    {
        var byClaims = Enumerable
            .Range(0, view.Pattern == ClaimPattern.EndsUnit ? view.ClaimRows : 0)
            .Select(claim => (Row: view.Units.OfClaim(claim), view.Claims(claim).Ages.Count));
        var retired = view.Units.Retired.Select(each => (each.Row, each.Units.Count));
        return byClaims
            .Concat(retired)
            .AggregateBy(each => each.Row, 0L, (sum, each) => sum + each.Count)
            .ToDictionary();
    }

    private Alert AlertOf(Finding finding)
    {
        var cause = finding.Cause;
        var trial = finding.Trial;
        var value = cause.Units is null ? null : words.ValueOf(cause.Units);
        var timeline = table.Data.View.Timeline;
        var isDated = finding.Meaning == Meaning.Alert && timeline.LastDay is not null;
        return new Alert
        {
            Kind =
                cause.Batches is not null ? AlertKind.Batch
                : cause.Periods is not null ? AlertKind.Recent
                : AlertKind.Attribute,
            Part = table.Data.NameOf(cause.Part),
            Column = cause.Units is null ? null : words.ColumnOf(cause.Units),
            Value = value,
            From = finding.Periods is { From: var from } ? words.Label(from) : value!,
            To = finding.Periods is { To: var to } ? words.Label(to) : value!,
            Ongoing = finding.IsOpen,
            Units = (long)table.UnitsOf(cause),
            Observed = Math.Round(trial.Observed, 6),
            Expected = trial.Expected,
            RatioInterval = IntervalOf(trial),
            PValue = scan.Search.Threshold.PValue(trial.Statistic),
            ExcessClaims = costing.ExcessClaims(finding),
            ToComeInterval = costing.ToComeInterval(finding, options.Level),
            ExcessCost = costing.ExcessCost(finding),
            FirstDetectable = isDated ? timeline.DayAt(hindsight.FirstRaised(finding)) : null,
            Summary = $"{words.Describe(finding)}.",
            Affected = Affected(cause),
            Claims = table.ClaimsIn(cause).AggregateBy(placed => placed.Row, 0.0, (sum, placed) => sum + placed.Claims),
        };
    }

    // With no claims, the upper end is the mean at which none would be that rare.
    private Interval IntervalOf(Trial trial)
    {
        var tail = (1 - options.Level) / 2;
        var factor = Math.Exp(NormalTail.Quantile(1 - tail) * trial.Sd);
        return trial.Observed >= 1
            ? new Interval(trial.Ratio / factor, trial.Ratio * factor)
            : new Interval(0, (trial.Observed - Math.Log(tail)) / trial.Expected);
    }

    // A surge concerns every unit in service, so only those that claimed in it are listed.
    private IEnumerable<AffectedUnits> Affected(Cause cause)
    {
        var view = table.Data.View;
        var counted = table.ClaimsByRow(cause).ToDictionary();
        for (var row = 0; row < view.Units.Rows; row++)
        {
            if (cause.Periods is null ? table.HoldsKind(cause, table.Data.Kinds.OfRow(row)) : counted.ContainsKey(row))
            {
                var claims = Math.Round(counted.GetValueOrDefault(row), 6);
                yield return new AffectedUnits(row, view.Units.CountOf(row), claims, CanClaim(row));
            }
        }
    }

    private bool CanClaim(int row)
    {
        var view = table.Data.View;
        var ages = view.Lots[view.Units.LotOf(row)].Ages;
        var isUnderCover = ages.Age < ages.Cover(table.Data.Terms.Warranty);
        return isUnderCover && endedByRow.Value.GetValueOrDefault(row) < view.Units.CountOf(row);
    }
}
