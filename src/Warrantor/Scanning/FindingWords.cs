using System.Globalization;
using Warrantor.Claims;

namespace Warrantor.Scanning;

/// <summary>Says what a scan found.</summary>
internal sealed class FindingWords(ScanData data)
{
    /// <summary>Beyond this, a ratio only says that there is next to nothing to compare with.</summary>
    public const double HighestRatio = 100;

    private Timeline Timeline => data.View.Timeline;

    private string Made => data.View.HasBuildDates ? "built" : "sold";

    public static string Times(double ratio) =>
        ratio switch
        {
            > HighestRatio => Text.Of($"over {HighestRatio} times"),
            >= 10 => Text.Of($"{ratio:F0} times"),
            >= 1.5 => Text.Of($"{ratio:F1} times"),
            _ => Text.Of($"{ratio:F2} times"),
        };

    /// <summary>Such as 2025-03, or the period's number from 1 if the data have no dates.</summary>
    public string Label(int period) =>
        Timeline.DatesOf(period) is { IsDate: true } dates ? dates.ToString() : Text.Of($"{period + 1}");

    public string ColumnOf(Selection units) => data.Kinds.Columns[units.Column].Name;

    public string ValueOf(Selection units, int place = 0) =>
        data.Kinds.Columns[units.Column].Label(units.Values[place]);

    /// <summary>A sentence with no full stop.</summary>
    public string Describe(Finding finding)
    {
        var cause = finding.Cause;
        var trial = finding.Trial;
        var part = data.NameOf(cause.Part) is { } name ? $" for {Spelling.Quote(name)}" : "";
        var whose = cause.Units is { } units
            ? $" whose {Spelling.Quote(ColumnOf(units))} is {Spelling.Quote(ValueOf(units))}"
            : "";
        var goesOn = finding.IsLasting || (finding.IsOpen && !trial.IsExcess);
        var when = finding.Periods is { } periods ? When(periods, goesOn) : "";
        var howOften = trial.IsExcess
            ? $"{Times(trial.Ratio)} as often as"
            : Text.Of($"{100 * (1 - trial.Ratio):F0} % less often than");
        if (cause.Periods is not null)
        {
            var claimed = goesOn ? "have claimed" : "claimed";
            return $"{char.ToUpperInvariant(when[0])}{when[1..]}, units{whose} {claimed}{part} {howOften} expected";
        }

        var subject = cause.Batches is null ? $"Units{whose}" : $"Units {Made} {when}{whose}";
        if (trial.Observed == 0)
        {
            return $"{subject} have made no claim{part}";
        }

        var others =
            cause.Batches is null ? "the others"
            : finding.IsOpen && cause.Units is null ? "earlier ones"
            : "expected";
        return $"{subject} claim{part} {howOften} {others}";
    }

    /// <summary>Such as "in March and April 2025", or "since March 2025".</summary>
    public string When(Run periods, bool goesOn = false)
    {
        var first = Timeline.DatesOf(periods.From);
        var last = Timeline.DatesOf(periods.To);
        var sharesYear = IsMonth(first) && first.Start!.Value.Year == last.Start!.Value.Year;
        var start = sharesYear ? first.Start!.Value.ToString("MMMM", CultureInfo.InvariantCulture) : Name(periods.From);
        return periods.Length switch
        {
            _ when goesOn => $"since {Name(periods.From)}",
            1 => $"in {Name(periods.From)}",
            2 => $"in {start} and {Name(periods.To)}",
            _ => $"from {start} to {Name(periods.To)}",
        };
    }

    private static bool IsMonth(DatePeriod dates) => dates is { IsDate: true, Unit: DateUnit.Month, Solar: false };

    private string Name(int period) =>
        Timeline.DatesOf(period) switch
        {
            var dates when IsMonth(dates) => dates.Start!.Value.ToString("MMMM yyyy", CultureInfo.InvariantCulture),
            { IsDate: true } => Label(period),
            _ => $"period {Label(period)}",
        };
}
