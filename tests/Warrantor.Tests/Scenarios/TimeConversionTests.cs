using System.Text.Json.Nodes;
using Warrantor.Files;
using Warrantor.Files.Scenarios;

namespace Warrantor.Tests.Scenarios;

/// <summary>A scenario in another unit of time has the same answer.</summary>
public sealed class TimeConversionTests : IDisposable
{
    private const string Stored = "../tests/Warrantor.Tests/Compatibility/v1/";
    private const string Service = "preventive={every: {min: 0.5, max: 3}, cost: 40, age_factor: 0.6}";
    private const string TwoModes =
        "lifetime={distribution: combined, modes: [{distribution: lognormal, mu: 2, sigma: 1}, "
        + "{distribution: weibull-bathtub, scale_1: 90, shape_1: 0.7, scale_2: 9, shape_2: 3}]}";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("price.yaml", TimeUnit.Month, "best_offer.profit_per_unit", 1e-8, Service)]
    [InlineData("price.yaml", TimeUnit.Week, "expected_cost", 1e-8, TwoModes)]
    [InlineData("price-paper.yaml", TimeUnit.Day, "buyers.2.indifference_price", 1e-8)]
    [InlineData("price-mileage.yaml", TimeUnit.Month, "expected_cost", 1e-8)]
    [InlineData(Stored + "price.yaml", TimeUnit.Month, "expected_cost", 1e-8)]
    [InlineData("resale.yaml", TimeUnit.Month, "customer_cost", 1e-8)]
    [InlineData("resale.yaml", TimeUnit.Month, "breakdown.purchase", 1e-8, "purchase_price=[[2, 17000], [8, 4800]]")]
    [InlineData(Stored + "resale.yaml", TimeUnit.Day, "cost_per_year", 1e-8)]
    [InlineData("maintain.yaml", TimeUnit.Hour, "contract.per_repair.customer", 1e-8)]
    [InlineData("maintain.yaml", TimeUnit.Week, "quote.saving", 1e-8, "quote={fee: 7500, labour_rate: 400}")]
    [InlineData("maintain-memory.yaml", TimeUnit.Year, "plan.reliability", 1e-8)]
    // A plan's cash flows at the ends of its periods, and its lengths are rounded to whole ones.
    [InlineData("plan-today.yaml", TimeUnit.Week, "profit", 0.01)]
    [InlineData("plan-paper-fixed.yaml", TimeUnit.Week, "profit", 0.01)]
    public void The_answer_stays(string name, TimeUnit to, string figure, double tolerance, params string[] changes)
    {
        var root = Load(Tool.Examples, name, changes);
        Close.Relative(Run(root).Number(figure), Run(Converted(root, to)).Number(figure), tolerance);
    }

    [Fact]
    public void Sales_by_period_are_shared_out_among_the_new_periods()
    {
        var root = Load(Tool.Examples, "plan-today.yaml", "sales_periods=3", "demand.today.units=[1300, 2600, 0]");
        var sold = Run(Converted(root, TimeUnit.Week))["periods"]!
            .AsArray()
            .Select(period => period!.Number("sold"))
            .ToList();
        Assert.Equal(
            [300, 300, 300, 300, 500, 600, 600, 600, 400, 0],
            sold[..10].Select(units => Math.Round(units, 6))
        );
    }

    [Theory]
    [InlineData("age")]
    [InlineData("age (days)")]
    public void Fitted_ages_keep_their_own_unit(string header)
    {
        scratch.Write("lives.csv", $"{header},status,count\n3,failed,4\n7,failed,5\n12,running,400\n");
        var root = Load(
            Tool.Examples,
            "price-paper.yaml",
            "lifetime={fit: lives.csv, model: exponential}",
            "buyers=[]"
        );
        Close.Relative(
            Run(root).Number("expected_cost"),
            Run(Converted(root, TimeUnit.Month)).Number("expected_cost"),
            1e-8
        );
    }

    [Fact]
    public void A_converted_figure_is_still_the_examples_and_a_changed_one_is_not()
    {
        var root = Load(Tool.Examples, "resale.yaml");
        var marked = Override.Parse("age=4").ApplyTo(Borrowed.Mark(root, Borrowed.Figures(root)));
        var count = Borrowed.Figures(root).Count() - 1;
        Assert.StartsWith($"{count} figures are still", Run(marked).Warnings());
        Assert.StartsWith($"{count} figures are still", Run(Converted(marked, TimeUnit.Month)).Warnings());
    }

    [Theory]
    [InlineData("plan.yaml", "would be 1.5 years")]
    [InlineData("maintain-tree.yaml", "are in cold-store.csv")]
    public void What_cannot_be_converted_is_refused(string name, string reason)
    {
        var root = YamlReader.Read(File.ReadAllText(Path.Combine(Tool.Examples, name)), line => new(name, line), []);
        Assert.Contains(
            reason,
            Assert.Throws<BadInputException>(() => Converted((MapNode)root, TimeUnit.Year)).Message
        );
    }

    private static MapNode Load(string folder, string name, params string[] changes) =>
        ScenarioFile
            .Load(
                new DiskFiles(folder),
                name,
                TestContext.Current.CancellationToken,
                changes.Select(each => Override.Parse(each))
            )
            .Root;

    private MapNode Converted(MapNode root, TimeUnit to) =>
        new TimeConversion(
            root,
            to,
            new(new DiskFiles(scratch.Folder), "", TestContext.Current.CancellationToken)
        ).Result();

    private JsonNode Run(MapNode root) =>
        scratch.Run($"{root.Text("kind")} --json", scratch.Write("s.yaml", YamlWriter.Flow(root))).Json;
}
