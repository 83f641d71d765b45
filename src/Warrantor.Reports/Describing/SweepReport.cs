using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

internal static class SweepReport
{
    private const int MostLines = 6;

    public static Report Describe(SweepResult sweep)
    {
        var figures = sweep.Runs.SelectMany(run => run.Headlines).DistinctBy(figure => figure.Label).ToList();
        var ranked =
            figures.Count == 0
                ? []
                : sweep
                    .Runs.Where(run => Of(run, figures[0]).Amount is not null)
                    .OrderBy(run => Of(run, figures[0]).Amount)
                    .ToList();
        (string, Func<SweepRun, Value>)[] errors = sweep.Runs.Any(run => run.Error is not null)
            ? [("No answer", run => run.Error ?? "")]
            : [];
        var rates = sweep.Runs.Where(run => run.Error is null).Select(run => run.Rates).Distinct().ToList();
        var table = Table.Of(
            "Runs",
            sweep.Runs,
            [
                .. sweep.Axes.Select(axis => (axis.Key, (Func<SweepRun, Value>)(run => Shown(run.Values[axis.Key])))),
                .. rates.Count > 1 ? RateColumns(rates) : [],
                .. figures.Select(figure => (figure.Heading, (Func<SweepRun, Value>)(run => Of(run, figure)))),
                .. errors,
            ]
        );
        table = table with { IsMain = true, Note = rates is [var shared] ? RateWords.Of(shared) : null };
        string Where(SweepRun run) =>
            $"{Of(run, figures[0])} "
            + $"({string.Join(", ", run.Values.Select(value => $"{value.Key} {Shown(value.Value)}"))})";
        var summary =
            ranked.Count == 0 ? "No run has an answer."
            : Of(ranked[0], figures[0]).Amount == Of(ranked[^1], figures[0]).Amount
                ? $"{figures[0].Label} is {Of(ranked[0], figures[0])} in every run that has an answer."
            : $"{figures[0].Label} runs from {Where(ranked[0])} to {Where(ranked[^1])}.";
        return new($"Sweep of {sweep.Study}", summary, [table], sweep)
        {
            Headlines =
                ranked.Count == 0
                    ? []
                    :
                    [
                        new($"Highest {figures[0].Label.ToLowerInvariant()}", Of(ranked[^1], figures[0])),
                        new("Lowest", Of(ranked[0], figures[0])),
                        new("Runs", Count(sweep.Runs.Count)),
                    ],
            Pictures = () => Pictures(sweep, figures),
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

    private static Value Shown(object value) => value is double number ? Number(number, 8) : (string)value;

    private static Value Of(SweepRun run, Figure figure) =>
        run.Headlines.FirstOrDefault(each => each.Label == figure.Label)?.Value ?? default;

    // The key with the most values goes across, and each combination of the others is a line, or a row of a heat map.
    private static IEnumerable<Picture> Pictures(SweepResult sweep, List<Figure> figures)
    {
        var across = sweep.Axes.Reverse().MaxBy(axis => axis.Values.Count)!;
        var others = sweep.Axes.Where(axis => axis != across).Select(axis => axis.Key).ToList();
        var lines = sweep.Runs.GroupBy(run => string.Join(", ", others.Select(key => Shown(run.Values[key])))).ToList();
        var (labels, isNumeric) = (
            across.Values.Select(value => Shown(value).ToString()).ToList(),
            across.Values.All(value => value is double)
        );
        foreach (
            var (rank, figure) in figures
                .Index()
                .Where(each =>
                    each.Index == 0
                    || sweep.Runs.Select(run => Of(run, each.Item).Amount).OfType<double>().Distinct().Skip(1).Any()
                )
        )
        {
            if (others.Count > 0 && (rank == 0 || lines.Count > MostLines))
            {
                yield return new HeatMap(
                    figure.Heading,
                    across.Key,
                    string.Join(", ", others),
                    labels,
                    [.. lines.Select(line => (line.Key, line.Select(run => Of(run, figure)).ToArray()))]
                );
            }

            if (lines.Count <= MostLines)
            {
                yield return new Chart(
                    figure.Label,
                    new(across.Key) { Categories = isNumeric ? null : labels },
                    new(figure.Heading, figure.Value.Kind),
                    [
                        .. lines.SelectMany(
                            (line, colour) =>
                            {
                                Spot[] spots =
                                [
                                    .. line.Select(
                                            (run, i) =>
                                                new Spot(
                                                    isNumeric ? (double)run.Values[across.Key] : i,
                                                    Of(run, figure).Amount ?? double.NaN
                                                )
                                        )
                                        .OrderBy(spot => spot.X),
                                ];
                                return new Series[]
                                {
                                    new($"{string.Join(", ", others)} {line.Key}".Trim(), Mark.Line, spots, colour),
                                    new("", Mark.Dots, spots.Length <= 30 ? spots : [], colour),
                                };
                            }
                        ),
                    ]
                );
            }
        }
    }
}
