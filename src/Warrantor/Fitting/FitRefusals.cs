using Warrantor.Claims;
using Warrantor.Fitting.Models;

namespace Warrantor.Fitting;

/// <summary>Why data cannot be fitted, and what to do about it.</summary>
internal static class FitRefusals
{
    public static InvalidInputException Unsuited(string model, AgeView view) =>
        new("model", $"is {model}, but these data {WhatTheyTake(view)}");

    public static NoAnswerException NoFailures(Observations seen) =>
        new(
            seen.LateClaims > 0
                ? "There are no failures to fit within the warranty. Check that it is in the data's unit of time."
                : "There are no failures to fit. Check the column that marks them, wait for more data, "
                    + "or give a lifetime's parameters yourself."
        );

    public static NoAnswerException NoModelFits(FailedModel first, bool wasChosen)
    {
        var otherwise = wasChosen ? ", or try a simpler model" : "";
        return new(
            $"The {first.Name} model cannot be fitted: {first.Reason}. "
                + $"Add data, above all the ages of the units that have not failed{otherwise}."
        );
    }

    private static string WhatTheyTake(AgeView view)
    {
        var models = string.Join(", ", ModelRegistry.Suiting(view).Select(model => model.Name));
        if (view.Pattern == ClaimPattern.EndsUnit)
        {
            return $"are first failures, and take {models}; if units go back into service, add --repairable";
        }

        var unseen = view.HasLateEntry ? ", not all of them seen" : "";
        return $"have repeated repairs{unseen}, and take {models}; to fit first failures, add --first-failure";
    }
}
