using System.Text.Json;
using Json.Schema;

namespace Warrantor.Tests.Scenarios;

public sealed class YearlyRateTests : IDisposable
{
    private const string Forecast = "forecast data.csv --model exponential --cost 100 --periods 3 --json";
    private const string Ages = "\n2,failed\n3,failed\n5,failed\n6,running\n6,running\n7,running";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("5%/year", "month", 0.05, 1.0 / 12)]
    [InlineData("5 %/yr", "year", 0.05, 1)]
    [InlineData("0.05/year", "week", 0.05, 7 / 365.25)]
    [InlineData("5% per year", "day", 0.05, 1 / 365.25)]
    [InlineData("5 % a Year", "hour", 0.05, 1 / 8766.0)]
    [InlineData("4.5% p.a.", "month", 0.045, 1.0 / 12)]
    [InlineData("0.4%/month", "year", 0.004, 12)]
    [InlineData("1%/quarter", "month", 0.01, 1.0 / 3)]
    [InlineData("-1%/year", "month", -0.01, 1.0 / 12)]
    [InlineData("0.004", "month", 0.004, 1)]
    public void A_rate_compounds_to_the_scenarios_unit(string written, string unit, double rate, double periods)
    {
        // Claims of 100 come at a rate λ of 0.1, so with a force of interest δ they cost 100·λ·(1 − e^(−δ·W))/δ.
        var force = periods * Math.Log(1 + rate);
        var expected = 100 * 0.1 * (1 - Math.Exp(-force * 12)) / force;

        var result = scratch.Run($"price {Scenario(written)} --set time_unit={unit} --json").Json;

        Close.Relative(expected, result.Number("expected_cost"), 1e-8);
        var unitsInYear = 365.25 / Enum.Parse<TimeUnit>(unit, ignoreCase: true).Days();
        Close.Relative(
            Math.Pow(1 + rate, periods * unitsInYear) - 1,
            result.Number("yearly_rates.discount_rate"),
            1e-9
        );
    }

    [Theory]
    [InlineData("5%", "names no period; write 5%/year or 5%/month")]
    [InlineData("5/year", "write 5%/year, or 500%/year")]
    [InlineData("4,5%/year", "such as 4.5%/year")]
    [InlineData("5%/km", "such as 4.5%/year")]
    [InlineData("1e999%/year", "such as 4.5%/year")]
    [InlineData("-100%/year", "above -100%")]
    [InlineData("50%/hour", "as a fraction a month")]
    public void A_doubtful_rate_is_refused_at_its_line(string written, string advice) =>
        scratch.Run($"price {Scenario(written)}").Refuses(2, "rates.yaml:3: discount_rate is", advice);

    [Theory]
    [InlineData("plan", true)]
    [InlineData("price", true)]
    [InlineData("resale", false)]
    [InlineData("maintain", false)]
    public void Every_scenario_and_its_schema_take_a_yearly_rate(string kind, bool isUsed)
    {
        var result = Tool.Run(Tool.Examples, $"{kind} {kind}.yaml --set inflation=3%/year --json").Json;
        var printed = Tool.Run(Tool.Examples, $"schema {kind}").Json.At("properties.inflation")!;
        var schema = JsonSchema.FromText(printed.ToString(), new() { SchemaRegistry = new() });
        bool Allows(object value) => schema.Evaluate(JsonSerializer.SerializeToElement(value)).IsValid;

        Assert.Equal(
            isUsed ? 0.03 : null,
            (double?)result["yearly_rates"]?["inflation"] is { } rate ? Math.Round(rate, 12) : (double?)null
        );
        Assert.Equal(!isUsed, result.Warnings().Contains("were not used", StringComparison.Ordinal));
        Assert.All<object>(["3%/year", "0.4 % per month", 0.004], value => Assert.True(Allows(value)));
        Assert.All<object>(["3%", "soon", -2], value => Assert.False(Allows(value)));
    }

    [Fact]
    public void Text_and_reports_state_the_yearly_equivalent()
    {
        const string Sentence = "Discounted at 0.407 % a month, which is 5 % a year.";

        var text = scratch.Run($"price {Scenario("5%/year")} --out a.html --out a.csv").Output;

        Assert.Contains(Sentence, text);
        Assert.Contains(Sentence, File.ReadAllText(scratch.PathOf("a.csv")));
        Assert.Contains("Discounted at 0.407", File.ReadAllText(scratch.PathOf("a.html")));
        Assert.Contains(
            "Inflation is 0.2 % a month, which is 2.427 % a year.",
            Words(Tool.Run(Tool.Examples, "plan plan-paper-fixed.yaml"))
        );
        Assert.DoesNotContain("Discounted", scratch.Run($"price {Scenario("0")}").Output);
        Assert.Contains("too much to state", Words(scratch.Run($"price {Scenario("0.1")} --set time_unit=hour")));
    }

    [Fact]
    public void A_comparison_says_whose_rate_is_whose() =>
        Assert.Contains(
            "This: Discounted at 8 % a year. rates.yaml: Discounted at 0.407 % a month, which is 5 % a year.",
            Words(
                scratch.Run(
                    $"price {Scenario("5%/year")} --compare rates.yaml --set discount_rate=8%/year --set time_unit=year"
                )
            )
        );

    [Fact]
    public void Sensitivity_moves_a_rate_as_it_is_written()
    {
        var effects = scratch.Run($"price {Scenario("5%/year")} --sensitivity --json").Json["sensitivity"]!.AsArray();
        var effect = effects.Single(each => (string?)each!["key"] == "discount_rate")!;

        Assert.Equal("year", (string?)effect["per"]);
        Close.Relative(0.045, effect.Number("lower.value"), 1e-12);
        Close.Relative(CostAt("4.5%/year"), effect.Number("lower.answer"), 1e-12);
        Close.Relative(CostAt("5.5%/year"), effect.Number("higher.answer"), 1e-12);
    }

    [Theory]
    [InlineData("0%/year,2.5%/year,5%/year")]
    [InlineData("0%/year:5%/year:2.5%/year")]
    public void A_sweep_takes_lists_and_ranges_of_yearly_rates(string values)
    {
        var sweep = $"sweep {Scenario("1%/year")} --vary discount_rate={values}";

        var runs = scratch.Run($"{sweep} --json").Json["runs"]!.AsArray();

        Assert.Contains("Yearly discount", scratch.Run(sweep).Output);
        Assert.Equal(["0%/year", "2.5%/year", "5%/year"], runs.Select(run => (string?)run!.At("values.discount_rate")));
        Assert.Equal(CostAt("2.5%/year"), runs.Number("1.result.expected_cost"));
    }

    [Fact]
    public void A_range_whose_parts_are_written_differently_is_refused() =>
        scratch.Run($"sweep {Scenario("0")} --vary discount_rate=0.02:0.08:1%/year").Refuses(2, "written alike");

    [Theory]
    [InlineData("age (months),state" + Ages, 12, "a month")]
    [InlineData("age (days),state" + Ages, 365.25, "a day")]
    [InlineData("age (hours),state" + Ages, 8766, "an hour")]
    [InlineData("age (minutes),state" + Ages, 525_960, "a minute")]
    [InlineData("month,shipped,1,2,3\n2024-01,200,1,3,6\n2024-02,300,2,4,\n2024-03,100,3,,", 12, "a month")]
    [InlineData("quarter,shipped,1,2,3\n2024-Q1,200,1,3,6\n2024-Q2,300,2,4,\n2024-Q3,100,3,,", 4, "a quarter")]
    [InlineData(
        "week,shipped,1,2,3\n2024-01-01,200,1,3,6\n2024-01-08,300,2,4,\n2024-01-15,100,3,,",
        365.25 / 7,
        "a week"
    )]
    [InlineData(
        "serial,sold,claimed\nA,2024-01-03,2024-05-01\nB,2024-01-09,\n"
            + "C,2024-02-01,\nD,2024-02-05,2024-04-02\nE,2024-03-01,",
        12,
        "a month"
    )]
    public void A_forecast_converts_to_the_unit_of_the_ages(string data, double unitsInYear, string each)
    {
        scratch.Write("data.csv", data);
        var discount = Math.Pow(1.05, 1 / unitsInYear) - 1;
        var inflation = Math.Pow(0.99, 1 / unitsInYear) - 1;

        var yearly = scratch.Run($"{Forecast} --discount-rate 5%/year --inflation -1%/year").Json;
        var plain = scratch.Run(Text.Of($"{Forecast} --discount-rate {discount:R} --inflation {inflation:R}")).Json;

        Close.Relative(plain.Number("reserve.expected"), yearly.Number("reserve.expected"), 1e-12);
        Close.Relative(0.05, plain.Number("yearly_rates.discount_rate"), 1e-8);
        Close.Relative(-0.01, yearly.Number("yearly_rates.inflation"), 1e-12);
        Assert.Contains($"{each}, which is 5 % a year.", (string?)plain["method"]);
        Assert.Equal(unitsInYear > 366, yearly.Warnings().Contains("If units run for only", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("age,state" + Ages, "as in 'age (months)'")]
    [InlineData("age (km),state" + Ages, "in kilometres")]
    [InlineData("cycles,state" + Ages, "in cycles")]
    [InlineData("cohort,shipped,1,2,3\n1,200,1,3,6\n2,300,2,4,\n3,100,3,,", "Label its rows with dates")]
    public void Ages_that_are_not_known_to_be_times_take_only_a_plain_rate(string data, string advice)
    {
        scratch.Write("data.csv", data);

        scratch.Run($"{Forecast} --discount-rate 5%/year").Refuses(2, "--discount-rate", advice);
        scratch.Run($"{Forecast} --discount-rate 5%").Refuses(2, "names no period", advice);
        Assert.Null(scratch.Run($"{Forecast} --discount-rate 0.004").Json["yearly_rates"]);
    }

    [Fact]
    public void A_program_can_convert_a_yearly_rate()
    {
        Close.Relative(0.004074123783648302, YearlyRates.ToRatePer(0.05, TimeUnit.Month), 1e-13);
        Assert.Throws<InvalidInputException>(() => YearlyRates.ToRatePer(-1, TimeUnit.Month));
        Assert.Throws<InvalidInputException>(() => YearlyRates.ToRatePer(double.NaN, TimeUnit.Month));
    }

    private static string Words(Outcome outcome) =>
        string.Join(' ', outcome.Output.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));

    private double CostAt(string rate) => scratch.Run($"price {Scenario(rate)} --json").Json.Number("expected_cost");

    private string Scenario(string rate) =>
        scratch.Write(
            "rates.yaml",
            $$"""
            version: 1
            kind: price
            discount_rate: {{rate}}
            lifetime: {distribution: exponential, scale: 10}
            warranty: {policy: free-repair, length: 12}
            repair_cost: {mean: 100}
            """
        );
}
