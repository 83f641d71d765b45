using MathNet.Numerics.Distributions;
using Warrantor.Claims;
using Warrantor.Lifetimes;

namespace Warrantor.Fitting;

/// <summary>A group's own fit, with the failures that the whole's lifetime would give it.</summary>
internal sealed record GroupBesideWhole(FitGroup Fit, double Expected);

/// <summary>
/// Ranks groups by how bad their failures show them to be at least. A group's own lifetime will not do: from one early
/// failure among young units, it can put nearly all as failed by the end of cover.
/// </summary>
internal static class GroupRanking
{
    /// <summary>The sum of the cumulative hazard over the time that each unit was at risk.</summary>
    public static double ExpectedFailures(Tallies tallies, Lifetime lifetime)
    {
        double Sum(IEnumerable<(double Age, double Count)> units) =>
            units.Sum(each => each.Count * lifetime.CumulativeHazard(each.Age));
        var inSpans = tallies.Between.Select(span => ((span.Key.From + span.Key.To) / 2, span.Value));
        var ended = tallies.Recurring ? 0 : Sum(tallies.Failed.Entries().Concat(inSpans));
        return Sum(tallies.Running.Entries()) + ended - Sum(tallies.Entered.Entries());
    }

    /// <param name="groups">The groups, with their chances of failure.</param>
    /// <param name="areModes">Whether they all have the same units, so that their chances can be compared.</param>
    /// <param name="level">Of the intervals.</param>
    public static List<FitGroup> Rank(IReadOnlyList<GroupBesideWhole> groups, bool areModes, double level)
    {
        var scale = groups.Sum(group => (double)group.Fit.Data.Failures) / groups.Sum(group => group.Expected);
        var rated = groups.Select(group => areModes ? group.Fit : WithRate(group.Fit, scale * group.Expected, level));
        double? AtLeast(FitGroup group) =>
            areModes
                ? group.FailureProbability * MeansOf(group.Data.Failures, level).Lower / group.Data.Failures
                : group.RelativeRateInterval?.Lower;

        // Among many groups, some lone failure always comes very early.
        return [.. rated.OrderByDescending(group => Math.Min(2, group.Data.Failures)).ThenByDescending(AtLeast)];
    }

    private static FitGroup WithRate(FitGroup group, double expected, double level)
    {
        var (lower, upper) = MeansOf(group.Data.Failures, level);
        return expected > 0 && double.IsFinite(upper / expected)
            ? group with
            {
                RelativeRate = group.Data.Failures / expected,
                RelativeRateInterval = new Interval(lower / expected, upper / expected),
            }
            : group;
    }

    // The means of a Poisson count that make it neither too high nor too low (Garwood, 1936).
    private static Interval MeansOf(long count, double level)
    {
        // With more, Wilson and Hilferty's cube is as good, and far quicker.
        const int MostExact = 100;
        static double Quantile(double shape, double chance) =>
            shape <= MostExact
                ? Gamma.InvCDF(shape, 1, chance)
                : shape * Math.Pow(1 - (1 / (9 * shape)) + (Normal.InvCDF(0, 1, chance) / (3 * Math.Sqrt(shape))), 3);
        var tail = (1 - level) / 2;
        return new Interval(count == 0 ? 0 : Quantile(count, tail), Quantile(count + 1, 1 - tail));
    }
}
