using Warrantor.Fitting.Likelihoods;
using Warrantor.Numerics;

namespace Warrantor.Fitting.Models;

/// <summary>A Weibull under perfect repair, which is either of Kijima's rules at q = 0.</summary>
internal sealed class RenewalModel : FailureModel
{
    public override string Name => "renewal";

    public override DataKinds Suits => DataKinds.WholeHistories;

    public override IReadOnlyList<Parameter> Parameters => WeibullModel.Instance.Parameters;

    public override bool RepairsTakeOffAge => true;

    public override IModelLikelihood LikelihoodOf(FitData data) =>
        new LifetimeLikelihood(WeibullModel.Instance, Gaps(data), lifetime => new(lifetime, RepairLevel: 0));

    public override IEnumerable<double[]> Starts(FitData data) =>
        new WeibullProfile(Gaps(data)).Best() is { IsPeak: true } best ? [best.Coordinates] : [];

    // Every age is exact, so the start is the peak.
    public override Estimate Fit(FitData data)
    {
        var likelihood = LikelihoodOf(data);
        var start = Starts(data).FirstOrDefault() ?? throw NoPeak();
        return new(this, likelihood, Newton.At(likelihood, start) ?? throw NoPeak());
    }

    private static AgeTerms Gaps(FitData data) => data.VirtualAges(kijima: 1).At(repairLevel: 0);
}
