using Warrantor.Fitting;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

internal static class FitReport
{
    public static Report Describe(FitResult fit, RunOptions run) =>
        new("Failure model", Recommend(fit), [.. Sections(fit)], fit)
        {
            Headlines =
            [
                new("Model", fit.Models[0].Name),
                new("B10 life", Number(fit.Models[0].B10?.Age, 3), fit.Data.TimeUnit?.Plural() ?? ""),
                new("Median life", Number(fit.Models[0].Median?.Age, 3), fit.Data.TimeUnit?.Plural() ?? ""),
                new("Units", Count(fit.Data.Units)),
                new(fit.Data.Repairable ? "Repairs" : "Failures", Count(fit.Data.Failures)),
            ],
            Pictures = () => FieldDataCharts.Of(fit, run.Cancellation),
        };

    /// <summary>An age, with its unit where the file tells it.</summary>
    public static string Age(double age, DataSummary data) =>
        data.TimeUnit is { } unit ? $"{Number(age, 3)} {unit.Plural()}" : $"age {Number(age, 3)}";

    public static Notes HowRead(DataSummary data) =>
        new(
            "How the data were read",
            [
                $"Layout {data.Layout}: {Count(data.Units)} {(data.Units == 1 ? "unit" : "units")} and {Count(data.Failures)} {(data.Repairable ? "repair" : "failure")}{(data.Failures == 1 ? "" : "s")}, observed up to {Age(data.OldestAge, data)}.",
                .. data.HowRead,
            ]
        );

    public static string Parameters(FittedModel model) =>
        string.Join(", ", model.Parameters.Select(each => $"{each.Key} {Number(each.Value)}"));

    private static string Recommend(FitResult fit)
    {
        var best = fit.Models[0];
        var lead =
            fit.Models.Count + fit.FailedModels.Count > 1
                ? $"The best model is {best.Name}, with {Parameters(best)}."
                : $"The {best.Name} model has {Parameters(best)}.";
        var life =
            best.B10 is { } b10 && b10.Age <= 3 * fit.Data.OldestAge
                ? $"A tenth of new units fail by {Age(b10.Age, fit.Data)}"
                : $"{Percent(best.Estimate.Law.Lifetime.FailureProbability(fit.Data.OldestAge))} of new units fail by "
                    + $"{Age(fit.Data.OldestAge, fit.Data)}";
        return $"{lead} {life}{(best.Median is { } median && median.Age <= 3 * fit.Data.OldestAge ? $", and half by {Age(median.Age, fit.Data)}" : "")}.";
    }

    private static IEnumerable<Section> Sections(FitResult fit)
    {
        var best = fit.Models[0];
        List<(string Label, double? Value, double? Error, Interval? Range)> rows =
        [
            .. best.Parameters.Select(each =>
                (Words.Label(each.Key), (double?)each.Value, best.StandardErrors[each.Key], best.Intervals[each.Key])
            ),
            ("B10 life", best.B10?.Age, null, best.B10?.Interval),
            ("Median life", best.Median?.Age, null, best.Median?.Interval),
        ];
        yield return Table.Of(
            $"The {best.Name} model, with {Percent(fit.Level)} intervals",
            rows,
            ("", row => row.Label),
            ("Estimate", row => Number(row.Value)),
            ("Standard error", row => Number(row.Error, 3)),
            ("Lower", row => Number(row.Range?.Lower)),
            ("Upper", row => Number(row.Range?.Upper))
        ) with
        {
            IsMixed = true,
        };
        if (fit.Models.FirstOrDefault(model => model.Lifetime is not null) is { } usable)
        {
            yield return new Notes(
                $"For a scenario in {fit.Data.TimeUnit?.Plural() ?? "the data's unit of time"}",
                [$"lifetime: {usable.Lifetime}"]
            )
            {
                Note =
                    usable != best ? $"A scenario cannot use {best.Name}; this is the next best, {usable.Name}." : null,
            };
        }

        yield return Table.Of(
            "Models, best first",
            fit.Models,
            ("Model", model => model.Name),
            ("Parameters", model => Parameters(model)),
            ("Log-likelihood", model => Number(model.LogLikelihood, 6)),
            ("AICc", model => Number(model.Aicc, 6)),
            ("Behind", model => Number(model.Aicc - best.Aicc is { } gap ? Math.Round(gap, 1) : null, 9))
        ) with
        {
            IsMain = true,
            Note = fit.Models.Count > 1 ? "A model less than 2 behind fits about as well as the best." : null,
        };
        if (fit.Trend is { } trend)
        {
            var verdict =
                trend.PValue >= 0.05
                    ? "The rate of repairs shows no clear trend with age"
                    : $"The rate of repairs {(trend.Statistic > 0 ? "rises" : "falls")} with age";
            yield return new Notes(
                "Trend",
                [
                    $"{verdict} (Laplace statistic {Number(trend.Statistic, 3)}, p {(trend.PValue < 0.001 ? "below 0.001" : $"= {Number(trend.PValue, 2)}")}).",
                ]
            );
        }

        if (fit.Groups.Count > 0)
        {
            var groups = Table.Of(
                "Groups, most failure-prone first",
                fit.Groups,
                ("Group", group => group.Name),
                ("Units", group => Count(group.Data.Units)),
                ("Failures", group => Count(group.Data.Failures)),
                ("Times the whole", group => Number(group.RelativeRate, 2)),
                ("At least", group => Number(group.RelativeRateInterval?.Lower, 2)),
                (fit.GroupsComparedAt is { } age ? $"Failed by {Age(age, fit.Data)}" : "Failed", group =>
                    Percent(group.FailureProbability)
                ),
                ("Best model", group =>
                    group.Models is [var first, ..] ? $"{first.Name}: {Parameters(first)}" : "no answer"
                )
            );
            yield return groups.WithoutEmptyColumns() with
            {
                Note = "Groups are ranked by how bad their failures show them to be at least, so a thin one ranks low.",
            };
        }

        yield return HowRead(fit.Data);
        Func<double?, Value> shown = fit.Data.Repairable ? value => Number(value) : value => Percent(value);
        yield return Table.Of(
            fit.Nonparametric.Name switch
            {
                "turnbull" => "Turnbull's estimate",
                "kaplan-meier" => "Kaplan-Meier estimate",
                _ => "Mean cumulative function",
            },
            fit.Nonparametric.Points,
            ("Age", point => Number(point.Age)),
            (fit.Data.Repairable ? "Repairs per unit" : "Failed", point => shown(point.Value)),
            ("Standard error", point => shown(point.StandardError)),
            ("Lower", point => shown(point.Lower)),
            ("Upper", point => shown(point.Upper))
        ) with
        {
            IsDetail = true,
        };
    }
}
