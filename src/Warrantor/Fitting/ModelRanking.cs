using Warrantor.Claims;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>Every model that suits the data, best first, and those that could not be fitted.</summary>
internal sealed record ModelRanking(
    Observations Seen,
    IReadOnlyList<Estimate> Estimates,
    IReadOnlyList<FailedModel> Failed
)
{
    public static readonly string[] FirstFailureModels =
    [
        "exponential",
        "weibull",
        "lognormal",
        "gamma",
        "loglogistic",
        "weibull-defective",
    ];
    public static readonly string[] RepairModels = ["power-law", "renewal", "kijima-1", "kijima-2"];

    public Estimate Best => Estimates[0];

    public static ModelRanking Of(Observations seen, FitOptions options, RunOptions run)
    {
        var suited = ModelsFor(seen.View);
        if (options.Model is { } chosen && !suited.Contains(chosen))
        {
            throw new InvalidInputException("model", $"is {chosen}, but these data {WhatTheyTake(seen.View)}");
        }

        if (seen.Failures == 0)
        {
            throw new NoAnswerException(
                seen.LateClaims > 0
                    ? "There are no failures to fit within the warranty. Check that it is in the data's unit of time."
                    : "There are no failures to fit. Check the column that marks them, wait for more data, or give a lifetime's parameters yourself."
            );
        }

        var fits = new LifetimeFits(seen, run.Cancellation);
        var outcomes = Workers.Map(options.Model is null ? suited : [options.Model], run, name =>
            Attempt(name, seen, fits, run.Cancellation)
        );
        var size = seen.Units + (seen.Tallies.Recurring ? seen.Failures : 0);
        var estimates = outcomes
            .OfType<Estimate>()
            .Select(estimate => estimate with { SampleSize = size })
            .OrderBy(estimate => estimate.Aicc ?? double.PositiveInfinity)
            .ThenBy(estimate => estimate.ParameterCount)
            .ToList();
        FailedModel[] failed = [.. outcomes.OfType<FailedModel>()];
        return estimates.Count > 0
            ? new(seen, estimates, failed)
            : throw new NoAnswerException(
                $"The {failed[0].Name} model cannot be fitted: {failed[0].Reason}. Add data, above all the ages of the units that have not failed{(options.Model is null ? "" : ", or try a simpler model")}."
            );
    }

    /// <summary>Each model's share of the evidence: exp(−AICc/2), scaled to sum to 1 (Akaike, 1978). One on a bound is a simpler model over again, and has none.</summary>
    public double[] Weights()
    {
        var odds = Estimates
            .Select(
                (estimate, rank) =>
                    rank == 0 ? 1
                    : estimate.OnBound is not null ? 0
                    : Math.Exp(((Best.Aicc - estimate.Aicc) ?? double.NegativeInfinity) / 2)
            )
            .ToArray();
        return Array.ConvertAll(odds, each => each / odds.Sum());
    }

    // A virtual age needs every repair that a unit has had.
    private static string[] ModelsFor(AgeView view) =>
        view switch
        {
            { Pattern: ClaimPattern.EndsUnit } => FirstFailureModels,
            { Pattern: ClaimPattern.Histories, HasLateEntry: false } => RepairModels,
            _ => RepairModels[..1],
        };

    private static string WhatTheyTake(AgeView view)
    {
        var models = string.Join(", ", ModelsFor(view));
        if (view.Pattern == ClaimPattern.EndsUnit)
        {
            return $"are first failures, and take {models}; if units go back into service, add --repairable";
        }

        var unseen = view.HasLateEntry ? ", not all of them seen" : "";
        return $"have repeated repairs{unseen}, and take {models}; to fit first failures, add --first-failure";
    }

    private static object Attempt(string name, Observations seen, LifetimeFits fits, CancellationToken cancellation)
    {
        try
        {
            return name switch
            {
                "renewal" => new VirtualAgeFit(seen.Log!, 1, cancellation).Renewal(),
                "kijima-1" or "kijima-2" => new VirtualAgeFit(seen.Log!, name[^1] - '0', cancellation).Free(),
                _ => fits.Fit(name),
            };
        }
        catch (NoAnswerException failure)
        {
            return new FailedModel(name, failure.Message);
        }
    }
}
