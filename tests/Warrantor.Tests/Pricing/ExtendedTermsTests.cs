using MathNet.Numerics.Statistics;
using Warrantor.Buyers;
using Warrantor.Lifetimes;
using Warrantor.Pricing;
using Warrantor.Repairs;

namespace Warrantor.Tests.Pricing;

/// <summary>A later start, a deductible, a target margin, what buyers would pay, and preventive service.</summary>
public class ExtendedTermsTests
{
    private const double Cost = 100;

    private static readonly Lifetime Life = Lifetime.Weibull(40, 2);
    private static readonly RepairMix Mixed = new()
    {
        PerfectShare = 0.2,
        ImperfectShare = 0.6,
        RepairLevel = 0.4,
    };

    private static readonly PriceScenario Plain = new()
    {
        Lifetime = Life,
        Warranty = new() { Length = 24 },
        RepairCost = new() { Mean = Cost },
    };

    [Fact]
    public void An_extension_costs_the_hazard_between_its_ages_less_the_deductible_and_the_margin_sets_its_price()
    {
        var terms = new Warranty
        {
            Start = 12,
            Length = 24,
            Deductible = 30,
        };
        var gained = Life.CumulativeHazard(36) - Life.CumulativeHazard(12);
        var price = Pricer.Price(Plain with { Warranty = terms, TargetMargin = 0.4 });
        Close.Relative(70 * gained, price.ExpectedCost, 1e-10);
        Close.Relative(70 * gained / 0.6, price.TargetPrice!.Value, 1e-10);
        Close.Relative(
            70 * (1 - Math.Exp(-gained)),
            Pricer.Price(Plain with { Warranty = terms, Repair = RepairMix.None }).ExpectedCost,
            1e-10
        );
        Assert.Equal(
            0,
            Pricer.Price(Plain with { Warranty = terms with { Deductible = 150 }, Units = 10 }).Reserve!.P95
        );
    }

    [Fact]
    public void A_later_cover_with_many_claims_has_the_poisson_chance_and_spread_where_repairs_take_off_no_age()
    {
        const double Claims = ((160.0 * 160) - (100 * 100)) / (40 * 40);
        var price = Pricer.Price(
            Plain with
            {
                Warranty = new() { Start = 100, Length = 60 },
                Repair = new() { ImperfectShare = 1, RepairLevel = 1 - 1e-9 },
            }
        );
        Assert.Equal(1 - Math.Exp(-Claims), price.ClaimProbability, 1e-7);
        Assert.InRange(price.CostSd!.Value / (Cost * Math.Sqrt(Claims)), 0.99, 1.01);
    }

    [Theory]
    [InlineData(0, false, CostDistribution.Exponential)]
    [InlineData(18, false, CostDistribution.Exponential)]
    [InlineData(0, true, CostDistribution.Exponential)]
    [InlineData(18, true, CostDistribution.Exponential)]
    [InlineData(18, true, CostDistribution.Fixed)]
    public void Costs_and_a_buyers_price_are_those_of_a_plain_simulation(
        double start,
        bool takesOffAge,
        CostDistribution costs
    )
    {
        const int Units = 400_000;
        const double Averse = 0.001;
        const double Deductible = 40;
        var repair = takesOffAge ? new RepairMix { ImperfectShare = 1, RepairLevel = 0.4 } : RepairMix.Minimal;
        var price = Pricer.Price(
            Plain with
            {
                DiscountRate = 0.01,
                Warranty = new()
                {
                    Start = start,
                    Length = 24,
                    Deductible = Deductible,
                    Policy = WarrantyPolicy.ProRata,
                },
                RepairCost = new() { Mean = Cost, Distribution = costs },
                Repair = repair,
                Buyers = [new() { RiskAversion = Averse }],
            }
        );

        var random = new Random(1);
        (double Maker, double Bill) Unit(int _)
        {
            var times = GeneratedFleet
                .Repairs(random, Life, 1, repair.RepairLevel, start + 24)
                .Select(age => age - start);
            var bills = times
                .Where(time => time > 0)
                .Select(time =>
                    (
                        Time: time,
                        Bill: costs == CostDistribution.Fixed ? Cost : -Cost * Math.Log(1 - random.NextDouble())
                    )
                )
                .ToList();
            return (
                bills.Sum(each =>
                    Math.Max(0, each.Bill - Deductible) * (1 - (each.Time / 24)) / Math.Pow(1.01, each.Time)
                ),
                bills.Sum(each => each.Bill / Math.Pow(1.01, each.Time))
            );
        }

        var units = Enumerable.Range(0, Units).Select(Unit).ToList();
        var (mean, sd) = units.Select(unit => unit.Maker).MeanStandardDeviation();
        double Sure(Func<(double Maker, double Bill), double> paid) =>
            Math.Log(units.Average(unit => Math.Exp(Averse * paid(unit)))) / Averse;
        Close.Absolute(mean, price.ExpectedCost, 4 * sd / Math.Sqrt(Units));
        Close.Relative(sd, price.CostSd!.Value, 0.025);
        Close.Relative(units.Count(unit => unit.Bill > 0) / (double)Units, price.ClaimProbability, 0.012);
        Close.Relative(
            Sure(unit => unit.Bill) - Sure(unit => unit.Bill - unit.Maker),
            price.Buyers[0].IndifferencePrice,
            0.025
        );
    }

