namespace Warrantor.Tests.Scenarios;

public sealed class ScenarioErrorTests : IDisposable
{
    private static readonly string Sound = File.ReadAllText(Path.Combine(Tool.Reference, "plan-vacuum-fixed.yaml"));
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("unit_cost: 165", "unit_cots: 165", "s.yaml:10: unknown key 'unit_cots'; did you mean 'unit_cost'?")]
    [InlineData("unit_cost: 165", "unit_cost: dear", "s.yaml:10: unit_cost is 'dear', but must be a plain number")]
    [InlineData("unit_cost: 165", "unit_cost: .nan", "s.yaml:10: unit_cost is '.nan'")]
    [InlineData("inflation: 0.002", "inflation:", "s.yaml:8: inflation is empty")]
    [InlineData("shape: 2.4", "shape: 0", "s.yaml:12: lifetime.shape is 0, but must be above 0")]
    [InlineData(", shape: 2.4", "", "s.yaml:12: lifetime.shape is missing from a weibull lifetime")]
    [InlineData(
        "  price: 260",
        "  price: {min: 300, max: 200}",
        "s.yaml:23: decisions.price has min 300 above max 200"
    )]
    [InlineData(
        "base_warranty: 18",
        "base_warranty: 18.5",
        "s.yaml:24: decisions.base_warranty must be in whole periods"
    )]
    [InlineData(
        "imperfect_share: 0.45",
        "imperfect_share: 0.8",
        "s.yaml:29: decisions.imperfect_share and perfect_share add up to at least 1.1"
    )]
    [InlineData(
        "service_periods: 58",
        "service_periods: 29",
        "s.yaml:7: service_periods is 29, but the base and extended warranties may run to 30"
    )]
    [InlineData(
        "service_periods: 58",
        "service_periods: 1165",
        "s.yaml:7: service_periods makes 1,201 periods of sales and service, but the limit is 1,200"
    )]
    [InlineData(
        "price_decline: 0.6",
        "unit_cost: 1",
        "s.yaml:11: the key 'unit_cost' is a duplicate of the one on line 10"
    )]
    [InlineData("version: 1", "version: 2", "s.yaml:3: version is '2', but this release reads version 1")]
    [InlineData("kind: plan", "kind: price", "s.yaml:4: kind is 'price'")]
    [InlineData("  kijima: 1", "\tkijima: 1", "s.yaml:16: this is not valid YAML")]
    [InlineData(
        "distribution: weibull, scale: 42, shape: 2.4",
        "fit: gone.csv",
        "s.yaml:12: lifetime: gone.csv: no such file"
    )]
    public void A_fault_is_reported_once_with_its_line_and_remedy(string sound, string faulty, string message)
    {
        var outcome = Plan(Sound.Replace(sound, faulty, StringComparison.Ordinal));
        outcome.Refuses(2, message);
        Assert.Single(outcome.Error.TrimEnd().Split('\n'));
    }

    [Fact]
    public void The_first_twenty_problems_are_shown_and_the_rest_counted() =>
        Plan(Sound + string.Concat(Enumerable.Range(0, 25).Select(i => $"stray{i}: 1\n")))
            .Refuses(2, "s.yaml:30:", "s.yaml:49:", "and 5 more");

    [Fact]
    public void Each_limit_is_named()
    {
        Plan(Sound + "#" + new string('x', 11_000_000)).Refuses(2, "10 MB");
        Plan(Sound + "deep: " + new string('[', 70) + new string(']', 70)).Refuses(2, "s.yaml:30:", "64 levels");
        Plan("a0: &a0 [1]\n" + string.Concat(Enumerable.Range(1, 70).Select(i => $"a{i}: &a{i} [*a{i - 1}]\n")))
            .Refuses(2, "64 levels");
        Plan(
                "a0: &a0 [1]\n"
                    + string.Concat(Enumerable.Range(1, 40).Select(i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n"))
            )
            .Refuses(2, "a million nodes");
        Plan("a: &a [*a]").Refuses(2, "s.yaml:1:", "alias");
    }

    [Fact]
    public void An_override_of_an_alias_leaves_its_other_uses_alone()
    {
        var aliased = Sound
            .Replace("cost: {minimal", "cost: &tariff {minimal", StringComparison.Ordinal)
            .Replace(
                "price: {minimal: 42, perfect: 105, imperfect_factor: 0.4}",
                "price: *tariff",
                StringComparison.Ordinal
            );
        Plan(
            aliased,
            "--set repairs.price.minimal=42 --set repairs.price.perfect=105 --set repairs.price.imperfect_factor=0.4"
        )
            .Json.Matches("plan-vacuum-fixed", 2e-4);
    }

    [Fact]
    public void A_bad_override_is_blamed_on_the_option() =>
        Plan(Sound, "--set decisions.prize=1").Refuses(2, "--set decisions.prize=1: unknown key", "'price'");

    [Fact]
    public void Control_characters_do_not_reach_the_terminal() =>
        Plan(Sound + "\"\\e[2J\": 1").Refuses(2, @"'\u001b[2J'");

    public void Dispose() => scratch.Dispose();

    private Outcome Plan(string text, string options = "") =>
        scratch.Run($"plan {scratch.Write("s.yaml", text)} --json {options}");
}
