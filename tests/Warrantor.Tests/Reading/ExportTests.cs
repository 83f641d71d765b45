using System.Text.Json;
using System.Text.Json.Nodes;

namespace Warrantor.Tests.Reading;

/// <summary>Runs the made-up exports that Exports/README.md describes.</summary>
public class ExportTests
{
    private const double Tolerance = 1e-3;
    private const int BadInput = 2;
    private const string Rates = "chart-of-rates-per-1000";

    private static readonly string Folder = Path.Combine(Folders.Repository, "tests/Warrantor.Tests/Reading/Exports");

    private static readonly Export[] Exports = JsonSerializer.Deserialize<Export[]>(
        File.ReadAllText(Path.Combine(Folder, "cases.json")),
        JsonSerializerOptions.Web
    )!;

    public static TheoryData<string> Names =>
        [.. Directory.GetDirectories(Folder).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Names))]
    public void An_export_gives_the_right_figures_or_asks_what_settles_them(string name)
    {
        var export = Exports.Single(each => each.Case == name);
        var wanted = Wanted(export);
        var outcome = Run(name, export.Run);
        if (export.Ask is { } ask && Faults(outcome, wanted).Count > 0)
        {
            var said = outcome.Exit == BadInput ? outcome.Error : outcome.Json.Warnings();
            Assert.True(ask.Names.Any(word => said.Contains(word, StringComparison.OrdinalIgnoreCase)), said);
            outcome = Run(name, [.. export.Run, .. ask.Then]);
        }

        Assert.Empty(Faults(outcome, wanted));
    }

    [Fact]
    public void The_chart_of_whole_rates_is_not_the_clean_chart_per_thousand()
    {
        var counts = Cohorts("clean.csv");
        var rates = Cohorts("chart.csv");

        // Each cell is a fifth of the count, as if every cohort had 5,000 units, which none has.
        Assert.Equal(
            counts.Select(cohort => cohort.Cells),
            rates.Select(cohort => cohort.Cells.ConvertAll(rate => 5 * rate))
        );
        Assert.Equal(counts.Select(cohort => cohort.Units), rates.Select(cohort => cohort.Units));
        Assert.All(rates, cohort => Assert.InRange(cohort.Units, 2000, 3150));
    }

    [Fact]
    public void Whole_rates_give_each_cohort_its_rate_times_its_units()
    {
        // 31 × 2, 32 × 2.6, 24 × 2.4, 20 × 3.05, 13 × 2.75, 13 × 3.15, 7 × 2.9 and 2 × 2.5, each rounded.
        long[] byHand = [62, 83, 58, 61, 36, 41, 20, 5];
        var chart = Samples.Read(File.ReadAllBytes(Path.Combine(Folder, Rates, "chart.csv")), new() { Per = 1000 });
        var cohorts = Samples.CohortsOf(chart.Data).OrderByDescending(cohort => cohort.Age);

        Assert.Equal(byHand, cohorts.Select(cohort => cohort.Claims.Sum(claims => claims.Count)));
        Assert.Equal(21_350, chart.Data.Units);
        Assert.Contains(chart.Warnings, warning => warning.Contains("do not pin down", StringComparison.Ordinal));
    }

    private static Outcome Run(string name, string[] arguments) =>
        Tool.Run(Path.Combine(Folder, name), "", [.. arguments, "--json"]);

    private static Dictionary<string, JsonNode?> Wanted(Export export)
    {
        var wanted = export.Clean is null ? [] : MainFigures(Run(export.Case, export.Clean).Json);
        foreach (var (path, value) in export.Values)
        {
            wanted[path] = value;
        }

        return wanted;
    }

    private static Dictionary<string, JsonNode?> MainFigures(JsonNode result)
    {
        List<string> paths = ["data.units", "data.failures"];
        if ((string?)result["kind"] == "forecast")
        {
            paths.Add("total.expected");
        }
        else
        {
            paths.Add("models.0.name");
            paths.AddRange(
                result.At("models.0.parameters")!.AsObject().Select(key => $"models.0.parameters.{key.Key}")
            );
        }

        return paths.ToDictionary(path => path, result.At);
    }

    private static List<string> Faults(Outcome outcome, Dictionary<string, JsonNode?> wanted)
    {
        if (outcome.Exit != 0)
        {
            return [outcome.Error];
        }

        var result = outcome.Json;
        return
        [
            .. from figure in wanted
            let got = result.At(figure.Key)
            where !AreSame(got, figure.Value)
            select $"{figure.Key} is {got}, not {figure.Value}",
        ];
    }

    private static bool AreSame(JsonNode? got, JsonNode? wanted)
    {
        if (got?.GetValueKind() != JsonValueKind.Number || wanted?.GetValueKind() != JsonValueKind.Number)
        {
            return JsonNode.DeepEquals(got, wanted);
        }

        var larger = Math.Max(Math.Abs((double)got), Math.Abs((double)wanted));
        return Math.Abs((double)got - (double)wanted) <= Tolerance * larger;
    }

    private static List<ChartRow> Cohorts(string file) =>
        [
            .. from line in File.ReadLines(Path.Combine(Folder, Rates, file))
            where char.IsDigit(line[0])
            let numbers = line.Split(',', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(int.Parse).ToList()
            select new ChartRow(numbers[0], numbers[1..]),
        ];

    private sealed record ChartRow(int Units, List<int> Cells);

    private sealed record Export(string Case, string[] Run, string[]? Clean, JsonObject Values, Question? Ask);

    private sealed record Question(string[] Names, string[] Then);
}
