using Warrantor.Fitting;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

/// <summary>A fit for a reliability engineer: the best model, how far to trust it, and its rivals.</summary>
internal static class FitReport
{
    // An age this many times the oldest seen is not worth a place in the answer.
    private const double FarAge = 3;

    public static Report Describe(FitResult fit, RunOptions run) =>
        new("Failure model", Recommend(fit), [.. Sections(fit).OfType<Section>()], fit)
        {
            Headlines = [.. Headlines(fit)],
            Pictures = () => new FitCharts(fit, run.Cancellation).All(),
        };

    /// <summary>An age, with its unit where the file tells it.</summary>
    public static string Age(double age, DataSummary data) =>
        data.TimeUnit is { } unit ? $"{Number(age, 3)} {unit.Plural()}" : $"age {Number(age, 3)}";

    public static Notes HowRead(DataSummary data)
    {
        static string Counted(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";
        var units = Counted(data.Units, "unit");
        var failures = Counted(data.Failures, data.Repairable ? "repair" : "failure");
        var summary = $"Layout {data.Layout}: {units} and {failures}, observed up to {Age(data.OldestAge, data)}.";
        return new("How the data were read", [summary, .. data.HowRead]);
    }

    public static string Parameters(FittedModel model) =>
        model.Lifetime!.Modes is { Count: > 0 } modes
            ? string.Join(" + ", modes.Select(mode => mode.Distribution))
            : string.Join(", ", model.Parameters.Select(each => $"{each.Key} {Number(each.Value)}"));

    /// <summary>Such as "load 12 and plant North". Null with no covariates.</summary>
    public static string? Conditions(FitResult fit)
    {
        string Shown(KeyValuePair<string, string> given) =>
            fit.Models[0].Coefficients.ContainsKey(given.Key)
                ? $"{given.Key} {Number(CovariateColumn.NumberIn(given.Value))}"
                : $"{given.Key} {given.Value}";
        return fit.Given.Count == 0 ? null : string.Join(", ", fit.Given.Select(Shown));
    }

    private static Section?[] Sections(FitResult fit) =>
        [
            FitTables.Best(fit),
            FitTables.Coefficients(fit),
            Effects(fit),
            FitTables.Chances(fit),
            ForScenario(fit),
            FitTables.Models(fit),
            Trend(fit),
            GroupTables.Ranked(fit),
            GroupTables.Combined(fit),
            GroupTables.Removed(fit),
            HowRead(fit.Data),
            FitTables.Nonparametric(fit),
        ];

    private static IEnumerable<Figure> Headlines(FitResult fit)
    {
        var best = fit.Models[0];
        var unit = fit.Data.TimeUnit?.Plural() ?? "";
        var bound = best.Estimate.IsShortestLife ? ", at least" : "";
        yield return new("Model", best.Name);
        yield return new($"B10 life{bound}", Number(best.B10?.Age, 3), unit);
        yield return new($"Median life{bound}", Number(best.Median?.Age, 3), unit);
        yield return new("Units", Count(fit.Data.Units));
        yield return new(fit.Data.Repairable ? "Repairs" : "Failures", Count(fit.Data.Failures));
    }

    private static string Recommend(FitResult fit)
    {
        var best = fit.Models[0];
        if (fit.ScaleLowerBound is { } scale)
        {
            return $"Nothing has failed. If the shape is {Number(best.Parameters["shape"])}, then with "
                + $"{Percent(fit.Level)} confidence the scale is at least {Number(scale)}, and at most "
                + $"{FailedByOldest(fit)}.";
        }

        if (best.Estimate.IsShortestLife)
        {
            return $"At {Conditions(fit)}, nothing has failed. By the {best.Name} model of the other units, "
                + $"with {Percent(fit.Level)} confidence at most {FailedByOldest(fit)}.";
        }

        var wasRanked = fit.Models.Count + fit.FailedModels.Count > 1;
        var model = wasRanked
            ? $"The best model is {best.Name}, with {Parameters(best)}"
            : $"The {best.Name} model has {Parameters(best)}";
        var conditions = Conditions(fit) is { } given ? $", at {given}" : "";
        var verdict = fit.GoodnessOfFit is { Passed: false } ? " But it is a poor fit: see the warning." : "";
        return $"{model}{conditions}. {Life(fit)}{verdict}";
    }

    private static string Life(FitResult fit)
    {
        string? IfNear(LifeQuantile? life) => life?.Age <= FarAge * fit.Data.OldestAge ? Age(life.Age, fit.Data) : null;
        var early = IfNear(fit.Models[0].B10) is { } b10 ? $"A tenth of new units fail by {b10}" : FailedByOldest(fit);
        return IfNear(fit.Models[0].Median) is { } median ? $"{early}, and half by {median}." : $"{early}.";
    }

    private static string FailedByOldest(FitResult fit)
    {
        var oldest = fit.Data.OldestAge;
        var failed = fit.Models[0].Lifetime!.FailureProbability(oldest);
        return $"{Percent(failed)} of new units fail by {Age(oldest, fit.Data)}";
    }

    private static Notes? Effects(FitResult fit) =>
        fit.Given.Count == 0
            ? null
            : new Notes("What the covariates do", [.. fit.Models[0].Coefficients.Values.Select(each => each.Words)])
            {
                Note = $"The other figures are for {Conditions(fit)}. For other conditions, add --given COLUMN=VALUE.",
            };

    private static Notes ForScenario(FitResult fit)
    {
        var unit = fit.Data.TimeUnit?.Plural() ?? "the data's unit of time";
        return new Notes($"For a scenario in {unit}", [$"lifetime: {fit.Models[0].Lifetime}"])
        {
            Note = !fit.Models[0].Estimate.IsShortestLife
                ? null
                : "This is the shortest life that the data allow, and no estimate.",
        };
    }

    private static Notes? Trend(FitResult fit)
    {
        const double Significant = 0.05;
        const double Tiny = 0.001;
        if (fit.Trend is not { } trend)
        {
            return null;
        }

        var direction = trend.Statistic > 0 ? "rises" : "falls";
        var verdict = trend.PValue >= Significant ? "shows no clear trend" : direction;
        var chance = trend.PValue < Tiny ? $"below {Number(Tiny)}" : $"= {Number(trend.PValue, 2)}";
        var test = $"Laplace statistic {Number(trend.Statistic, 3)}, p {chance}";
        return new Notes("Trend", [$"The rate of repairs {verdict} with age ({test})."]);
    }
}
