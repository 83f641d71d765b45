using Warrantor.Buyers;
using Warrantor.Inputs;

namespace Warrantor.Planning;

/// <summary>
/// Who extends the warranty: today's share moved by an elasticity, a share that falls in a line with the price per
/// period of cover, or kinds of buyer.
/// </summary>
public sealed record ExtendedUptake : IHasRules
{
    /// <summary>Who buys today's extension, in place of the other keys.</summary>
    public UptakeToday? Today { get; init; }

    /// <summary>The share who would extend if it were free.</summary>
    [Allowed(0, 1)]
    public double? MaxShare { get; init; }

    /// <summary>The share lost for each unit of price per period of cover.</summary>
    [Allowed(0)]
    public double? Slope { get; init; }

    /// <summary>In place of a line: kinds of buyer, who each extend if the cover is worth its price to them.</summary>
    public IReadOnlyList<Buyer>? Buyers { get; init; }

    IEnumerable<InputProblem> IHasRules.BrokenRules() =>
        Buyers switch
        {
            _ when Today is not null && (MaxShare is not null || Slope is not null || Buyers is not null) =>
            [
                new("today", "takes the place of max_share, slope and buyers; remove those, or this"),
            ],
            null when Today is not null => [],
            null when MaxShare is null || Slope is null =>
            [
                new(
                    MaxShare is null ? "max_share" : "slope",
                    "is missing; give max_share and slope, or today, or buyers"
                ),
            ],
            null => [],
            [] => [new("buyers", "is empty; list at least one")],
            _ when MaxShare is not null || Slope is not null =>
            [
                new("buyers", "take the place of max_share and slope; remove those, or these"),
            ],
            _ when Buyers.ToList().FindIndex(buyer => buyer.WouldPay is not null) is >= 0 and var index =>
            [
                new(
                    Text.Of($"buyers.{index}.would_pay"),
                    "is for one warranty, and a plan tries many; give the risk_aversion that 'warrantor price' finds "
                        + "from it"
                ),
            ],
            _ => Market.BrokenRules(Buyers),
        };
}
