using Warrantor.Claims;

namespace Warrantor.Fitting;

/// <summary>Why a covariate cannot be used, and what to do about it.</summary>
internal static class CovariateRefusals
{
    public static InvalidInputException Of(Covariate covariate, string reason) =>
        new("covariate", $"{Spelling.Quote(covariate.Column)} {reason}");

    public static InvalidInputException OfGiven(Covariate covariate, string value, string reason) =>
        new("given", $"has {Spelling.Quote(value)} for {Spelling.Quote(covariate.Column)}, which {reason}");

    public static InvalidInputException NotOfUnits(Covariate covariate, Grouping? found) =>
        Of(
            covariate,
            found is null
                ? "is no attribute of the units"
                : "is known only for the units that failed; give it for every unit, or if it names modes use --by"
        );

    public static InvalidInputException Missing(Covariate covariate, long units) =>
        Of(
            covariate,
            Text.Of($"has no value for {units:N0} of the units; fill it in, or leave those out with --where")
        );

    public static InvalidInputException Constant(Covariate covariate, string value) =>
        Of(covariate, $"is constant, at {Spelling.Quote(value)}, so the data cannot show its effect; leave it out");

    public static InvalidInputException TooManyLevels(Covariate covariate, int levels, int most) =>
        Of(
            covariate,
            Text.Of($"has {levels:N0} different values that are not all numbers, and {most} is the limit; merge some")
        );

    public static InvalidInputException FailsOnlyAt(Covariate covariate, double amount) =>
        Of(
            covariate,
            Text.Of($"is {amount:G6} for every failure, so its effect has no finite size; ")
                + $"for a bound at each of its other values, give it as category:{covariate.Column}"
        );

    public static InvalidInputException Collinear(Covariate covariate, IEnumerable<string> others) =>
        Of(
            covariate,
            $"is collinear with {string.Join(" and ", others.Select(Spelling.Quote))}, "
                + "so their effects cannot be told apart; leave one of them out"
        );
}
