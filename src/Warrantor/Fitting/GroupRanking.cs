using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>A group's own fit, with the failures that the whole's lifetime would give it.</summary>
internal sealed record GroupBesideWhole(FitGroup Fit, double Expected);

/// <summary>
/// Ranks groups by how bad their failures show them to be at least. A group's own lifetime will not do: from one early
/// failure among young units, it can put nearly all as failed by the end of cover.
/// </summary>
internal static class GroupRanking
{
    /// <param name="groups">The groups, with their chances of failure.</param>
    /// <param name="areModes">Whether they all have the same units, so that their chances can be compared.</param>
    /// <param name="level">Of the intervals.</param>
    public static List<FitGroup> Rank(IReadOnlyList<GroupBesideWhole> groups, bool areModes, double level)
    {
        var scale = groups.Sum(group => (double)group.Fit.Data.Failures) / groups.Sum(group => group.Expected);
        var rated = groups.Select(group => areModes ? group.Fit : WithRate(group.Fit, scale * group.Expected, level));
        double? AtLeast(FitGroup group) =>
            areModes
                ? group.FailureProbability * PoissonMeans.Of(group.Data.Failures, level).Lower / group.Data.Failures
                : group.RelativeRateInterval?.Lower;

        // Among many groups, some lone failure always comes very early.
        return [.. rated.OrderByDescending(group => Math.Min(2, group.Data.Failures)).ThenByDescending(AtLeast)];
    }

    private static FitGroup WithRate(FitGroup group, double expected, double level)
    {
        var (lower, upper) = PoissonMeans.Of(group.Data.Failures, level);
        return expected > 0 && double.IsFinite(upper / expected)
            ? group with
            {
                RelativeRate = group.Data.Failures / expected,
                RelativeRateInterval = new Interval(lower / expected, upper / expected),
            }
            : group;
    }
}
