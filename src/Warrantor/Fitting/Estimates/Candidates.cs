using Warrantor.Claims;
using Warrantor.Fitting.Models;

namespace Warrantor.Fitting;

/// <summary>The models that some data and options call for.</summary>
/// <param name="Always">Those that are fitted and ranked whatever the data show.</param>
/// <param name="Challengers">Those that are ranked only if they clearly win.</param>
internal sealed record Candidates(IReadOnlyList<FailureModel> Always, IReadOnlyList<FailureModel> Challengers)
{
    /// <exception cref="InvalidInputException">The options do not suit the data.</exception>
    /// <exception cref="NoAnswerException">There are no failures, and no shape is given.</exception>
    public static Candidates For(Observations seen, FitOptions options)
    {
        var suited = ModelRegistry.Suiting(seen.View);
        var known = KnownValue.Parse(options.Fix);
        var hasCovariates = options.Covariates.Count > 0;
        var chosen = Chosen(suited, options.Model, known, seen.View);
        if (hasCovariates && chosen is not (null or LifetimeModel))
        {
            throw FitRefusals.TakesNoCovariates(chosen, suited);
        }

        var held = known is null ? null : new FixedModel(chosen!, known);
        if (seen.Failures == 0)
        {
            var hasBound = known is not null && chosen is WeibullModel or PowerLawModel && !hasCovariates;
            return hasBound
                ? new([new UnfailedModel(chosen!, known!.Value, options.Level)], [])
                : throw FitRefusals.NoFailures(seen, options);
        }

        if (chosen is not null)
        {
            return new([held ?? chosen], []);
        }

        var established = suited.Where(model => !model.IsChallenger).ToList();
        return hasCovariates
            ? new([.. established.OfType<LifetimeModel>().Where(model => model.HasOnePeak)], [])
            : new(established, [.. suited.Except(established)]);
    }

    // A parameter that is fixed chooses the first model that has it.
    private static FailureModel? Chosen(
        IReadOnlyList<FailureModel> suited,
        string? name,
        KnownValue? known,
        AgeView view
    )
    {
        if (name is not null)
        {
            return suited.FirstOrDefault(model => model.Name == name) ?? throw FitRefusals.Unsuited(name, view);
        }

        return known is null
            ? null
            : suited.FirstOrDefault(model =>
                model.Parameters.Any(each => each.Name == known.Name && each.Fixing is not null)
            ) ?? throw FitRefusals.CannotFix(null, known.Name);
    }
}
