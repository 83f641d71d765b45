using Warrantor.Claims;

namespace Warrantor.Fitting;

/// <summary>
/// What the data show with no model, to set beside the best one. Each curve is worked out when asked for.
/// </summary>
internal sealed class ObservedCurves(ModelRanking ranking, NonparametricEstimate plain, double level)
{
    /// <summary>With covariates, each age is first moved to the given conditions.</summary>
    public NonparametricEstimate Adjusted =>
        field ??= ranking.Best.Effects is null ? plain : Of(ranking.Adjusted, log: null, level, CancellationToken.None);

    /// <summary>The share of units that have failed at least once. Null where the data do not tell.</summary>
    public NonparametricEstimate? FirstFailures
    {
        get
        {
            if (!ranking.Seen.Tallies.Recurring)
            {
                return Adjusted;
            }

            var firsts = ranking.Seen.Log is { } log && ranking.Best.Effects is null ? FirstRepairs(log) : null;
            return firsts?.Failures > 0 ? ProductLimit.Of(firsts, level, CancellationToken.None) : null;
        }
    }

    public IReadOnlyList<AgeBand> Bands => ranking.Goodness?.Bands ?? [];

    public static NonparametricEstimate Of(
        Tallies tallies,
        RepairHistories? log,
        double level,
        CancellationToken cancellation
    ) => tallies.Recurring ? MeanCumulative.Of(tallies, log, level) : ProductLimit.Of(tallies, level, cancellation);

    // A unit that was first seen late may have failed before.
    private static Tallies FirstRepairs(RepairHistories log)
    {
        var firsts = new Tallies(recurring: false);
        foreach (var history in Enumerable.Range(0, log.HistoryCount).Where(history => log.EntryAge(history) == 0))
        {
            if (log.RepairAges(history) is [var first, ..])
            {
                firsts.Failed.Add(first, log.Count(history));
                continue;
            }

            foreach (var (age, share) in log.Watches(history))
            {
                firsts.Running.Add(age, share * log.Count(history));
            }
        }

        return firsts;
    }
}
