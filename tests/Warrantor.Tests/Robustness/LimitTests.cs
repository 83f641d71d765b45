using Warrantor.Cli;
using Warrantor.Files;
using Warrantor.Lifetimes;
using Warrantor.Pricing;
using Warrantor.Repairs;
using Warrantor.Studies;

namespace Warrantor.Tests.Robustness;

/// <summary>
/// Work that would overflow, or take minutes, is refused with its reason, and the rest can be stopped.
/// </summary>
public sealed class LimitTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("resale resale-paper.yaml --set lifetime.scale=1e-300", "too large to compute")]
    [InlineData(
        "resale resale-paper.yaml --set lifetime.scale=1e-300 --set useful_life=1e100 --set lifetime.shape=1 "
            + "--set max_margin.sale=0.6",
        "too large to compute"
    )]
    [InlineData("plan plan-paper-fixed.yaml --simulate 10000000", "units and failures, and the limit is")]
    [InlineData(
        "plan plan-paper-fixed.yaml --simulate 10000000 --set demand.price_effect=1e9 --set service_periods=100",
        "periods, and the limit is"
    )]
    [InlineData("price price-paper.yaml --set lifetime.scale=1e-100 --set repair=replace", "too often")]
    [InlineData("price price.yaml --set lifetime.scale=1e-5 --set repair=replace", "fail over 50,000 times")]
    public void A_sound_scenario_out_of_reach_is_refused(string command, string reason) =>
        Tool.Run(Tool.Examples, command).Refuses(3, reason);

    // Each reason is that of a check which comes long before the whole budget is spent.
    [Theory]
    [InlineData("lifetime={distribution: gamma, scale: 9, shape: 0.001}", "cannot be computed to 0.01 %")]
    [InlineData("buyers=[{share: 1, would_pay: 1e9}]", "No risk aversion that is quick to compute")]
    public void A_price_that_is_out_of_reach_for_many_rates_of_use_is_refused_early(string change, string reason)
    {
        const string Repair = "repair={perfect_share: 0.3, imperfect_share: 0.4, repair_level: 0.5}";
        Tool.Run(Tool.Examples, "price price-mileage.yaml", "--set", Repair, "--set", change).Refuses(3, reason);
    }

    [Fact]
    public void Work_that_is_seen_to_pass_the_budget_is_not_begun()
    {
        var scenario = new PriceScenario
        {
            Lifetime = Lifetime.Weibull(3, 2),
            Warranty = new() { Length = 5 },
            Repair = RepairMix.Perfect,
            RepairCost = new() { Mean = 1 },
            Usage = new()
            {
                Rate = Lifetime.Weibull(1, 3),
                NominalRate = 1,
                Acceleration = 1,
            },
        };
        var budget = new GridBudget(1e4);
        var coverage = new Coverage(scenario, scenario.Lifetime, new RunOptions(), budget);

        Assert.Throws<NoAnswerException>(() =>
            coverage.RequireAffordable(Payment.OfMaker(scenario), times: [1], worstError: 1)
        );
        Assert.InRange(budget.Spent, 1, 5e3);
    }

    [Fact]
    public void A_trial_that_is_abandoned_costs_its_allowance_and_leaves_the_rest()
    {
        var budget = new GridBudget(1e5);
        var solver = new FailureSolver(Lifetime.Weibull(1, 2), [3], budget);
        double[] Solve() => solver.Solve(RepairMix.Perfect, TestContext.Current.CancellationToken);

        Assert.False(budget.TryWithin(10, Solve, out _));
        Assert.Equal(10, budget.Spent);
        Assert.Single(Solve());
    }

    [Theory]
    [InlineData("--cover 1e100")]
    [InlineData("--period-length 1e100")]
    public void A_forecast_does_not_follow_units_for_ever(string option)
    {
        Array.ForEach(SoundInputs.Fleet, file => scratch.Write(file.Name, file.Text));
        scratch.Run($"forecast sales.csv claims.csv {option}").Refuses(3, "over a million", option.Split(' ')[0]);
    }

    [Fact]
    public void A_rate_that_overflows_is_refused_in_words() =>
        Tool.Run(Tool.Examples, "price price.yaml --set inflation=900%/hour").Refuses(2, "check its period");

    [Theory]
    [InlineData("<div><int value='1'/><int value='0'/></div>")]
    [InlineData("<beta-deviate><int value='0'/><int value='0'/></beta-deviate>")]
    public void An_expression_in_a_tree_that_has_no_value_is_refused_at_its_line(string expression)
    {
        scratch.Write("cold-store.csv", FuzzFile.Example("cold-store.csv").Text);
        scratch.Write(
            "cold-store.xml",
            FuzzFile.Example("cold-store.xml").Text.Replace("<float value=\"0.08\"/>", expression)
        );
        scratch.Write("s.yaml", FuzzFile.Example("maintain-tree.yaml").Text);
        scratch.Run("maintain s.yaml").Refuses(2, "cold-store.xml:21:", "has no finite value");
    }

    [Fact]
    public void A_forecast_of_thousands_of_repairs_to_each_unit_is_not_simulated()
    {
        var repairs = Enumerable.Range(1, 12).Select(i => $"a,{(10 * i) + (i % 3)},repair\n");
        var log = scratch.Write("log.csv", $"unit,time,event\n{string.Concat(repairs)}a,125,end\n");
        scratch.Run($"forecast {log} --model renewal --period-length 5000").Refuses(3, "over 1,000 times", "power-law");
    }

    [Fact]
    public void Solvers_stop_once_their_shared_budget_is_spent()
    {
        var budget = new GridBudget(1e5);
        var solver = new FailureSolver(Lifetime.Weibull(1, 2), [3], budget);
        void Solve(int _) => solver.Solve(RepairMix.Perfect, TestContext.Current.CancellationToken);

        Solve(0);
        var refusal = Assert.Throws<NoAnswerException>(() => Enumerable.Range(0, 1000).ToList().ForEach(Solve));
        Assert.Contains("too long", refusal.Message);
    }

    // For a whole shape n the survival is the Poisson sum exp(−x)·Σ xᵏ/k! over k < n, here taken to 60 digits.
    [Theory]
    [InlineData(1000, 810, 6.514528955110693e-11)]
    [InlineData(1000, 1000, 0.7015932366459725)]
    [InlineData(1000, 1190, 18.789604810139505)]
    [InlineData(1000000, 995000, 2.7495807372797476e-07)]
    [InlineData(1000000, 1000500, 1.1761970657867393)]
    [InlineData(1000000, 1100000, 4695.344414448531)]
    public void The_shortcut_for_a_gamma_of_large_shape_keeps_its_digits(double shape, double age, double hazard)
    {
        Close.Relative(hazard, Lifetime.Gamma(1, shape).CumulativeHazard(age), 1e-11);
        Close.Relative(age, Lifetime.Gamma(1, shape).AgeAtCumulativeHazard(hazard), 1e-11);
    }

    [Fact]
    public void The_limit_on_components_is_named()
    {
        var components = Dice.List(5001, i =>
            $"{{name: c{i}, state: 2, lifetime: {{distribution: exponential, scale: 9}}}}"
        );
        var scenario = $$"""
            version: 1
            kind: maintain
            mission: {duration: 1}
            goal: {budget: 1}
            structure: {series: {{Dice.List(5001, i => $"c{i}")}}}
            components: {{components}}
            """;
        scratch.Run($"maintain {scratch.Write("s.yaml", scenario)}").Refuses(2, "5,000");
    }

    [Theory]
    [InlineData("plan", "plan-paper-fixed.yaml")]
    [InlineData("price", "price-paper.yaml")]
    [InlineData("resale", "resale-paper.yaml")]
    public void Charts_that_need_further_computing_can_be_cancelled(string study, string example)
    {
        using var stop = new CancellationTokenSource();
        var report = Study
            .All.Single(each => each.Name == study)
            .Run(new(new DiskFiles(Tool.Examples), [example], new(new(study), [])) { Cancellation = stop.Token })
            .Describe();
        stop.Cancel();
        Assert.ThrowsAny<OperationCanceledException>(() => report.Pictures().ToList());
    }

    [Fact]
    public void An_interrupted_write_leaves_the_earlier_file_and_no_draft()
    {
        using var stop = new CancellationTokenSource();
        var terminal = new Terminal(Stream.Null, Stream.Null, scratch.Folder, stop.Token);
        Assert.Throws<OperationCanceledException>(() =>
            OutputFiles.Write([new(scratch.Write("a.json", "earlier"), _ => stop.Cancel())], terminal, overwrite: true)
        );
        Assert.Equal("earlier", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    [Fact]
    public void Output_that_cannot_be_written_is_no_bug()
    {
        using var closed = new ClosedStream();
        var terminal = new Terminal(closed, closed, Tool.Examples, TestContext.Current.CancellationToken);
        Assert.Equal(ExitCode.BadInput, Application.Run(["price", "price-paper.yaml"], terminal));
    }

    public void Dispose() => scratch.Dispose();

    private sealed class ClosedStream : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count) =>
            throw new UnauthorizedAccessException("Access to the path is denied.");
    }
}
