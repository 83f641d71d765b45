using Warrantor.Inputs;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

internal static class SweepReport
{
    public static Report Describe(SweepResult sweep)
    {
        var figures = sweep.Runs.SelectMany(run => run.Headlines).DistinctBy(figure => figure.Label).ToList();
        var report = new Report($"Sweep of {sweep.Study}", "No run has an answer.", [Runs(sweep, figures)], sweep)
        {
            Pictures = () => new SweepCharts(sweep).Of(figures),
        };
        if (figures is not [var answer, ..])
        {
            return report;
        }

        var answered = sweep.Runs.Where(run => Of(run, answer).Amount is not null);
        var ranked = answered.OrderBy(run => Of(run, answer).Amount).ToList();
        return ranked.Count == 0
            ? report
            : report with
            {
                Recommendation = Summary(answer, ranked[0], ranked[^1]),
                Headlines =
                [
                    new($"Highest {answer.Label.ToLowerInvariant()}", Of(ranked[^1], answer)),
                    new("Lowest", Of(ranked[0], answer)),
                    new("Runs", Count(sweep.Runs.Count)),
                ],
            };
    }

    /// <summary>A value that a key took.</summary>
    public static Value Shown(object value) => value is double number ? Number(number, 8) : (string)value;

    /// <summary>A key figure's value in one run.</summary>
    public static Value Of(SweepRun run, Figure figure) =>
        run.Headlines.FirstOrDefault(each => each.Label == figure.Label)?.Value ?? default;

    private static string Summary(Figure answer, SweepRun lowest, SweepRun highest)
    {
        string Where(SweepRun run)
        {
            var values = run.Values.Select(value => $"{KeyLabels.Of(value.Key)} {Shown(value.Value)}");
            return $"{Of(run, answer)} ({string.Join("; ", values)})";
        }

        return Of(lowest, answer).Amount == Of(highest, answer).Amount
            ? $"{answer.Label} is {Of(lowest, answer)} in every run that has an answer."
            : $"{answer.Label} runs from {Where(lowest)} to {Where(highest)}.";
    }

    private static Table Runs(SweepResult sweep, List<Figure> figures)
    {
        (string, Func<SweepRun, Value>) OfAxis(SweepAxis axis) =>
            (KeyLabels.Of(axis.Key), run => Shown(run.Values[axis.Key]));
        (string, Func<SweepRun, Value>) OfFigure(Figure figure) => (figure.Heading, run => Of(run, figure));
        (string, Func<SweepRun, Value>)[] errors = sweep.Runs.Any(run => run.Error is not null)
            ? [("No answer", run => run.Error ?? "")]
            : [];
        var rates = sweep.Runs.Where(run => run.Error is null).Select(run => run.Rates).Distinct().ToList();
        var table = Table.Of(
            "Runs",
            sweep.Runs,
            [
                .. sweep.Axes.Select(OfAxis),
                .. rates.Count > 1 ? RateColumns(rates) : [],
                .. figures.Select(OfFigure),
                .. errors,
            ]
        );
        return table with
        {
            IsMain = true,
            Keys = [.. sweep.Axes.Select(axis => axis.Key), .. table.Columns.Skip(sweep.Axes.Count)],
            Note = rates is [var shared] ? RateWords.Of(shared) : null,
        };
    }

    // Where the runs' rates differ, no one sentence can give their yearly equivalents.
    private static IEnumerable<(string, Func<SweepRun, Value>)> RateColumns(List<YearlyRates?> rates)
    {
        if (rates.Any(each => each is { Inflation: not 0 }))
        {
            yield return ("Yearly inflation", run => Yearly(run, each => each.Inflation));
        }

        if (rates.Any(each => each is { DiscountRate: not 0 }))
        {
            yield return ("Yearly discount", run => Yearly(run, each => each.DiscountRate));
        }
    }

    private static Value Yearly(SweepRun run, Func<YearlyRates, double?> rate) =>
        run.Error is null ? RateWords.Yearly(run.Rates is null ? 0 : rate(run.Rates)) : default;
}
