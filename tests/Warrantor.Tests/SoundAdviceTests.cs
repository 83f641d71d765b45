using Warrantor.Planning;
using Warrantor.Pricing;
using Warrantor.Resale;

namespace Warrantor.Tests;

/// <summary>On a firm's own figures, no decision is a token, and none sits in a corner without a warning.</summary>
public class SoundAdviceTests
{
    // Less than this share of a decision's range is nothing that a firm could act on.
    private const double Token = 0.01;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 20)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_plan_has_no_token_and_no_silent_corner(int seed)
    {
        var scenario = FirmsScenarios.Plan(seed);
        var plan = Planner.Plan(scenario);
        var chosen = plan.Decisions;
        var minimalShare = Math.Round(1 - chosen.PerfectShare - chosen.ImperfectShare, 9);
        var ageTakenOff = chosen.ImperfectShare > 0 ? 1 - chosen.RepairLevel : 1;
        Assert.All([chosen.PerfectShare, chosen.ImperfectShare, minimalShare], share => AssertReal(share, chosen));
        Assert.True(ageTakenOff >= Token, $"{chosen}");
        var isIdle = chosen.ExtendedWarranty > 0 && plan.ExtendedUptake < Token;
        Assert.Equal(isIdle, plan.Warnings.Any(warning => warning.Contains("not be worth", StringComparison.Ordinal)));

        var bounds = scenario.Decisions;
        (string Key, bool IsInCorner)[] corners =
        [
            ("price", IsAtEnd(chosen.Price, bounds.Price)),
            ("base_warranty", IsAtEnd(chosen.BaseWarranty, bounds.BaseWarranty)),
            ("extended_warranty", chosen.ExtendedWarranty == bounds.ExtendedWarranty.Max),
            ("extended_price", chosen.ExtendedWarranty > 0 && IsAtEnd(chosen.ExtendedPrice, bounds.ExtendedPrice)),
        ];
        foreach (var corner in corners.Where(each => each.IsInCorner))
        {
            var isNamed = plan.Warnings.Any(warning => warning.Contains($"{corner.Key} m", StringComparison.Ordinal));
            Assert.True(isNamed || !GainsFromWiderBounds(scenario, corner.Key), $"{corner.Key} of {chosen}");
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_service_saves_something_and_a_bound_on_it_is_named(int seed)
    {
        var scenario = FirmsScenarios.Price(seed);
        var price = Pricer.Price(scenario);
        var service = price.Preventive!;
        var isInCorner = service.Every is { } every && IsAtEnd(every, scenario.Preventive!.Every);
        Assert.Equal(
            isInCorner,
            price.Warnings.Any(warning => warning.Contains("on a bound", StringComparison.Ordinal))
        );
        Assert.Equal(service.Every is not null, service is { Saving: > 0, Services: >= 1 });
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_deal_has_no_token_and_says_when_it_is_all_or_nothing(int seed)
    {
        var scenario = FirmsScenarios.Resale(seed);
        var deal = ResaleMarket.Solve(scenario);
        var covered = deal.Warranty / (scenario.UsefulLife - deal.Age);
        Assert.All([deal.Upgrade / deal.Age, covered, 1 - covered], share => AssertReal(share, deal));

        bool Warns(string words) => deal.Warnings.Any(warning => warning.Contains(words, StringComparison.Ordinal));
        Assert.Equal(covered is 0 or 1, Warns("all or nothing"));
        Assert.Equal(deal.Upgrade == deal.Age, Warns("its whole age"));
    }

    private static void AssertReal(double share, object answer) =>
        Assert.True(share is 0 or >= Token, $"{share} in {answer}");

    private static bool IsAtEnd(double value, Bounds bounds) => value == bounds.Min || value == bounds.Max;

    // A best value may fall on a bound by chance.
    private static bool GainsFromWiderBounds(PlanScenario scenario, string key)
    {
        static Bounds Wider(Bounds bounds) => Bounds.Between(Math.Max(0, bounds.Min - 1), bounds.Max + 1);
        var bounds = scenario.Decisions;
        var wider = key switch
        {
            "price" => bounds with { Price = Wider(bounds.Price) },
            "base_warranty" => bounds with { BaseWarranty = Wider(bounds.BaseWarranty) },
            "extended_warranty" => bounds with { ExtendedWarranty = Wider(bounds.ExtendedWarranty) },
            _ => bounds with { ExtendedPrice = Wider(bounds.ExtendedPrice) },
        };
        var longer = scenario with { ServicePeriods = scenario.ServicePeriods + 1 };
        return Planner.Plan(longer with { Decisions = wider }).Profit > (1 + 1e-5) * Planner.Plan(longer).Profit;
    }
}
