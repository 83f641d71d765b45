using Warrantor.Claims;

namespace Warrantor.Fitting;

/// <summary>What a reader must know about data and the models fitted to them.</summary>
internal static class FitWarnings
{
    public const int FewFailures = 10;

    // A median this many times the oldest age rests on the model, and not on the data.
    private const double FarMedian = 3;

    /// <summary>The warnings that hold whichever model is used.</summary>
    public static IEnumerable<string> OfData(Observations seen, double? warranty) =>
        OfCover(seen, warranty).Concat(seen.Failures < FewFailures ? [FitMessages.FewFailures(seen.Failures)] : []);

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
    public static IEnumerable<string> Of(ModelRanking ranking, double? warranty)
    {
        var seen = ranking.Seen;
        foreach (var warning in OfData(seen, warranty))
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
    }

    /// <summary>The warnings about the table of models itself.</summary>
    public static IEnumerable<string> OfModels(ModelRanking ranking)
    {
        var median = ranking.Best.Law.Lifetime.Quantile(0.5);
        if (double.IsFinite(median) && median > FarMedian * ranking.Seen.OldestAge)
        {
            yield return FitMessages.FarMedian(median, ranking.Seen.OldestAge);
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
