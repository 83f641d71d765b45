using System.Text.Json.Nodes;
using Warrantor.Lifetimes;

namespace Warrantor.Tests.Scenarios;

/// <summary>Whatever lifetime a fit can give, every study takes.</summary>
public class EveryLifetimeTests
{
    // Each is for ages up to about 1, and is stretched to suit a study.
    private static readonly Lifetime[] All =
    [
        Lifetime.Gompertz(0.4, 0.05),
        Lifetime.WeibullDefective(0.15, 2.5, 0.3),
        Lifetime.WeibullMixture(0.2, 0.1, 4, 1.1, 6),
        Lifetime.WeibullBathtub(9, 0.5, 1.1, 5),
        Lifetime.Combined([Lifetime.Lognormal(0.3, 0.5), Lifetime.WeibullDefective(0.1, 2, 0.1)]),
    ];

    public static TheoryData<int> Each => [.. Enumerable.Range(0, All.Length)];

    [Theory]
    [MemberData(nameof(Each))]
    public void A_pro_rata_price_is_the_integral_over_the_hazard(int index)
    {
        const int Steps = 100_000;
        var life = All[index].Scaled(3);
        var growth = Math.Log(1.2214 / 1.1052);
        double Paid(double age) => 20 * (1 - (age / 3)) * Math.Exp(growth * age);
        double Integral(Func<double, double> curve) =>
            Enumerable
                .Range(0, Steps)
                .Sum(i => Paid(3 * (i + 0.5) / Steps) * (curve(3 * (i + 1.0) / Steps) - curve(3.0 * i / Steps)));
        Close.Relative(
            Integral(life.CumulativeHazard),
            Run("price price-paper.yaml", life).Number("expected_cost"),
            1e-6
        );
        Close.Relative(
            Integral(life.FailureProbability),
            Run("price price-paper.yaml --set repair=none", life).Number("expected_cost"),
            1e-6
        );
    }

    [Theory]
    [MemberData(nameof(Each))]
    public void Repairs_that_take_off_age_cost_what_a_plain_simulation_pays(int index)
    {
        const int Units = 60_000;
        var life = All[index].Scaled(3);
        var random = new Random(index);
        double Paid(double age) => 20 * (1 - (age / 3)) * Math.Pow(1.2214 / 1.1052, age);
        var costs = Enumerable
            .Range(0, Units)
            .Select(_ => GeneratedFleet.Repairs(random, life, 1, q: 0.4, 3).Sum(Paid))
            .ToList();
        var error = MathNet.Numerics.Statistics.Statistics.StandardDeviation(costs) / Math.Sqrt(Units);
        var price = Run(
            "price price-paper.yaml",
            life,
            "lifetime",
            "--set",
            "repair={imperfect_share: 1, repair_level: 0.4}"
        );
        Close.Absolute(costs.Average(), price.Number("expected_cost"), 4 * error);
    }

    [Theory]
    [MemberData(nameof(Each))]
    public void A_plan_expects_the_failures_that_its_simulation_has(int index)
    {
        const int Runs = 50;
        var plan = Run($"plan plan-paper-fixed.yaml --simulate {Runs}", All[index].Scaled(50));
        var expected = Runs * plan["periods"]!.AsArray().Sum(period => period!.Number("failures"));

        // Failures come in clusters, which may double the variance of a Poisson count.
        Close.Absolute(expected, plan.Number("simulation.failures"), 4 * Math.Sqrt(2 * expected));
    }

    // Two modes of one shape are one Weibull, and so are two like populations, and a defective fraction of 1.
    [Theory]
    [InlineData("resale resale-paper.yaml", "lifetime", 2.825, 2, "dealer_profit")]
    [InlineData("maintain maintain.yaml", "components.0.lifetime", 2200, 2.2, "plan.reliability")]
    [InlineData("plan plan-paper-fixed.yaml", "lifetime", 42, 2.4, "profit")]
    public void A_Weibull_in_disguise_gives_the_Weibulls_answer(
        string command,
        string key,
        double scale,
        double shape,
        string figure
    )
    {
        var half = scale * Math.Pow(2, 1 / shape);
        Lifetime[] disguises =
        [
            Lifetime.WeibullDefective(scale, shape, 1),
            Lifetime.WeibullMixture(0.3, scale, shape, scale, shape),
            Lifetime.WeibullBathtub(half, shape, half, shape),
            Lifetime.Combined([Lifetime.Weibull(half, shape), Lifetime.Weibull(half, shape)]),
        ];
        var plain = Tool.Run(Tool.Examples, $"{command} --json").Json.Number(figure);
        Assert.All(disguises, life => Close.Relative(plain, Run(command, life, key).Number(figure), 1e-5));
    }

    [Fact]
    public void A_scenario_fits_modes_and_covariates_as_fit_does()
    {
        using var scratch = new Scratch();
        var data = scratch.PathOf("life.csv");
        scratch.Write(
            "life.csv",
            "time,failed,mode,load\n1,1,a,9\n2,1,b,7\n3,1,a,8\n4,1,b,3\n5,1,a,5\n6,1,b,6\n7,0,,2\n7,0,,4\n"
        );
        double Claims(string keys) =>
            Tool.Run(
                    Tool.Examples,
                    "price price-paper.yaml --json --set repair=none --set",
                    $"lifetime={{fit: {data}, model: weibull, {keys}}}"
                )
                .Json.Number("expected_claims");
        double Fitted(string options, string model) =>
            scratch
                .Run($"fit life.csv --model weibull --at 3 --json {options}")
                .Json.Number($"{model}.at.0.failure_probability");
        Close.Relative(Fitted("--by mode", "combined"), Claims("by: mode"), 1e-9);
        Close.Relative(
            Fitted("--covariate load --given load=6", "models.0"),
            Claims("covariate: load, given: {load: 6}"),
            1e-9
        );
        Tool.Run(Tool.Examples, "price price-paper.yaml --set", $"lifetime={{fit: {data}, covariate: load}}")
            .Refuses(2, "no value for 'load'");
    }

    [Theory]
    [InlineData(
        "{distribution: weibull-mixture, fraction: 1, scale_1: 1, shape_1: 1, scale_2: 2, shape_2: 1}",
        "lifetime.fraction"
    )]
    [InlineData("{distribution: weibull-bathtub, scale_1: 1, shape_1: 1, scale_2: 2}", "lifetime.shape_2 is missing")]
    [InlineData("{distribution: combined, modes: []}", "lifetime.modes needs one")]
    [InlineData(
        "{distribution: combined, modes: [{distribution: gamma, scale: 2}]}",
        "lifetime.modes.0.shape is missing"
    )]
    public void A_bad_block_is_refused_by_its_key(string lifetime, string words) =>
        Tool.Run(Tool.Examples, "price price-paper.yaml --set", $"lifetime={lifetime}").Refuses(2, words);

    private static JsonNode Run(string command, Lifetime life, string key = "lifetime", params string[] more) =>
        Tool.Run(Tool.Examples, $"{command} --json --set", [$"{key}={life.Written("R")}", .. more]).Json;
}
