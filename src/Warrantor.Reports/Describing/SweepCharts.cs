using Warrantor.Inputs;

namespace Warrantor.Reports.Describing;

/// <summary>
/// The key with the most values goes across, and each combination of the others is a line, or a row of a heat map.
/// </summary>
internal sealed class SweepCharts
{
    private const int MostLines = 6;
    private const int MostDots = 30;

    private readonly SweepResult sweep;
    private readonly SweepAxis across;
    private readonly List<string> labels;
    private readonly bool isNumeric;
    private readonly string others;
    private readonly List<IGrouping<string, SweepRun>> lines;

    public SweepCharts(SweepResult sweep)
    {
        this.sweep = sweep;
        across = sweep.Axes.Reverse().MaxBy(axis => axis.Values.Count)!;
        labels = [.. across.Values.Select(value => SweepReport.Shown(value).ToString())];
        isNumeric = across.Values.All(value => value is double);

        var keys = sweep.Axes.Where(axis => axis != across).Select(axis => axis.Key).ToList();
        others = string.Join("; ", keys.Select(KeyLabels.Of));
        lines =
        [
            .. sweep.Runs.GroupBy(run => string.Join(", ", keys.Select(key => SweepReport.Shown(run.Values[key])))),
        ];
    }

    public IEnumerable<Picture> Of(List<Figure> figures)
    {
        foreach (var (rank, figure) in figures.Index().Where(each => each.Index == 0 || Varies(each.Item)))
        {
            if (others.Length > 0 && (rank == 0 || lines.Count > MostLines))
            {
                yield return Map(figure);
            }

            if (lines.Count <= MostLines)
            {
                yield return new Chart(
                    figure.Label,
                    new(KeyLabels.Of(across.Key)) { Categories = isNumeric ? null : labels },
                    new(figure.Heading, figure.Value.Kind),
                    [.. lines.SelectMany((line, colour) => Line(figure, line, colour))]
                );
            }
        }
    }

    private bool Varies(Figure figure) =>
        sweep.Runs.Select(run => SweepReport.Of(run, figure).Amount).OfType<double>().Distinct().Skip(1).Any();

    private HeatMap Map(Figure figure)
    {
        var rows = lines.Select(line => (line.Key, line.Select(run => SweepReport.Of(run, figure)).ToArray()));
        return new HeatMap(figure.Heading, KeyLabels.Of(across.Key), others, labels, [.. rows]);
    }

    private Series[] Line(Figure figure, IGrouping<string, SweepRun> line, int colour)
    {
        Spot SpotOf(SweepRun run, int at) =>
            new(isNumeric ? (double)run.Values[across.Key] : at, SweepReport.Of(run, figure).Amount ?? double.NaN);
        Spot[] spots = [.. line.Select(SpotOf).OrderBy(spot => spot.X)];
        return
        [
            new($"{others} {line.Key}".Trim(), Mark.Line, spots, colour),
            new("", Mark.Dots, spots.Length <= MostDots ? spots : [], colour),
        ];
    }
}
