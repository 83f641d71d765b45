using Warrantor.Fitting.Likelihoods;

namespace Warrantor.Fitting.Models;

/// <summary>A Weibull under minimal repair, which leaves a unit as old as it was (Crow, 1974).</summary>
internal sealed class PowerLawModel : LifetimeModel
{
    public override string Name => "power-law";

    public override DataKinds Suits => DataKinds.RepairCounts | DataKinds.WholeHistories;

    public override IReadOnlyList<Parameter> Parameters => WeibullModel.Instance.Parameters;

    public override IEnumerable<double[]> Starts(FitData data) => WeibullModel.Instance.Starts(data);

    public override IHazard? HazardAt(ReadOnlySpan<double> at) => WeibullModel.Instance.HazardAt(at);
}
