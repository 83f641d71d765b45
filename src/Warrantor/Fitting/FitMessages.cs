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

    public static string ModelFailed(FailedModel model) => $"The {model.Name} model failed: {model.Reason}.";

    public static string GroupsFailed(int failed, int groups, string firstName, string? firstError) =>
        Text.Of($"No answer for {failed:N0} of {groups:N0} groups, such as '{firstName}'. {firstError}");

    public static string ThinGroups(int thin, int groups, int fewFailures) =>
        Text.Of($"The rank of a group with fewer than {fewFailures} failures is mostly chance; ")
        + Text.Of($"that is {thin:N0} of {groups:N0}.");
}
