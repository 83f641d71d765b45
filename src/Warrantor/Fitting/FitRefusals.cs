using Warrantor.Claims;
using Warrantor.Fitting.Models;

namespace Warrantor.Fitting;

/// <summary>Why data cannot be fitted, and what to do about it.</summary>
internal static class FitRefusals
{
    public static InvalidInputException Unsuited(string model, AgeView view) =>
        new("model", $"is {model}, but these data {WhatTheyTake(view)}");

    public static NoAnswerException NoFailures(Observations seen, FitOptions options)
    {
        if (seen.LateClaims > 0)
        {
            return new(
                "There are no failures to fit within the warranty. Check that it is in the data's unit of time."
            );
        }

        var without = options.Covariates.Count > 0 ? " and no --covariate" : "";
        var bound = options.Model is null
            ? $"or for a bound on the life, give a Weibull's shape with --fix shape=B{without}"
            : $"or for a bound on the life, give a Weibull's shape with --fix shape=B, and no --model{without}";
        return new($"There are no failures to fit. Check the column that marks them, wait for more data, {bound}.");
    }

    /// <param name="model">The model that was chosen, if one was.</param>
    /// <param name="parameter">What was to be fixed.</param>
    public static InvalidInputException CannotFix(FailureModel? model, string parameter)
    {
        var own = model is { HasOnePeak: true }
            ? model.Parameters.FirstOrDefault(each => each.Fixing is not null)
            : null;
        var reason = (model, own) switch
        {
            (null, _) => "only a shape, or a lognormal's sigma, can be fixed",
            (_, null) => $"the {model.Name} model has nothing that can be fixed; leave out --model",
            _ => $"the {model.Name} model can have only its {own.Name} fixed",
        };
        return new("fix", $"names {Spelling.Quote(parameter)}, but {reason}");
    }

    public static InvalidInputException TakesNoCovariates(FailureModel model, IEnumerable<FailureModel> suited)
    {
        var others = string.Join(" or ", suited.OfType<LifetimeModel>().Select(each => each.Name));
        return new("model", $"is {model.Name}, which takes no covariates; choose {others}");
    }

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
