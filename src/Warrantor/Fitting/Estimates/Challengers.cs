using Warrantor.Fitting.Models;

namespace Warrantor.Fitting;

/// <summary>
/// Decides which of the flexible families the data support. AICc alone would often prefer one by chance, and its
/// guess past the data can be wild. So it must beat the simpler models by Schwarz's (1978) stricter criterion.
/// </summary>
internal static class Challengers
{
    private const int FewestFailures = 20;
    private const int AgesForEachParameter = 2;

    // In twice the log-likelihood: the least that a challenger must gain at all, and for each parameter that it adds.
    private const double LeastGain = 4;

    // A search of many peaks is not worth its time where the best model so far shows no sign of strain.
    private const double LeastSurprise = 2;

    /// <param name="challengers">The simplest first.</param>
    /// <param name="established">The ranking without them.</param>
    /// <param name="data">The data.</param>
    /// <param name="tryFit">Gives null for a model that has no peak.</param>
    public static List<Estimate> ThatWin(
        IReadOnlyList<FailureModel> challengers,
        ModelRanking established,
        FitData data,
        Func<FailureModel, Estimate?> tryFit
    )
    {
        var winners = new List<Estimate>();
        foreach (var model in challengers.Where(model => IsWorthTrying(model, established, data)))
        {
            // A Gompertz and a gentle bathtub look alike and end differently, so AICc is left to weigh the two.
            var rivals = established.Estimates.Concat(winners.Where(winner => !winner.Model.HasOnePeak));
            double Needed(int parameters) => rivals.Max(rival => ToBeat(rival, parameters, data.Seen.Failures));
            var isPromising =
                established.Goodness?.Verdict is { Passed: false }
                || model.MayReach(Needed(model.Parameters.Count), data);
            var fitted = isPromising ? tryFit(model) : null;
            if (fitted is { IsFragile: false } && fitted.Peak.Value > Needed(fitted.ParameterCount))
            {
                winners.Add(fitted);
            }
        }

        return winners;
    }

    private static bool IsWorthTrying(FailureModel model, ModelRanking established, FitData data) =>
        data.Seen.Failures >= FewestFailures
        && data.DistinctFailureAges >= AgesForEachParameter * model.Parameters.Count
        && (model.HasOnePeak || established.Goodness?.Surprise > LeastSurprise);

    /// <summary>The log-likelihood that a challenger must pass.</summary>
    private static double ToBeat(Estimate rival, int parameters, long failures)
    {
        var added = parameters - rival.ParameterCount;
        var gain = Math.Max(LeastGain, added * Math.Max(LeastGain, Math.Log(failures)));
        return rival.Peak.Value + (gain / 2);
    }
}
