using Warrantor.Buyers;
using Warrantor.Lifetimes;
using Warrantor.Pricing;
using Warrantor.Repairs;

namespace Warrantor.Tests.Pricing;

public class PricerTests
{
    private static readonly RepairMix[] Repairs =
    [
        RepairMix.Minimal,
        RepairMix.Perfect,
        RepairMix.None,
        new()
        {
            PerfectShare = 0.2,
            ImperfectShare = 0.5,
            RepairLevel = 0.4,
        },
        new()
        {
            ImperfectShare = 1,
            RepairLevel = 0.5,
            Kijima = 2,
        },
        RepairMix.Perfect,
    ];

    public static TheoryData<WarrantyPolicy, int, bool> Pairings =>
        [
            .. from policy in Enum.GetValues<WarrantyPolicy>()
            from repair in Enumerable.Range(0, Repairs.Length)
            from usage in (bool[])[false, true]
            select (policy, repair, usage),
        ];

    [Theory]
    [MemberData(nameof(Pairings))]
    public void Every_pairing_of_policy_and_repair_agrees_with_a_simulation(
        WarrantyPolicy policy,
        int repair,
        bool limitsUsage
    )
    {
        var renewing = repair == Repairs.Length - 1;
        var scenario = new PriceScenario
        {
            TimeUnit = TimeUnit.Year,
            Inflation = renewing ? 0.02 : 0.12,
            DiscountRate = renewing && policy == WarrantyPolicy.ProRata ? 0.02 : 0.06,
            Lifetime =
                policy == WarrantyPolicy.ProRata ? Lifetime.Weibull(4, 0.7) : Lifetime.Weibull(renewing ? 4 : 2.2, 2.3),
            Warranty = new()
            {
                Policy = policy,
                Length = 3,
                FreeLength = 1.2,
                Renewing = renewing,
                UsageLimit = limitsUsage ? 40 : null,
            },
            Usage = limitsUsage
                ? new()
                {
                    Rate = Lifetime.Lognormal(2.6, 0.5),
                    NominalRate = 12,
                    Acceleration = 0.8,
                }
                : null,
            RepairCost = new()
            {
                Mean = 20,
                Distribution = limitsUsage ? CostDistribution.Exponential : CostDistribution.Fixed,
            },
            Repair = Repairs[repair],
            Units = 30,
            Buyers = [new() { RiskAversion = 0.004, RepairCost = 28 }, new() { RiskAversion = -0.02, RepairCost = 28 }],
        };
        var result = Pricer.Price(scenario);
        var random = new MathNet.Numerics.Random.Xoshiro256StarStar(repair);
        var units = Enumerable.Range(0, 90_000).Select(_ => Simulate(scenario, random)).ToArray();
        void Agrees(double exact, Func<Unit, double> sample, double error = 0) =>
            Close.Absolute(
                units.Average(sample),
                exact,
                (4.5 * new Spread([.. units.Select(sample)]).StandardError!.Value) + error + 1e-12
            );
        Agrees(result.ExpectedCost, unit => unit.Maker);
        Agrees(Math.Pow(result.CostSd!.Value, 2), unit => Math.Pow(unit.Maker - result.ExpectedCost, 2));
        Agrees(result.ExpectedClaims, unit => unit.Claims);
        Agrees(result.ClaimProbability, unit => Math.Min(1, unit.Claims));
        Agrees(result.CostByYear[1].ExpectedCost, unit => unit.SecondYear);
        Close.Relative(
            new Spread([.. units.Chunk(30).Select(fleet => fleet.Sum(unit => unit.Maker))]).P95,
            result.Reserve!.P95!.Value,
            0.035
        );
        foreach (var buyer in result.Buyers)
        {
            var r = buyer.RiskAversion;
            var without = units.Average(unit => Math.Exp(r * 1.4 * unit.Whole));
            var with = units.Average(unit => Math.Exp(r * (unit.Whole - unit.Maker)));
            Agrees(
                buyer.IndifferencePrice - (Math.Log(without / with) / r),
                unit =>
                    ((Math.Exp(r * 1.4 * unit.Whole) / without) - (Math.Exp(r * (unit.Whole - unit.Maker)) / with)) / r,
                buyer.Error
            );
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Prices_rise_with_risk_aversion_from_the_expected_saving_and_pro_rata_costs_least(int repair)
    {
        foreach (var random in Enumerable.Range(0, 6).Select(seed => new Random(seed + (100 * repair))))
        {
            var scenario = new PriceScenario
            {
                Inflation = random.Between(0, 0.02),
                DiscountRate = random.Between(0, 0.02),
                Lifetime = RandomScenarios.Lifetime(random, 30),
                Warranty = new()
                {
                    Policy = WarrantyPolicy.Combined,
                    Length = 24,
                    FreeLength = random.Between(1, 23),
                },
                RepairCost = new() { Mean = 50 },
                Repair = Repairs[repair],
                Buyers =
                [
                    .. new[] { -0.003, 0, 1e-9, 0.002, 0.006 }.Select(r => new Buyer
                    {
                        RiskAversion = r,
                        RepairCost = 70,
                    }),
                ],
            };
            var results = new[] { WarrantyPolicy.ProRata, WarrantyPolicy.Combined, WarrantyPolicy.FreeRepair }
                .Select(policy => Pricer.Price(scenario with { Warranty = scenario.Warranty with { Policy = policy } }))
                .ToList();
            Assert.Equal(results.OrderBy(result => result.ExpectedCost), results);
            Assert.All(results, result =>
                Close.Relative(result.Buyers[2].ExpectedSaving, result.Buyers[2].IndifferencePrice, 1e-6)
            );
            Assert.All(results, result =>
                Close.Relative(result.ExpectedCost, result.CostByYear.Sum(year => year.ExpectedCost), 1e-9)
            );
            Assert.Equal(results[2].Buyers.OrderBy(buyer => buyer.IndifferencePrice), results[2].Buyers);
            Close.Relative(results[2].ExpectedCost * 70 / 50, results[2].Buyers[1].IndifferencePrice, 1e-9);
        }
    }

    // Replacing a gamma of shape 1 is a Poisson process, but only the recursion knows how to price it.
    [Fact]
    public void The_recursion_gives_the_closed_form_where_there_is_one()
    {
        var poisson = new PriceScenario
        {
            Inflation = 0.01,
            Lifetime = Lifetime.Gamma(8, 1),
            Warranty = new() { Policy = WarrantyPolicy.ProRata, Length = 36 },
            RepairCost = new() { Mean = 20 },
            Buyers = [new() { RiskAversion = 0.02, RepairCost = 30 }],
        };
        var expected = Pricer.Price(poisson);
        foreach (
            var result in new[] { Repairs[1], Repairs[3] }.Select(repair =>
                Pricer.Price(poisson with { Repair = repair })
            )
        )
        {
            Close.Relative(expected.ExpectedCost, result.ExpectedCost, 1e-4);
            Close.Relative(expected.CostSd!.Value, result.CostSd!.Value, 1e-4);
            Close.Relative(expected.Buyers[0].IndifferencePrice, result.Buyers[0].IndifferencePrice, 1e-4);
        }
    }

    [Fact]
    public void A_large_fleets_percentile_is_the_Poisson_quantile()
    {
        var reserve = Pricer
            .Price(
                new()
                {
                    Lifetime = Lifetime.Exponential(100),
                    Warranty = new() { Length = 10 },
                    RepairCost = new() { Mean = 1 },
                    Units = 4000,
                }
            )
            .Reserve!;
        Close.Absolute(
            Enumerable.Range(400, 100).First(count => MathNet.Numerics.Distributions.Poisson.CDF(400, count) >= 0.95),
            reserve.P95!.Value,
            0.5
        );
    }

    private static Unit Simulate(PriceScenario scenario, Random random)
    {
        var terms = scenario.Warranty;
        var mix = scenario.Repair;
        var law = scenario.Lifetime;
        var end = scenario.Warranty.Length;
        if (scenario.Usage is { } usage)
        {
            var rate = usage.Rate.Quantile(random.NextDouble());
            law = law.Scaled(Math.Pow(usage.NominalRate!.Value / rate, usage.Acceleration));
            end = Math.Min(end, terms.UsageLimit!.Value / rate);
        }

        var unit = default(Unit);
        var time = 0.0;
        var start = 0.0;
        var v = 0.0;
        while (
            law.AgeAtCumulativeHazard(law.CumulativeHazard(v) - Math.Log(1 - random.NextDouble())) - v is var x
            && (time += x) - start <= end
        )
        {
            var share = terms.Policy switch
            {
                WarrantyPolicy.FreeRepair => 1,
                WarrantyPolicy.ProRata => 1 - ((time - start) / 3),
                _ => Math.Min(1, (3 - (time - start)) / 1.8),
            };
            var cost =
                20
                * Math.Pow((1 + scenario.Inflation) / (1 + scenario.DiscountRate), time)
                * (scenario.RepairCost.Distribution == CostDistribution.Fixed ? 1 : -Math.Log(1 - random.NextDouble()));
            unit = new(
                unit.Claims + 1,
                unit.Whole + cost,
                unit.Maker + (share * cost),
                unit.SecondYear + (time is > 1 and <= 2 ? share * cost : 0)
            );
            var draw = random.NextDouble();
            v =
                draw < mix.PerfectShare ? 0
                : draw > mix.PerfectShare + mix.ImperfectShare ? v + x
                : mix.Kijima == 1 ? v + (mix.RepairLevel * x)
                : mix.RepairLevel * (v + x);
            start = terms.Renewing ? time : 0;
            end = mix == RepairMix.None ? -1 : end;
        }

        return unit;
    }

    private readonly record struct Unit(int Claims, double Whole, double Maker, double SecondYear);
}
