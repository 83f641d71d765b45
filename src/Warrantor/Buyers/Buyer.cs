using Warrantor.Inputs;
using Warrantor.Lifetimes;

namespace Warrantor.Buyers;

/// <summary>One kind of buyer, who takes a warranty if it costs no more than it is worth to them.</summary>
public sealed record Buyer : IHasRules
{
    /// <summary>A name for the results.</summary>
    public string? Name { get; init; }

    /// <summary>This kind's share of all buyers. If no kind has one, they are equal.</summary>
    [Allowed(0, 1)]
    public double? Share { get; init; }

    /// <summary>Constant absolute risk aversion, per unit of money: 0 is neutral, and below 0 seeks risk.</summary>
    public double RiskAversion { get; init; }

    /// <summary>The most that this buyer would pay for the warranty, from which risk_aversion is worked out.</summary>
    [Allowed(0, AboveMin = true)]
    public double? WouldPay { get; init; }

    /// <summary>
    /// What this buyer pays for a repair with no warranty. By default, the scenario's own figure for a repair.
    /// </summary>
    [Allowed(0)]
    public double? RepairCost { get; init; }

    /// <summary>How this buyer expects the product to fail. By default, as it really does.</summary>
    public Lifetime? PerceivedLifetime { get; init; }

    internal bool MayBeAverse => RiskAversion > 0 || WouldPay is not null;

    IEnumerable<InputProblem> IHasRules.BrokenRules() =>
        WouldPay is not null && RiskAversion != 0
            ? [new("would_pay", "takes the place of risk_aversion; remove one of the two")]
            : [];
}

/// <summary>Rules and shares for a list of buyers.</summary>
internal static class Market
{
    private const double Rounding = 1e-6;

    public static IEnumerable<InputProblem> BrokenRules(IReadOnlyList<Buyer> buyers)
    {
        if (buyers.Any(buyer => buyer.Share is not null))
        {
            foreach (var (index, _) in buyers.Index().Where(buyer => buyer.Item.Share is null))
            {
                yield return new(Text.Of($"buyers.{index}.share"), "is missing; give every buyer a share, or none");
            }

            if (buyers.All(buyer => buyer.Share == 0))
            {
                yield return new("buyers", "all have a share of 0; give shares that add up to 1");
            }
        }
    }

    /// <summary>Shares that sum to 1, so that one of them can be overridden or swept by itself.</summary>
    public static double[] Shares(IReadOnlyList<Buyer> buyers)
    {
        var total = buyers.Sum(buyer => buyer.Share ?? 1);
        return [.. buyers.Select(buyer => (buyer.Share ?? 1) / total)];
    }

    public static IEnumerable<string> Warnings(IReadOnlyList<Buyer> buyers)
    {
        var total = buyers.Sum(buyer => buyer.Share ?? 0);
        if (buyers is [{ Share: not null }, ..] && Math.Abs(total - 1) > Rounding)
        {
            yield return Text.Of($"The buyers' shares add up to {total:G6}, and were scaled to add up to 1. ")
                + "For people who never buy, add a buyer with a repair_cost of 0.";
        }
    }

    public static string NameOf(IReadOnlyList<Buyer> buyers, int index) =>
        buyers[index].Name ?? Text.Of($"buyer {index}");
}
