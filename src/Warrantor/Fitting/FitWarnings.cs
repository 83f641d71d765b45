using Warrantor.Claims;

namespace Warrantor.Fitting;

/// <summary>What a reader must know about data and the models fitted to them.</summary>
internal static class FitWarnings
{
    public const int FewFailures = 10;

    // A median this many times the oldest age rests on the model, and not on the data.
    private const double FarMedian = 3;

    // A gap in the share failed is worth quoting if it is this much wider than so many standard errors.
    private const double LeastGap = 0.005;
    private const double ErrorsOfGap = 1;

    /// <summary>The warnings that hold whichever model is used.</summary>
    public static IEnumerable<string> OfData(Observations seen, double? warranty) =>
        OfCover(seen, warranty)
            .Concat(seen.Failures is > 0 and < FewFailures ? [FitMessages.FewFailures(seen.Failures)] : []);

    /// <summary>Those about where cover ends.</summary>
    public static IEnumerable<string> OfCover(Observations seen, double? warranty)
    {
        if (seen.LateClaims > 0)
        {
            yield return FitMessages.LateClaims(seen, warranty);
        }

        if (DeadStop.Find(seen) is { } stop)
        {
            yield return FitMessages.ClaimsStop(stop.Age);
        }
    }

    /// <summary>The warnings that hold for whatever is done with the fit.</summary>
    /// <param name="ranking">The fit.</param>
    /// <param name="options">Its options.</param>
    /// <param name="observed">What the data show with no model, where that has been worked out.</param>
    public static IEnumerable<string> Of(ModelRanking ranking, FitOptions options, ObservedCurves? observed = null) =>
        OfData(ranking.Seen, options.Warranty).Concat(OfBest(ranking, options, observed));

    /// <summary>Those of them that are about the best model.</summary>
    public static IEnumerable<string> OfBest(ModelRanking ranking, FitOptions options, ObservedCurves? observed = null)
    {
        var seen = ranking.Seen;
        foreach (var warning in ranking.Best.Effects?.Warnings ?? [])
        {
            yield return warning;
        }

        var tiesMatter = ranking.Estimates.Any(estimate => estimate.Model.RepairsTakeOffAge);
        var ties = tiesMatter ? Ties(seen.Log!) : 0;
        if (ties > 0)
        {
            yield return FitMessages.TiedRepairs(ties);
        }

        if (ranking.Best.Note is { } note)
        {
            yield return $"{ranking.Best.Name}: {note}";
        }

        if (ranking.Best.ScaleLowerBound is { } scale)
        {
            yield return FitMessages.NothingFailed(scale, ranking.Best.Law.Lifetime.Parameters["shape"], options.Level);
        }

        if (ranking.Goodness?.Verdict is { Passed: false } check)
        {
            var gap = observed is null ? "" : WidestGap(ranking, observed);
            var cure = FitMessages.CureOfPoorFit(
                wasChosen: (options.Model ?? options.Fix) is not null,
                LooksRounded(seen)
            );
            yield return $"{FitMessages.PoorFit(ranking.Best, check, gap)} {cure}";
        }
    }

    /// <summary>The warnings about the table of models itself.</summary>
    public static IEnumerable<string> OfModels(ModelRanking ranking)
    {
        var median = ranking.Best.Law.Lifetime.Quantile(0.5);
        if (double.IsFinite(median) && median > FarMedian * ranking.Seen.OldestAge && !ranking.Best.IsShortestLife)
        {
            yield return FitMessages.FarMedian(median, ranking.Seen.OldestAge);
        }

        foreach (var warning in OfNarrowWin(ranking))
        {
            yield return warning;
        }

        foreach (var rival in ranking.Estimates.Skip(1))
        {
            if (rival.Model.WarningAsRival(rival, ranking.Seen) is { } warning)
            {
                yield return warning;
            }
        }

        foreach (var failed in ranking.Failed)
        {
            yield return FitMessages.ModelFailed(failed);
        }
    }

    public static IEnumerable<string> OfNarrowWin(ModelRanking ranking) =>
        ranking.PastData().Best is var wary && !ReferenceEquals(wary, ranking.Best)
            ? [FitMessages.NarrowWin(ranking.Best.Name, wary.Name)]
            : [];

    public static IEnumerable<string> OfGroups(IReadOnlyList<(string Name, string? Error, long Failures)> groups)
    {
        var failed = groups.Where(group => group.Error is not null).ToList();
        if (failed is [var first, ..])
        {
            yield return FitMessages.GroupsFailed(failed.Count, groups.Count, first.Name, first.Error);
        }

        var thin = groups.Count(group => group.Error is null && group.Failures < FewFailures);
        if (thin > 0)
        {
            yield return FitMessages.ThinGroups(thin, groups.Count, FewFailures);
        }
    }

    private static bool LooksRounded(Observations seen) =>
        seen.Tallies is { Recurring: false, Failed: { Ages: [1 or 2, ..] } failed }
        && failed.Entries().All(each => double.IsInteger(each.Age));

    // Under late entry the curve leaves out whatever befell units before any was seen, so it cannot be compared.
    private static string WidestGap(ModelRanking ranking, ObservedCurves observed)
    {
        if (ranking.Seen.Tallies.Recurring || ranking.Seen.View.HasLateEntry)
        {
            return "";
        }

        var lifetime = ranking.Best.Law.Lifetime;
        double SureGap(CurvePoint point) =>
            Math.Abs(point.Value - lifetime.FailureProbability(point.Age)) - (ErrorsOfGap * (point.StandardError ?? 0));
        var widest = observed.Adjusted.Points.Where(point => point.Value < 1).MaxBy(SureGap);
        return widest is not null && SureGap(widest) > LeastGap
            ? FitMessages.WidestGap(widest.Age, widest.Value, lifetime.FailureProbability(widest.Age))
            : "";
    }

    private static long Ties(RepairHistories log)
    {
        long ties = 0;
        for (var history = 0; history < log.HistoryCount; history++)
        {
            var ages = log.RepairAges(history);
            for (var i = 1; i < ages.Length; i++)
            {
                ties += ages[i] == ages[i - 1] ? log.Count(history) : 0;
            }
        }

        return ties;
    }
}
