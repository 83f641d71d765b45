using Warrantor.Claims;

namespace Warrantor.Fitting;

/// <summary>The words of a fit's warnings. <see cref="FitWarnings"/> decides which apply.</summary>
internal static class FitMessages
{
    public const string TurnbullUnsettled =
        "Turnbull's estimate had not quite settled when it was stopped. The models do not depend on it.";

    public static string LateClaims(Observations seen, double? warranty)
    {
        var end = seen.View.HasOwnCover
            ? "the end of the unit's own cover"
            : Text.Of($"the warranty's end at age {warranty:G6}");
        return seen.LateClaims == 1
            ? $"1 claim came after {end} and was left out."
            : Text.Of($"{seen.LateClaims:N0} claims came after {end} and were left out.");
    }

    public static string ClaimsStop(double age) =>
        Text.Of($"Claims stop dead at about age {age:G3}, though many units are older. ")
        + "If the warranty ends there, give its length (--warranty): "
        + "counting older units as survivors flatters the product.";

    public static string WarrantyShown(double length) =>
        Text.Of($"Claims stop dead at about age {length:G6}, though many units are older, so that was taken as the ")
        + "warranty's length. If it is another, give it with --warranty; if cover has no end, give one beyond "
        + "every age that you study.";

    public static string FewFailures(long failures)
    {
        var few = failures == 1 ? "is only 1 failure" : Text.Of($"are only {failures} failures");
        return $"There {few}, so the parameters are uncertain and their intervals are rough.";
    }

    public static string TiedRepairs(long ties) =>
        Text.Of($"{ties:N0} {(ties == 1 ? "repair is" : "repairs are")} tied with another of the same unit ")
        + "at the same age, where the renewal and Kijima likelihoods have no maximum. "
        + "Those models take each tie as one visit: all its repairs count, and the age is cut once.";

    public static string FarMedian(double median, double oldestAge) =>
        Text.Of($"The median life, {median:G3}, is an extrapolation far past the oldest age seen, {oldestAge:G4}. ")
        + "Trust the model within the data's ages only.";

    public static string NothingFailed(double scale, double shape, double level) =>
        Text.Of($"Nothing has failed, so the figures are bounds and not estimates: with {100 * level:G4} % confidence ")
        + Text.Of($"the scale is at least {scale:G4}, and failures are at most those shown (an upper bound). ")
        + Text.Of(
            $"That holds only if the shape is {shape:G4}; try the lowest and the highest that you could believe."
        );

    /// <param name="best">The model.</param>
    /// <param name="check">Where it departs most.</param>
    /// <param name="gap">A sentence on the curves themselves, or nothing.</param>
    public static string PoorFit(Estimate best, FitCheck check, string gap)
    {
        var ages =
            check.From > 0
                ? Text.Of($"between ages {check.From:G3} and {check.To:G3}")
                : Text.Of($"up to age {check.To:G3}");
        var moved = best.Effects is null ? "" : " (moved to the given conditions)";
        return $"The {best.Name} model is a poor fit: it differs from the nonparametric estimate by more than chance. "
            + Text.Of(
                $"It expects {check.Expected:N0} failures {ages}{moved}, and there were {check.Failures:N0}.{gap} "
            )
            + "Its intervals do not allow for that.";
    }

    /// <param name="wasChosen">Whether the poor model is the only one that was tried.</param>
    /// <param name="looksRounded">Whether the failures' ages are a few whole numbers.</param>
    public static string CureOfPoorFit(bool wasChosen, bool looksRounded)
    {
        var cure = wasChosen
            ? "Leave out --model and --fix to rank the others."
            : "Unlike groups or modes can do this (see --by), and so can claims heaped on some ages.";
        return looksRounded
            ? $"If the ages were rounded, give each failure's as two columns, lower and upper. {cure}"
            : cure;
    }

    public static string WidestGap(double age, double shown, double modelled) =>
        Text.Of($" By age {age:G3} it puts {100 * modelled:G2} % failed, where the data show {100 * shown:G2} %.");

    public static string NarrowWin(string winner, string rival) =>
        $"The {winner} model says that most survivors will never fail, but it beats {rival} only narrowly, as a lull "
        + $"in the failures can make it do. Past the data, forecasts and scenarios go by {rival}.";

    public static string ModesTakenAsSteady(int modes, string firstName)
    {
        var which =
            modes == 1
                ? $"The mode {Spelling.Quote(firstName)} is"
                : Text.Of($"{modes:N0} modes, such as {Spelling.Quote(firstName)}, are");
        return $"{which} taken as exponential in the combined lifetime, having too few failures for another model.";
    }

    public static string OfMode(string name, string warning) => $"Mode {Spelling.Quote(name)}: {warning}";

    public static string MoreOfModes(int warnings) =>
        Text.Of(
            $"There are {warnings:N0} more warnings on single modes. 'warrantor fit' with --by and --json has them all."
        );

    public static string ModesNotCombined(string reason) =>
        $"The modes were not combined, since one has no answer. {reason}";

    public static string ModelFailed(FailedModel model) => $"The {model.Name} model failed: {model.Reason}.";

    public static string GroupsFailed(int failed, int groups, string firstName, string? firstError) =>
        Text.Of($"No answer for {failed:N0} of {groups:N0} groups, such as '{firstName}'. {firstError}");

    public static string ThinGroups(int thin, int groups, int fewFailures) =>
        Text.Of($"The rank of a group with fewer than {fewFailures} failures is mostly chance; ")
        + Text.Of($"that is {thin:N0} of {groups:N0}.");
}
