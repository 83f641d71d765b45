using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;

namespace Warrantor.Tests.Uncertainty;

public sealed class ClosedFormTests : IDisposable
{
    // The expected cost is 20·(2/4)² = 5.
    private const string Warranty = """
        version: 1
        kind: price
        time_unit: year
        lifetime: {distribution: weibull, scale: 4, shape: 2}
        warranty: {length: 2}
        repair_cost: {mean: 20}

        """;

    // Profit is (price − cost)·(1000 + 10·effect − 2·price), since failures cost nothing.
    private const string Product = """
        version: 1
        kind: plan
        sales_periods: 1
        service_periods: 10
        unit_cost: 100
        lifetime: {distribution: exponential, scale: 50}
        demand: {potential: [1000], price_effect: 2, warranty_effect: 10}
        repairs: {cost: {minimal: 0, perfect: 0}, price: {minimal: 0, perfect: 0}}
        spares: {setup_cost: 0, unit_cost: 0, holding_cost: 0}
        decisions:
          {price: {min: 100, max: 600}, base_warranty: 10, extended_warranty: 0, extended_price: 0,
           repair_level: 1, perfect_share: 0, imperfect_share: 0}
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_warranty_with_no_buyers_has_only_its_cost()
    {
        var found = Uncertainty("price", Warranty, "--uncertain repair_cost.mean=10:30");
        Assert.Equal(["outcome"], found.AsObject().Select(key => key.Key));
        Close.Relative(5, found.Number("outcome.mean"), 1e-9);
        Close.Relative(11 / 4.0, found.Number("outcome.p05"), 1e-9);
        Close.Relative(5, found.Number("outcome.p50"), 1e-9);
        Close.Relative(29 / 4.0, found.Number("outcome.p95"), 1e-9);
    }

    // E[1/s²] = 1/(3·5), and the two inputs are independent.
    [Fact]
    public void Independent_inputs_multiply()
    {
        var found = Uncertainty("price", Warranty, "--uncertain lifetime.scale=3:5 --uncertain repair_cost.mean=10:50");
        Close.Relative(30 * 4 / 15.0, found.Number("outcome.mean"), 1e-3);
    }

    // The cost is x·(x/4)², and x³ has a mean of 10 from 1 to 3.
    [Fact]
    public void Keys_joined_by_commas_take_one_value() =>
        Close.Relative(
            10 / 16.0,
            Uncertainty("price", Warranty, "--uncertain warranty.length,repair_cost.mean=1:3").Number("outcome.mean"),
            1e-5
        );

    // With a buyer even from 10 to 30, a price p earns (p − 5)·(30 − p)/20. Knowing the buyer earns 20 − 5.
    [Fact]
    public void The_price_for_an_unknown_buyer_is_the_monopolists()
    {
        const string Inputs = "--uncertain units=100:200 --uncertain buyers.0.would_pay=10:30";
        var found = Uncertainty("price", Warranty + "buyers: [{would_pay: 20}]", Inputs);
        Close.Relative(17.5, found.Number("robust.decisions.price"), 2e-3);
        Close.Relative(7.5, found.Number("other_figures.profit_per_unit.mean"), 1e-9);
        Close.Relative(12.5 * 12.5 / 20, found.Number("robust.other_figures.profit_per_unit.mean"), 2e-3);
        Close.Relative(11, found.Number("decisions.price.p05"), 1e-9);
        Close.Relative(29, found.Number("decisions.price.p95"), 1e-9);
        Close.Relative(15 - (12.5 * 12.5 / 20), found.Number("worth_knowing_all"), 2e-3);
        Assert.Equal("buyers.0.would_pay", (string)found.At("worth_knowing.0.key")!);
        Close.Relative(15 - (12.5 * 12.5 / 20), found.Number("worth_knowing.0.value"), 0.04);
        Assert.Equal(0, found.Number("worth_knowing.1.value"));
    }

    // With sales A − b·p the best price is (A/b + c)/2. Learning c is worth b·Var(c)/4, and learning A is Var(A)/4b.
    [Fact]
    public void A_linear_market_has_its_textbook_price_and_value_of_information()
    {
        const string Inputs =
            "--uncertain lifetime.scale=20:80 --uncertain unit_cost=90:150 --uncertain demand.warranty_effect=0:30";
        var found = Uncertainty("plan", Product, Inputs);
        Close.Relative((325 - 120) * (1150 - 650), found.Number("outcome.mean"), 1e-3);
        Close.Relative(((1150 / 2.0) + 120) / 2, found.Number("robust.decisions.price"), 1e-3);
        Close.Relative(Math.Pow(1150 - 240, 2) / 8, found.Number("robust.outcome.mean"), 1e-3);

        var worth = found["worth_knowing"]!.AsArray();
        Assert.Equal(
            ["demand.warranty_effect", "unit_cost", "lifetime.scale"],
            worth.Select(each => (string)each!["key"]!)
        );
        Close.Relative(300 * 300 / 12.0 / 8, found.Number("worth_knowing.0.value"), 0.02);
        Close.Relative(2 * 60 * 60 / 12.0 / 4, found.Number("worth_knowing.1.value"), 0.02);
        Assert.Equal(0, found.Number("worth_knowing.2.value"));
    }

    [Fact]
    public void Each_draw_has_its_own_best_price()
    {
        var found = Uncertainty("plan", Product, "--uncertain unit_cost=40:160");
        Close.Relative((550 + 46) / 2.0, found.Number("decisions.price.p05"), 1e-9);
        Close.Relative((550 + 154) / 2.0, found.Number("decisions.price.p95"), 1e-9);
        Close.Absolute(2 * 0.05 * 325 / 60, found.Number("decisions.price.agreement"), 0.006);
        Assert.Equal(1, found.Number("decisions.base_warranty.agreement"));
    }

    // After r failures in an exposure T, an exponential's rate has the gamma law of shape r and rate T.
    [Theory]
    [InlineData(5, "year", 1)]
    [InlineData(40, "month", 12)]
    public void A_fitted_rate_has_its_gamma_law(int failures, string unit, double perYear)
    {
        scratch.Write("lives.csv", $"age,status,count\n1,failed,{failures}\n2,running,100\n");
        var lifetime = $"lifetime={{fit: lives.csv, model: exponential, time_unit: {unit}}}";
        var found = Uncertainty("price", Warranty, "--uncertain lifetime --set", lifetime);
        var cost = new Gamma(failures, (failures + 200) / (20 * 2 * perYear));
        Close.Relative(cost.Mean, found.Number("outcome.mean"), 0.01);
        Close.Relative(cost.InverseCumulativeDistribution(0.05), found.Number("outcome.p05"), 0.02);
        Close.Relative(cost.InverseCumulativeDistribution(0.95), found.Number("outcome.p95"), 0.02);
    }

    // Two parts in series survive with chance exp(−λ·20), whose mean is (1 + 20/T)^−r if they share one rate.
    [Fact]
    public void Components_with_one_fit_share_its_draw()
    {
        scratch.Write("lives.csv", "age,status,count\n10,failed,3\n10,running,2\n");
        const string Pair = """
            version: 1
            kind: maintain
            mission: {duration: 10}
            goal: {budget: 0}
            structure: {series: [a, b]}
            components:
              - {name: a, state: 2, lifetime: {fit: lives.csv, model: exponential}}
              - {name: b, state: 2, lifetime: {model: exponential, fit: lives.csv}}
            """;
        var found = Uncertainty("maintain", Pair, "--uncertain lifetime");
        Close.Relative(Math.Pow(1 + (20 / 50.0), -3), found.Number("outcome.mean"), 0.01);
        Assert.Single(found["worth_knowing"]!.AsArray());
    }

    [Fact]
    public void The_choice_of_model_widens_a_cost_past_the_data()
    {
        var ages = Enumerable.Range(1, 30).Select(rank => $"{Math.Sqrt(rank / 30.0):F3},failed,1\n");
        scratch.Write("lives.csv", $"age,status,count\n{string.Concat(ages)}1,running,600\n");
        double Lowest(string model) =>
            Uncertainty(
                    "price",
                    Warranty,
                    "--uncertain lifetime --set warranty.length=10 --set",
                    $"lifetime={{fit: lives.csv{model}}}"
                )
                .Number("outcome.p05");
        Assert.True(Lowest("") < 0.6 * Lowest(", model: weibull"));
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(10, true)]
    public void A_fit_that_is_carried_far_past_its_data_is_warned_of(int length, bool isFar)
    {
        scratch.Write("lives.csv", "age,status,count\n0.5,failed,2\n1,failed,4\n2,running,100\n");
        scratch.Write("s.yaml", Warranty);
        var result = scratch.Run(
            $"price s.yaml --json --set warranty.length={length} --set",
            "lifetime={fit: lives.csv}"
        );
        Assert.Equal(isFar, result.Json.Warnings().Contains("end at age 2, and", StringComparison.Ordinal));
    }

    // The saving is even from −1,000 to 1,000 about the break-even fee, so knowing it is worth a quarter of 1,000.
    [Fact]
    public void A_quote_about_its_break_even_fee_is_the_cheaper_in_half_the_draws()
    {
        const string Command = "maintain maintain-tree.yaml --json";
        var even = Tool.Run(Tool.Examples, Command).Json.Number("quote.break_even_fee");
        var found = Tool.Run(
            Tool.Examples,
            $"{Command} --draws 20 --uncertain quote.fee={even - 1000}:{even + 1000}"
        ).Json;
        Assert.Equal(0.5, found.Number("uncertainty.quote.share_cheaper"));
        Close.Relative(250, found.Number("uncertainty.quote.worth_knowing_all"), 1e-9);
    }

    private JsonNode Uncertainty(string study, string scenario, string options, params string[] more)
    {
        scratch.Write("s.yaml", scenario);
        return scratch.Run($"{study} s.yaml --json {options}", more).Json["uncertainty"]!;
    }
}
