using Warrantor.Claims;

namespace Warrantor.Fitting;

/// <summary>What a reader must know about data and the models fitted to them.</summary>
internal static class FitWarnings
{
    public const int FewFailures = 10;

    /// <summary>The warnings that hold for whatever is done with the fit.</summary>
    public static IEnumerable<string> Of(ModelRanking ranking, double? warranty)
    {
        var (seen, best) = (ranking.Seen, ranking.Best);
        if (seen.LateClaims > 0)
        {
            yield return LateClaims(seen, warranty);
        }

        if (DeadStop.Age(seen.Tallies) is { } stop)
        {
            yield return Text.Of(
                $"Claims stop dead at about age {stop:G3}, though many units are older. If the warranty ends there, give its length (--warranty): counting older units as survivors flatters the product."
            );
        }

        if (seen.Failures < FewFailures)
        {
            yield return Text.Of(
                $"There {(seen.Failures == 1 ? "is only 1 failure" : $"are only {seen.Failures} failures")}, so the parameters are uncertain and their intervals are rough."
            );
        }

        if (
            seen.Log is { } log
            && ranking.Estimates.Any(estimate => estimate.Name != "power-law")
            && Ties(log) is > 0 and var ties
        )
        {
            yield return Text.Of(
                $"{ties:N0} {(ties == 1 ? "repair is" : "repairs are")} tied with another of the same unit at the same age, where the renewal and Kijima likelihoods have no maximum. Those models take each tie as one visit: all its repairs count, and the age is cut once."
            );
        }

        if (best.Note is { } note)
        {
            yield return $"{best.Name}: {note}";
        }
    }

    /// <summary>The warnings about the table of models itself.</summary>
    public static IEnumerable<string> OfModels(ModelRanking ranking)
    {
        var median = ranking.Best.Law.Lifetime.Quantile(0.5);
        if (double.IsFinite(median) && median > 3 * ranking.Seen.OldestAge)
        {
            yield return Text.Of(
                $"The median life, {median:G3}, is an extrapolation far past the oldest age seen, {ranking.Seen.OldestAge:G4}. Trust the model within the data's ages only."
            );
        }

        foreach (var estimate in ranking.Estimates.Skip(1))
        {
            if (estimate.OnBound == "q")
            {
                yield return $"{estimate.Name}: {estimate.Note}";
            }
            else if (
                estimate.Name == "weibull"
                && estimate.Law.Lifetime.Parameters["scale"] > 1e4 * ranking.Seen.OldestAge
            )
            {
                yield return "The Weibull's scale is an extrapolation many orders of magnitude past the data, and means little by itself.";
            }
        }

        foreach (var failed in ranking.Failed)
        {
            yield return $"The {failed.Name} model failed: {failed.Reason}.";
        }
    }

    private static string LateClaims(Observations seen, double? warranty)
    {
        var end = seen.View.HasOwnCover
            ? "the end of the unit's own cover"
            : Text.Of($"the warranty's end at age {warranty:G6}");
        return seen.LateClaims == 1
            ? $"1 claim came after {end} and was left out."
            : Text.Of($"{seen.LateClaims:N0} claims came after {end} and were left out.");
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
