using Warrantor.Fitting;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

/// <summary>The tables of a fit to all the data.</summary>
internal static class FitTables
{
    public static Table Best(FitResult fit)
    {
        var best = fit.Models[0];
        Row OfParameter(string name) =>
            new(
                Words.Label(name) + (name == best.Fixed ? " (fixed)" : ""),
                best.Parameters[name],
                best.StandardErrors[name],
                best.Intervals[name]
            );
        List<Row> rows =
        [
            .. best.Parameters.Keys.Select(OfParameter),
            new("B10 life", best.B10?.Age, null, best.B10?.Interval),
            new("Median life", best.Median?.Age, null, best.Median?.Interval),
        ];
        var table = !best.Estimate.IsShortestLife
            ? WithIntervals($"The {best.Name} model, with {Percent(fit.Level)} intervals", rows)
            : Table.Of(
                $"The shortest life that the {best.Name} model allows, with {Percent(fit.Level)} confidence",
                rows,
                ("", row => row.Label),
                ("Bound", row => Number(row.Value))
            );
        var follows = "It follows the data: at no ages do they differ by more than chance, or by enough to matter.";
        return table with { IsMixed = true, Note = fit.GoodnessOfFit is { Passed: true } ? follows : null };
    }

    public static Table? Coefficients(FitResult fit)
    {
        var coefficients = fit.Models[0].Coefficients;
        var rows = coefficients.Select(each => new Row(
            each.Key,
            each.Value.Value,
            each.Value.StandardError,
            each.Value.Interval
        )
        {
            Least = each.Value.LowerBound,
        });
        return coefficients.Count == 0
            ? null
            : WithIntervals("Shifts in the log of life", rows) with
            {
                IsMixed = true,
            };
    }

    public static Table? Chances(FitResult fit) =>
        fit.Models[0].At switch
        {
            [] => null,
            var at when fit.Models[0].Estimate.IsShortestLife => Table.Of(
                "The chance of failure",
                at,
                ("By age", chance => Number(chance.Age)),
                ("At most", chance => Percent(chance.Upper))
            ),
            var at => Chances($"The chance of {(fit.Data.Repairable ? "a first " : "")}failure", at, fit) with
            {
                Note = at.Any(chance => chance.Age > fit.Data.OldestAge)
                    ? $"Past {FitReport.Age(fit.Data.OldestAge, fit.Data)}, the oldest seen, the bounds hold only if "
                        + $"the model does."
                    : null,
            },
        };

    public static Table Chances(string title, IReadOnlyList<FailureChance> chances, FitResult fit) =>
        Table.Of(
            $"{title}, with {Percent(fit.Level)} bounds",
            chances,
            ("By age", chance => Number(chance.Age)),
            ("Failed", chance => Percent(chance.FailureProbability)),
            ("Lower", chance => Percent(chance.Lower)),
            ("Upper", chance => Percent(chance.Upper))
        );

    public static Table Models(FitResult fit)
    {
        var best = fit.Models[0];
        var table = Table.Of(
            "Models, best first",
            fit.Models,
            ("Model", model => model.Name),
            ("Parameters", model => FitReport.Parameters(model)),
            ("Log-likelihood", model => Number(model.LogLikelihood, 6)),
            ("AICc", model => Number(model.Aicc, 6)),
            ("Behind", model => Number(model.Aicc - best.Aicc is { } gap ? Math.Round(gap, 1) : null, 9))
        );
        var challengers = fit.Data.Repairable
            ? "A bathtub is listed only if it"
            : "A Gompertz, bathtub or mixture is listed only if it";
        var note = Words.Sentences(
            "A model less than 2 behind fits about as well as the best.",
            fit.Given.Count == 0 ? $"{challengers} clearly wins." : null
        );
        return table with { IsMain = true, Note = fit.Models.Count > 1 ? note : null };
    }

    public static Table? Nonparametric(FitResult fit)
    {
        var title = fit.Nonparametric.Name switch
        {
            "turnbull" => "Turnbull's estimate",
            "kaplan-meier" => "Kaplan-Meier estimate",
            _ => "Mean cumulative function",
        };
        Value Shown(double? value) => fit.Data.Repairable ? Number(value) : Percent(value);
        var table = Table.Of(
            title,
            fit.Nonparametric.Points,
            ("Age", point => Number(point.Age)),
            (fit.Data.Repairable ? "Repairs per unit" : "Failed", point => Shown(point.Value)),
            ("Standard error", point => Shown(point.StandardError)),
            ("Lower", point => Shown(point.Lower)),
            ("Upper", point => Shown(point.Upper))
        );
        var note = fit.Given.Count == 0 ? null : "This is of all the units together, whatever their covariates.";
        return table.Rows.Count == 0 ? null : table with { IsDetail = true, Note = note };
    }

    private static Table WithIntervals(string title, IEnumerable<Row> rows) =>
        Table.Of(
            title,
            rows,
            ("", row => row.Label),
            ("Estimate", row => Number(row.Value)),
            ("Standard error", row => Number(row.Error, 3)),
            ("Lower", row => Number(row.Range?.Lower ?? row.Least)),
            ("Upper", row => Number(row.Range?.Upper))
        );

    private sealed record Row(string Label, double? Value, double? Error, Interval? Range)
    {
        /// <summary>A lower bound, where there is no interval.</summary>
        public double? Least { get; init; }
    }
}
