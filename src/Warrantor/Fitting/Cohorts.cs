using Warrantor.Inputs;

namespace Warrantor.Fitting;

/// <summary>Claims made after one age and up to another, or at one age if the two are equal.</summary>
/// <param name="From">The earliest age.</param>
/// <param name="To">The latest age.</param>
/// <param name="Count">How many claims.</param>
public readonly record struct ClaimCount(double From, double To, long Count = 1);

/// <summary>Units sold together, and their claims so far.</summary>
/// <param name="Age">The time from their sale to the end of the data, whatever became of them.</param>
/// <param name="Units">How many were sold.</param>
/// <param name="Claims">Their claims by age.</param>
public sealed record Cohort(double Age, long Units, IReadOnlyList<ClaimCount> Claims)
{
    /// <summary>The age at which its claims ceased to be recorded, if that came before the end of the data.</summary>
    public double? ObservedTo { get; init; }

    internal double ObservedAge => Math.Min(Age, ObservedTo ?? Age);
}

/// <summary>Sales and claims by cohort, all seen up to one date, as in a Nevada chart.</summary>
public sealed class Cohorts : FieldData
{
    /// <summary>Checks the cohorts.</summary>
    /// <param name="cohorts">The cohorts, in any order.</param>
    /// <param name="repairable">A unit goes back into service after a claim, and may claim again.</param>
    public Cohorts(IEnumerable<Cohort> cohorts, bool repairable = false)
    {
        ArgumentNullException.ThrowIfNull(cohorts);
        (All, Repairable) = ([.. cohorts], repairable);
        foreach (var (index, cohort) in All.Index())
        {
            var claims = cohort.Claims.Sum(claim => claim.Count);
            if (
                !(cohort.Age is >= 0 and <= AllowedAttribute.Largest)
                || !(cohort.ObservedAge >= 0)
                || cohort.Units < (repairable ? Math.Min(claims, 1) : claims)
                || !cohort.Claims.All(claim =>
                    claim.Count >= 0
                    && claim.From >= 0
                    && claim.To >= claim.From
                    && claim.To > 0
                    && claim.To <= cohort.ObservedAge * (1 + 1e-12)
                )
            )
            {
                throw new InvalidInputException(
                    Text.Of($"cohorts.{index}"),
                    "needs claims at ages above 0 and up to the last at which it was observed, and no more of them than units unless these are repairable"
                );
            }

            (Units, Failures) = (Units + cohort.Units, Failures + claims);
        }
    }

    internal IReadOnlyList<Cohort> All { get; }

    internal bool Repairable { get; }
}
