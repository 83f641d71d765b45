namespace Warrantor.Tests.Uncertainty;

public sealed class UncertainOptionTests : IDisposable
{
    private const string Price = "price price.yaml";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Price, "lifetime.scale", "needs a range")]
    [InlineData(Price, "lifetime", "--uncertain lifetime.scale=LOW:HIGH")]
    [InlineData("maintain maintain.yaml", "lifetime", "--uncertain components.intake.lifetime.scale=LOW:HIGH")]
    [InlineData(Price, "lifetime.scale=9", "LOW:HIGH")]
    [InlineData(Price, "lifetime.scale=7:11:1", "LOW:HIGH")]
    [InlineData(Price, "lifetime.scale=11:7", "write 7:11")]
    [InlineData(Price, "lifetime.scale=-1:7", "above 0")]
    [InlineData(Price, "lifetime.scael=7:11", "scale")]
    [InlineData(Price, "lifetime=7:11", "such as lifetime.scale")]
    [InlineData(Price, "=7:11", "dotted key")]
    [InlineData(Price, "warranty.policy=1:2", "free-repair")]
    [InlineData(Price, "buyers.nobody.share=0:1", "none is 'nobody'")]
    [InlineData(Price, "discount_rate=1%/month:9%/year", "both ends alike")]
    [InlineData(Price, "buyers.0.share=0.1:0.5 --uncertain buyers.thrifty.share=0.2:0.4", "named twice")]
    [InlineData("plan plan.yaml", "decisions.price=200:300", "sweep")]
    [InlineData("plan plan.yaml", "repairs.kijima=1:2", "no amount")]
    [InlineData("plan sales-claims.yaml", "lifetime.scale=30:50", "--uncertain lifetime draws")]
    public void A_bad_range_is_refused_with_what_to_do(string command, string input, string advice) =>
        Tool.Run(Tool.Examples, $"{command} --uncertain {input}").Refuses(2, "--uncertain", advice);

    [Theory]
    [InlineData("--draws 50", "nothing to draw")]
    [InlineData("--uncertain lifetime.scale=7:11 --draws 1", "at least 2")]
    public void Bad_draws_are_refused(string options, string cause) =>
        Tool.Run(Tool.Examples, $"{Price} {options}").Refuses(2, "--draws", cause);

    [Theory]
    [InlineData(Price, "lifetime.scale=10:12", "outside its uncertain range")]
    [InlineData(Price, "target_margin=0.2:0.5", "no effect on the expected cost")]
    [InlineData("maintain maintain.yaml", "components.pump-1.lifetime.shape=2:3", "components.pump-2.lifetime.shape")]
    [InlineData("maintain maintain.yaml", "mission.duration=100:140", "misses its goal of reliability in 9 of the 20")]
    [InlineData("resale resale.yaml", "age=4:8 --uncertain useful_life=7:13", "have no answer and were left out")]
    public void What_could_mislead_is_warned_of(string command, string input, string words) =>
        Assert.Contains(
            words,
            Tool.Run(Tool.Examples, $"{command} --json --draws 20 --uncertain {input}").Json.Warnings()
        );

    [Fact]
    public void A_plan_that_overruns_in_some_draws_gives_way_to_one_that_fits()
    {
        const string Budget = "--set goal.reliability=null --set goal.budget=7000";
        const string Dearer = "--uncertain components.pump-1.actions.replace.cost=4000:5000 --draws 10";
        var result = Tool.Run(Tool.Examples, $"maintain maintain.yaml --json {Budget} {Dearer}").Json;
        Assert.Contains("overruns the budget or the break in 7 of the 10 draws", result.Warnings());
        Assert.InRange(result.Number("uncertainty.robust.other_figures.cost.max"), 0, 7000);
    }

    [Fact]
    public void Whole_numbers_and_rates_are_drawn_as_they_are_written()
    {
        double Profit(string options) =>
            Tool.Run(Tool.Examples, $"plan plan-today.yaml --json {options}").Json.Number("profit");
        double Mean(string input) =>
            Tool.Run(Tool.Examples, $"plan plan-today.yaml --json --draws 2 --uncertain {input}")
                .Json.Number("uncertainty.outcome.mean");
        Close.Relative((Profit("--set sales_periods=35") + Profit("")) / 2, Mean("sales_periods=35:36"), 1e-12);
        Close.Relative(
            (Profit("--set discount_rate=2%/year") + Profit("")) / 2,
            Mean("discount_rate=0%/year:8%/year"),
            1e-12
        );
    }

    [Theory]
    [InlineData("plan", "lifetime.scale=55:75", "unit_cost=140:160")]
    [InlineData("maintain", "mission.duration=100:140", "components.intake.age=500:900")]
    public void Threads_change_nothing_and_the_plain_answer_stays(string study, string one, string other)
    {
        var plain = $"{study} {study}.yaml --json";
        var command = $"{plain} --uncertain {one} --uncertain {other} --draws 12";
        var alone = Tool.Run(Tool.Examples, $"{command} --threads 1");
        Assert.Equal(alone.Output, Tool.Run(Tool.Examples, $"{command} --threads 4").Output);
        var kept = Tool.Run(Tool.Examples, plain).Json.AsObject().Where(key => key.Key is not ("method" or "warnings"));
        Assert.All(kept, key => Assert.Equal(key.Value?.ToJsonString(), alone.Json[key.Key]?.ToJsonString()));
    }

    [Fact]
    public void Reports_have_it_beside_a_comparison()
    {
        var page = scratch.PathOf("price.html");
        var told = Tool.Run(Tool.Examples, $"{Price} --uncertain lifetime.scale=7:11 --compare price.yaml --out", page);
        Assert.Contains("Over 1,000 draws of the uncertain inputs", told.Output);
        Assert.Contains("Expected cost over the draws", File.ReadAllText(page));
    }
}
