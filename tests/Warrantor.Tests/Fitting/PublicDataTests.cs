using System.Text.Json.Nodes;

namespace Warrantor.Tests.Fitting;

/// <summary>Public field data against maximum-likelihood results from SciPy.</summary>
public class PublicDataTests
{
    [Theory]
    [InlineData("bearing_cage")]
    [InlineData("shock_absorber")]
    [InlineData("heat_exchanger")]
    [InlineData("heat_exchanger_nevada")]
    [InlineData("automotive")]
    [InlineData("electronics")]
    [InlineData("defective_sample")]
    [InlineData("vehicle_field")]
    [InlineData("nevada_reliasoft")]
    [InlineData("valve_seats")]
    [InlineData("halfbeak")]
    [InlineData("dump_trucks")]
    [InlineData("offshore_compressor")]
    [InlineData("amc_ambassador")]
    public void Every_known_value_is_reproduced(string name) =>
        Check(name, "", JsonNode.Parse(File.ReadAllText(Folders.FieldData("expected.json")))![name]!.AsObject());

    [Theory]
    [InlineData("electronics", "extrapolation")]
    [InlineData("valve_seats", "one visit")]
    [InlineData("halfbeak", "kijima-2: q is on its bound of 1")]
    [InlineData("bearing_cage", "only 6 failures")]
    public void A_weak_fit_says_so(string name, string warning) =>
        Assert.Contains(warning, Run("fit", name, "").Warnings(), StringComparison.Ordinal);

    [Fact]
    public void A_scenario_says_what_it_takes_of_a_fit()
    {
        string Warnings(string name) =>
            Tool.Run(Tool.Examples, "plan plan-today.yaml --json --set", $"lifetime={{fit: {Folders.FieldData(name)}}}")
                .Json.Warnings();
        Assert.Contains("ignores its q of 0.598", Warnings("dump_trucks.csv"), StringComparison.Ordinal);
        Assert.Contains("weak units among sound ones", Warnings("defective_sample.csv"), StringComparison.Ordinal);
    }

    private static JsonNode Run(string command, string name, string options) =>
        Tool.Run(Tool.Examples, $"{command} --json {options}", Folders.FieldData(name + ".csv")).Json;

    private static void Check(string name, string options, JsonObject known)
    {
        var fit = Run("fit", name, options);
        foreach (var (key, expected) in known)
        {
            switch (key)
            {
                case "exact_ages":
                    Check(name, "--exact-ages", expected!.AsObject());
                    break;
                case "forecast":
                    var forecast = Run("forecast", name, $"{options} --model weibull --periods 6");
                    Assert.All(expected!.AsArray(), (claims, i) =>
                        Close.Relative((double)claims!, forecast.Number($"periods.{i}.expected"), 1e-4)
                    );
                    break;
                case "forecast_next_300_hours":
                    Close.Relative(
                        (double)expected!,
                        Run("forecast", name, "--model weibull --periods 1 --period-length 300")
                            .Number("total.expected"),
                        1e-4
                    );
                    break;
                case "mean_cumulative_function_at_653":
                    var point = fit.At("nonparametric.points")!.AsArray().Last(each => each!.Number("age") <= 653)!;
                    Assert.All(expected!.AsObject(), figure =>
                        Close.Relative((double)figure.Value!, point.Number(figure.Key), 1e-8)
                    );
                    break;
                default:
                    CheckModel(
                        expected!.AsObject(),
                        fit["models"]!.AsArray().Single(model => (string)model!["name"]! == key)!,
                        $"{name} {key}"
                    );
                    break;
            }
        }
    }

    private static void CheckModel(JsonObject known, JsonNode model, string what)
    {
        Close.Absolute(known.Number("log_likelihood"), model.Number("log_likelihood"), 1e-5, what);
        Assert.All(known.Where(each => each.Value is JsonValue && each.Key != "log_likelihood"), each =>
            Close.Relative((double)each.Value!, model.Number($"parameters.{each.Key}"), 1e-4, what)
        );
        Assert.All(known["standard_errors"]?.AsObject() ?? [], each =>
            Close.Relative((double)each.Value!, model.Number($"standard_errors.{each.Key}"), 1e-4, what)
        );
    }
}
