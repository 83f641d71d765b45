using Warrantor.Claims;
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
}

/// <summary>Sales and claims by cohort, all seen up to one date, as in a Nevada chart.</summary>
public sealed class Cohorts : FieldData
{
    private const double Rounding = 1e-12;

    private const string Rule =
        "needs claims at ages above 0 and up to the last at which it was observed, "
        + "and no more of them than units unless these are repairable";

    /// <summary>Checks the cohorts.</summary>
    /// <param name="cohorts">The cohorts, in any order.</param>
    /// <param name="repairable">A unit goes back into service after a claim, and may claim again.</param>
    public Cohorts(IEnumerable<Cohort> cohorts, bool repairable = false)
        : base(ViewOf(cohorts, repairable)) { }

    private static AgeView ViewOf(IEnumerable<Cohort> cohorts, bool repairable)
    {
        ArgumentNullException.ThrowIfNull(cohorts);
        var view = new AgeView(repairable ? ClaimPattern.Counts : ClaimPattern.EndsUnit, hasCalendar: true);
        foreach (var (index, cohort) in cohorts.Index())
        {
            var units = new AgedUnits(cohort.Age, cohort.Units)
            {
                RecordEnd = cohort.ObservedTo ?? double.PositiveInfinity,
            };
            if (!IsSound(units, cohort.Claims, repairable))
            {
                throw new InvalidInputException(Text.Of($"cohorts.{index}"), Rule);
            }

            view.Add(units);
            foreach (var claims in cohort.Claims.Where(claims => claims.Count > 0))
            {
                view.Add(new AgedClaims(claims.From, claims.To, claims.Count));
            }
        }

        return view;
    }

    private static bool IsSound(AgedUnits units, IReadOnlyList<ClaimCount> claims, bool repairable)
    {
        var total = claims.Sum(claim => claim.Count);
        var fewestUnits = repairable ? Math.Min(total, 1) : total;
        var oldest = units.ObservedAge * (1 + Rounding);
        return units is { Age: >= 0 and <= AllowedAttribute.Largest, ObservedAge: >= 0 }
            && units.Count >= fewestUnits
            && claims.All(claim =>
                claim is { Count: >= 0, From: >= 0, To: > 0 } && claim.From <= claim.To && claim.To <= oldest
            );
    }
}
