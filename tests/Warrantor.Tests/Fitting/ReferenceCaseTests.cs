using System.Text.Json.Nodes;

namespace Warrantor.Tests.Fitting;

/// <summary>Published life data against values from SciPy, each checked in R.</summary>
public class ReferenceCaseTests
{
    private static string Folder => Folders.FieldData("../models");

    [Fact]
    public void Every_value_of_every_case_is_reproduced()
    {
        var cases = JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, "cases.json")))!;
        var all = (cases as JsonArray ?? cases["cases"]!.AsArray()).OfType<JsonObject>().ToList();
        Assert.NotEmpty(all);
        Assert.All(all, each =>
        {
            string[] arguments = [.. each["run"]!.AsArray().Select(word => (string)word!), "--json"];
            var result = Tool.Run(Folder, "", arguments).Json;
            Assert.All(each["values"]!.AsObject(), known =>
                Close.Relative(
                    (double)known.Value!,
                    result.Number(known.Key),
                    each.Number("tolerance"),
                    $"{each["case"]} {known.Key}"
                )
            );
        });
    }

    // The highest point, −989.49, is a spike of shape 20 on the first failure.
    [Fact]
    public void A_spike_on_one_failure_gives_way_to_the_best_peak_inside()
    {
        var model = Tool.Run(Folder, "fit mixture.csv --model weibull-mixture --json").Json.At("models.0")!;
        Close.Absolute(-989.74, model.Number("log_likelihood"), 0.005);
        Assert.Null(model["on_bound"]);
    }

    [Theory]
    [InlineData("generated_mixture", "weibull-mixture")]
    [InlineData("circuit_breaker", "gompertz")]
    [InlineData("power_transformer", "gompertz")]
    [InlineData("bearing_cage", "weibull")]
    public void The_default_ranking_finds_the_family(string name, string family) =>
        Assert.Equal(family, (string)Tool.Run(Folder, $"fit {name}.csv --json").Json.At("models.0.name")!);
}
