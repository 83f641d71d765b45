using Warrantor.Claims;

namespace Warrantor.Fitting.Models;

/// <summary>Every model that can be fitted.</summary>
internal static class ModelRegistry
{
    /// <summary>In the order in which messages list them, ties are ranked and challengers are tried.</summary>
    public static IReadOnlyList<FailureModel> All { get; } =
    [
        new ExponentialModel(),
        WeibullModel.Instance,
        new LognormalModel(),
        new GammaModel(),
        new LoglogisticModel(),
        new DefectiveModel(WeibullModel.Instance, baselineTitle: "Weibull"),
        new PowerLawModel(),
        new RenewalModel(),
        new KijimaModel(1),
        new KijimaModel(2),
        new GompertzModel(),
        new BathtubModel(),
        new MixtureModel(),
    ];

    public static IEnumerable<string> Names => All.Select(model => model.Name);

    public static FailureModel? Find(string? name) => All.FirstOrDefault(model => model.Name == name);

    public static IReadOnlyList<FailureModel> Suiting(AgeView view) =>
        [.. All.Where(model => model.Suits.HasFlag(KindOf(view)))];

    private static DataKinds KindOf(AgeView view) =>
        view switch
        {
            { Pattern: ClaimPattern.EndsUnit } => DataKinds.FirstFailures,
            { Pattern: ClaimPattern.Histories, HasLateEntry: false } => DataKinds.WholeHistories,
            _ => DataKinds.RepairCounts,
        };
}
