using Warrantor.Scanning;

namespace Warrantor.Forecasting;

/// <summary>Tells the reader of a forecast what a scan of the same claims found.</summary>
internal static class AlertWarnings
{
    /// <summary>How such a warning ends.</summary>
    public const string SeeMonitor = "For what it will cost, run warrantor monitor on the same files.";

    private const int MostNamed = 3;

    /// <param name="scan">The scan, if there was one.</param>
    /// <param name="isInFigures">Whether the forecast allows for it.</param>
    public static IEnumerable<string> Of(Scan? scan, bool isInFigures)
    {
        var alerts = scan?.Alerts.OrderByDescending(alert => alert.Trial.Observed - alert.Trial.Expected).ToList();
        if (alerts is null or [])
        {
            yield break;
        }

        var words = new FindingWords(scan!.Table.Data);
        var named = string.Concat(alerts.Take(MostNamed).Select(alert => $"{words.Describe(alert)}. "));
        var heading =
            alerts.Count == 1 ? "An alert: "
            : alerts.Count <= MostNamed ? Text.Of($"{alerts.Count} alerts: ")
            : Text.Of($"{alerts.Count} alerts, of which the largest so far are these: ");
        var lasts = alerts.Exists(alert => alert is { Cause.Periods: not null, IsOpen: true })
            ? ", and take the surge to last"
            : "";
        var allowance = isInFigures
            ? $"The forecast and the reserve include the excess{lasts}. "
            : "One lifetime for all units does not allow for that, as --model claim-rates does. ";
        yield return $"{heading}{named}{allowance}{SeeMonitor}";
    }
}
