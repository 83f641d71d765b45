using Warrantor.Fitting.Likelihoods;

namespace Warrantor.Fitting.Models;

/// <summary>A model whose shape is known. With it, even one failure settles the scale.</summary>
internal sealed class FixedModel : FailureModel
{
    private readonly KnownValue known;
    private readonly int place;
    private readonly double coordinate;

    /// <exception cref="InvalidInputException">The model has no such parameter to fix, or not at this
    /// value.</exception>
    public FixedModel(FailureModel free, KnownValue known)
    {
        Free = free;
        this.known = known;
        var parameter = free.Parameters.FirstOrDefault(each => each.Name == known.Name);
        if (!free.HasOnePeak || parameter?.Fixing is not { } fixing)
        {
            throw FitRefusals.CannotFix(free, known.Name);
        }

        if (fixing.Allowed.Reject(known.Value) is { } reason)
        {
            throw new InvalidInputException("fix", $"has a {known.Name} that {reason}");
        }

        place = free.Parameters.ToList().IndexOf(parameter);
        coordinate = fixing.CoordinateOf(known.Value);
    }

    /// <summary>The model with nothing fixed.</summary>
    public FailureModel Free { get; }

    public override string Name => Free.Name;

    public override DataKinds Suits => Free.Suits;

    public override IReadOnlyList<Parameter> Parameters => Free.Parameters;

    public override bool RepairsTakeOffAge => Free.RepairsTakeOffAge;

    public override string Fixed => known.Name;

    public HeldLikelihood Hold(IModelLikelihood whole) => new(whole, place, coordinate);

    public override IModelLikelihood LikelihoodOf(FitData data) => Hold(Free.LikelihoodOf(data));

    // With few failures the free model's own starts may be far off, so the Weibull of this shape is one too.
    public override IEnumerable<double[]> Starts(FitData data)
    {
        var likelihood = Hold(Free.LikelihoodOf(data));
        double[][] own =
        [
            [new WeibullProfile(data.Terms).LogHazardFor(Math.Exp(coordinate))],
            [0],
        ];
        return own.Concat(Free.Starts(data).Select(likelihood.Without)).OrderByDescending(likelihood.Value);
    }

    public override IReadOnlyDictionary<string, double> ValuesOf(FailureLaw law) =>
        new Dictionary<string, double>(Free.ValuesOf(law)) { [known.Name] = known.Value };
}
