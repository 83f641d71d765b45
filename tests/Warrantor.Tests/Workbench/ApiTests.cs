using System.Text.Json.Nodes;

namespace Warrantor.Tests.Workbench;

public sealed class ApiTests : IDisposable
{
    private readonly Client client = new();

    public void Dispose() => client.Dispose();

    [Theory]
    [InlineData("plan", "plan-paper-fixed.yaml")]
    [InlineData("price", "price-paper.yaml")]
    [InlineData("resale", "resale-paper.yaml")]
    [InlineData("maintain", "maintain.yaml")]
    public async Task A_scenario_gets_the_command_lines_answer(string study, string file)
    {
        var reply = (await client.Post("run", new { study, scenario = Client.Example(file) })).Json;

        Assert.Equal(
            Tool.Run(Tool.Examples, $"{study} {file} --json").Json.ToJsonString(),
            reply["result"]!.ToJsonString()
        );
        Assert.StartsWith("<article", (string)reply["html"]!, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Uploads_and_options_get_the_command_lines_answer()
    {
        var files = new JsonObject
        {
            ["sales.csv"] = await client.Upload(Client.Example("sales.csv")),
            ["claims.csv"] = await client.Upload(Client.Example("claims.csv")),
        };

        var report = await client.Post(
            "report/json",
            new
            {
                study = "forecast",
                files,
                options = new { warranty = 24, as_of = "2025-12-31" },
            }
        );

        Assert.Equal(
            Tool.Run(Tool.Examples, "forecast sales.csv claims.csv --warranty 24 --as-of 2025-12-31 --json").Output,
            report.Body
        );
    }

    [Fact]
    public async Task A_pinned_request_is_set_beside_the_answer()
    {
        var pinned = new { study = "price", scenario = Client.Example("price-paper.yaml") };

        var result = (
            await client.Post(
                "run",
                new
                {
                    study = "price",
                    scenario = pinned.scenario.Replace("mean: 20", "mean: 10"),
                    pinned,
                }
            )
        ).Json["result"]!;

        var cost = result
            .At("comparison.differences")!
            .AsArray()
            .First(row => ((string)row!["figure"]!).Contains("cost", StringComparison.OrdinalIgnoreCase))!;
        Close.Relative(cost.Number("other") / 2, cost.Number("this"), 1e-12);
    }

    [Fact]
    public async Task Pinned_forecasts_are_compared_though_their_intervals_differ()
    {
        var files = new JsonObject
        {
            ["sales.csv"] = await client.Upload(Client.Example("sales.csv")),
            ["claims.csv"] = await client.Upload(Client.Example("claims.csv")),
        };
        var pinned = new
        {
            study = "forecast",
            files,
            options = new { model = "weibull", cost = 10 },
        };

        var compared = (
            await client.Post(
                "run",
                new
                {
                    pinned.study,
                    files,
                    options = pinned.options with
                    {
                        cost = 20,
                    },
                    pinned,
                }
            )
        ).Json["pinned"]!;

        var reserve = compared["figures"]!.AsArray().Single(row => (string)row![0]! == "Reserve")!;
        Assert.Equal((string)reserve[2]!, (string)reserve[3]!);
        Assert.Equal("""[["Option cost","20","10"]]""", compared["inputs"]!.ToJsonString());
    }

    [Fact]
    public async Task A_fault_has_its_line_and_key()
    {
        var refusal = (
            await client.Post(
                "run",
                new
                {
                    study = "price",
                    name = "mine.yaml",
                    scenario = Client.Example("price-paper.yaml").Replace("share: 0.3", "share: 3"),
                }
            )
        ).Refuses(400);

        var fault = Assert.Single(refusal["diagnostics"]!.AsArray())!;
        Assert.Equal(
            ("mine.yaml", 19, "buyers.1.share"),
            ((string)fault["source"]!, (int)fault["line"]!, (string)fault["key"]!)
        );
    }

    [Fact]
    public async Task Sound_input_with_no_answer_is_told_from_bad_input() =>
        (
            await client.Post(
                "run",
                new
                {
                    study = "maintain",
                    scenario = Client.Example("maintain.yaml").Replace("reliability: 0.94", "reliability: 0.99999"),
                }
            )
        ).Refuses(422, "No answer");

    [Theory]
    [InlineData("run", "", 400)]
    [InlineData("run", "null", 400)]
    [InlineData("run", "[]", 400)]
    [InlineData("run", "{}", 400)]
    [InlineData("run", """{"study": null}""", 400)]
    [InlineData("run", """{"study": "plans"}""", 400)]
    [InlineData("run", """{"study": "plan"}""", 400)]
    [InlineData("run", """{"study": "plan", "scenario": "a: ["}""", 400)]
    [InlineData("run", """{"study": "plan", "scenario": "\ud800"}""", 400)]
    [InlineData("run", """{"study": "plan", "scenario": "", "name": ""}""", 400)]
    [InlineData("run", """{"study": "plan", "scenario": "a: 1", "options": {"compare": ""}}""", 400)]
    [InlineData("run", """{"study": "fit"}""", 400)]
    [InlineData("run", """{"study": "fit", "extra": 1}""", 400)]
    [InlineData("run", """{"study": "fit", "files": null}""", 400)]
    [InlineData("run", """{"study": "fit", "files": {"a.csv": null}}""", 410)]
    [InlineData("run", """{"study": "fit", "options": {"waranty": 1}}""", 400)]
    [InlineData("run", """{"study": "fit", "options": {"warranty": {"a": [null]}}}""", 400)]
    [InlineData("run", """{"study": "fit", "options": {"model": "\ud800"}}""", 400)]
    [InlineData("run", """{"study": "fit", "pinned": {"study": "plan"}}""", 400)]
    [InlineData("report/pdf", """{"study": "fit"}""", 400)]
    [InlineData("scenario", """{"text": "- 1"}""", 400)]
    [InlineData("scenario", """{"text": "a: 1\na: 2"}""", 400)]
    [InlineData("scenario", """{"text": "a: 1", "value": 3}""", 400)]
    [InlineData("scenario", """{"text": "a: 1", "value": {"a": "\ud800"}}""", 400)]
    [InlineData("scenario", """{"text": "a: 1", "value": {"a": 1, "a": 2}}""", 400)]
    [InlineData("lifetime", """{"lifetime": {"distribution": "weibull-defective"}, "from": "day", "to": "day"}""", 400)]
    [InlineData(
        "lifetime",
        """{"lifetime": {"distribution": "exponential", "scale": 1}, "from": "mile", "to": "day"}""",
        400
    )]
    [InlineData("columns", """{"study": "review"}""", 400)]
    [InlineData("analysis", """{"study": "review"}""", 400)]
    [InlineData("components", """{"text": "a,b", "time_unit": "day"}""", 400)]
    [InlineData("time-unit", """{"value": 3, "to": "day"}""", 400)]
    [InlineData("time-unit", """{"value": {}, "to": "mile"}""", 400)]
    [InlineData("carry", """{"into": "plan", "from": {"study": "fit"}, "model": {"name": "", "lifetime": 1}}""", 400)]
    [InlineData("nothing", "{}", 404)]
    public async Task A_bad_request_is_refused_with_a_reason(string address, string body, int status) =>
        Assert.NotEmpty(
            (string)
                (await client.Post(address, new StringContent(body, null, "application/json"))).Refuses(status)[
                    "error"
                ]!
        );

    [Fact]
    public async Task A_request_that_is_not_in_utf_8_is_refused()
    {
        var bytes = System.Text.Encoding.Latin1.GetBytes("""{"text": "a: 1", "value": {"é": 1}}""");
        var body = new ByteArrayContent(bytes) { Headers = { ContentType = new("application/json") } };
        (await client.Post("scenario", body)).Refuses(400, "UTF-8");
    }

    [Fact]
    public async Task A_lifetime_is_restated_in_another_unit()
    {
        var weibull = (
            await client.Post(
                "lifetime",
                new
                {
                    lifetime = new
                    {
                        distribution = "weibull",
                        scale = 42,
                        shape = 2,
                    },
                    from = "month",
                    to = "year",
                }
            )
        ).Json;
        var lognormal = (
            await client.Post(
                "lifetime",
                new
                {
                    lifetime = new
                    {
                        distribution = "lognormal",
                        mu = 1,
                        sigma = 2,
                    },
                    from = "week",
                    to = "day",
                }
            )
        ).Json;

        Close.Relative(3.5, weibull.Number("scale"), 1e-14);
        Close.Relative(1 + Math.Log(7), lognormal.Number("mu"), 1e-14);
        Assert.Equal((2, 2), (weibull.Number("shape"), lognormal.Number("sigma")));
    }

    [Fact]
    public void A_busy_or_impossible_port_is_bad_usage()
    {
        Tool.Run(Tool.Examples, $"serve --no-browser --port {client.Server.Address.Port}")
            .Refuses(2, "cannot be used", "choose another");
        Tool.Run(Tool.Examples, "serve --no-browser --port 70000").Refuses(2, "65535");
    }
}
