using Warrantor.Claims;
using Warrantor.Lifetimes;

namespace Warrantor.Fitting.Likelihoods;

internal static class Exposure
{
    /// <summary>
    /// The failures that a lifetime expects: the sum of its cumulative hazard over the time that each unit was at risk.
    /// </summary>
    public static double Of(Tallies tallies, Lifetime lifetime)
    {
        double Sum(IEnumerable<(double Age, double Count)> units) =>
            units.Sum(each => each.Count * lifetime.CumulativeHazard(each.Age));
        var inSpans = tallies.Between.Select(span => ((span.Key.From + span.Key.To) / 2, span.Value));
        var ended = tallies.Recurring ? 0 : Sum(tallies.Failed.Entries().Concat(inSpans));
        return Sum(tallies.Running.Entries()) + ended - Sum(tallies.Entered.Entries());
    }
}