    [Fact]
    public void A_limit_on_usage_counts_from_new()
    {
        var rate = Lifetime.Lognormal(7, 0.4);
        var scenario = Plain with
        {
            Warranty = new()
            {
                Start = 24,
                Length = 24,
                UsageLimit = 40_000,
            },
            Usage = new() { Rate = rate },
        };
        double CostAt(double use) =>
            Cost * (Life.CumulativeHazard(Math.Clamp(40_000 / use, 24, 48)) - Life.CumulativeHazard(24));
        var price = Pricer.Price(scenario);
        Close.Relative(
            Enumerable.Range(0, 20_000).Average(i => CostAt(rate.Quantile((i + 0.5) / 20_000))),
            price.ExpectedCost,
            1e-6
        );
        Assert.Contains(price.Warnings, warning =>
            warning.Contains("have passed usage_limit", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(-0.02, false, CostDistribution.Fixed)]
    [InlineData(0.013, false, CostDistribution.Fixed)]
    [InlineData(0.0095, false, CostDistribution.Exponential)]
    [InlineData(0.004, true, CostDistribution.Fixed)]
    public void What_a_buyer_would_pay_gives_back_the_risk_aversion(
        double riskAversion,
        bool isMixed,
        CostDistribution costs
    )
    {
        var scenario = Plain with
        {
            Repair = isMixed ? Mixed : RepairMix.Minimal,
            RepairCost = new() { Mean = Cost, Distribution = costs },
        };
        BuyerPrice Of(Buyer buyer) => Pricer.Price(scenario with { Buyers = [buyer] }).Buyers[0];
        var price = Of(new() { RiskAversion = riskAversion }).IndifferencePrice;
        var solved = Of(new() { WouldPay = price });
        Close.Relative(riskAversion, solved.RiskAversion, 1e-5);
        Assert.Equal(price, solved.IndifferencePrice);
    }

    [Fact]
    public void Service_multiplies_the_virtual_age_and_a_buyer_alone_has_none()
    {
        var service = new Preventive
        {
            Every = 10,
            Cost = 3,
            AgeFactor = 0.5,
        };
        var price = Pricer.Price(Plain with { Preventive = service, Buyers = [new()], Units = 1 });
        double Gained(double from, double to) => Life.CumulativeHazard(to) - Life.CumulativeHazard(from);
        var failures = Gained(0, 10) + Gained(5, 15) + Gained(7.5, 11.5);
        Close.Relative((Cost * failures) + 6, price.ExpectedCost, 1e-10);
        Close.Relative(Cost * Math.Sqrt(failures), price.CostSd!.Value, 1e-10);
        Close.Relative(Cost * Life.CumulativeHazard(24), price.Buyers[0].IndifferencePrice, 1e-10);
        Close.Relative(Cost + 6, price.Reserve!.P95!.Value, 1e-9);
    }

    [Theory]
    [InlineData(0.5, 0.3, 0)]
    [InlineData(2, 0.6, 0.02)]
    [InlineData(5, 0, 0.01)]
    [InlineData(30, 0.5, 0)]
    public void No_interval_on_a_fine_grid_is_cheaper_than_the_one_found(
        double cost,
        double ageFactor,
        double discountRate
    )
    {
        var scenario = Plain with { DiscountRate = discountRate };
        PriceResult With(Bounds every) =>
            Pricer.Price(
                scenario with
                {
                    Preventive = new()
                    {
                        Every = every,
                        Cost = cost,
                        AgeFactor = ageFactor,
                    },
                }
            );
        var best = With(Bounds.Between(1, 30));
        // The cost jumps where one more service fits into the 24 months, so those intervals join the grid.
        var evenParts = Enumerable.Range(1, 24).Select(parts => 24.0 / parts);
        var grid = Enumerable.Range(20, 581).Select(step => step / 20.0).Concat(evenParts);
        var onGrid = grid.Min(every => With(every).ExpectedCost);
        Assert.InRange(best.ExpectedCost, 0.999 * onGrid, onGrid * (1 + 1e-9));
        Assert.Equal(cost == 30, best.Preventive!.Every is null);
    }

    [Theory]
    [InlineData(
        2,
        "buyers.1.would_pay",
        "takes the place of risk_aversion",
        "buyers.1.would_pay=20",
        "buyers.1.share=0.3"
    )]
    [InlineData(
        2,
        "preventive",
        "needs 'repair: minimal'",
        "preventive={every: 1, cost: 2, age_factor: 0.5}",
        "repair=replace"
    )]
    [InlineData(
        2,
        "preventive.every",
        "over 500 services",
        "preventive={every: 0.001, cost: 2, age_factor: 0.5}",
        "units=1"
    )]
    [InlineData(2, "warranty.start", "renewing", "warranty={length: 1, start: 1, renewing: true}", "repair=replace")]
    [InlineData(3, "No risk aversion", "would_pay", "buyers=[{would_pay: 500}]", "repair=none")]
    public void Keys_that_contradict_each_other_are_refused(
        int exit,
        string key,
        string words,
        string one,
        string other
    ) => Tool.Run(Tool.Examples, "price price-paper.yaml --set", one, "--set", other).Refuses(exit, key, words);
}
