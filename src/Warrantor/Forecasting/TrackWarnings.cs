namespace Warrantor.Forecasting;

/// <summary>Where a forecast is at odds with what has lately happened.</summary>
internal static class TrackWarnings
{
    private const int LatestPeriods = 3;

    // The first period is far from the latest if it differs by this factor, and by so many standard errors.
    private const double Far = 1.5;
    private const double StandardErrors = 3;

    public static IEnumerable<string> Of(ForecastResult forecast, OnFile? onFile, ForecastOptions options)
    {
        var missed = forecast.TrackRecord.Where(check => !check.Covered).ToList();
        if (missed.Count > 0)
        {
            var listed = string.Join("; ", missed.Select(Describe));
            yield return Text.Of(
                $"In {missed.Count} of {forecast.TrackRecord.Count} back-tests, what came was outside the interval: "
                    + $"{listed}. "
            ) + "This fleet has changed faster than the model allowed for, so treat today's interval as too narrow.";
        }

        if (onFile is not null && options.Holdout is null && FarFromLatest(forecast, onFile) is { } warning)
        {
            yield return warning;
        }
    }

    private static string Describe(PastForecast check)
    {
        var when = check.AsOf is { } day ? Text.Of($"from {day:O}") : Text.Of($"from {check.Span:G4} back");
        return Text.Of($"{when}, {check.Actual:N0} claims against {check.Lower:N0} to {check.Upper:N0}");
    }

    private static string? FarFromLatest(ForecastResult forecast, OnFile onFile)
    {
        // Shorter spans would cut the periods by which the claims are dated.
        var timeline = onFile.Timeline;
        if (timeline.Periods <= LatestPeriods || forecast.PeriodLength > LatestPeriods * timeline.Step)
        {
            return null;
        }

        var span = -timeline.Edges[timeline.Periods - LatestPeriods];
        var share = forecast.PeriodLength / span;
        var latest = share * onFile.Between(-span, 0).Claims;
        var first = forecast.Periods[0].Expected;
        var larger = Math.Max(first, latest);
        var isFar =
            larger > Far * Math.Min(first, latest)
            && Math.Abs(first - latest) > StandardErrors * Math.Sqrt(larger * share);
        if (!isFar || Math.Abs(first - latest) < 1)
        {
            return null;
        }

        var causes =
            first < latest
                ? "Cover running out, a season, or early failures with no future sales can each do that"
                : "Wear-out, a season, or a growing fleet can each do that";
        return Text.Of(
            $"The first period's forecast, {first:N0} claims, is far from the {latest:N0} of the latest periods. "
                + $"{causes}; check that one does."
        );
    }
}
