using Warrantor.Buyers;
using Warrantor.Numerics;
using Warrantor.Pricing;

namespace Warrantor.Uncertainty.Problems;

/// <summary>The warranty's price, or null if it is not offered.</summary>
internal sealed record AskedPrice(double? Amount);

/// <summary>A warranty under one draw.</summary>
/// <param name="Cost">The maker's expected cost.</param>
/// <param name="Prices">The most that each kind of buyer will pay.</param>
/// <param name="Shares">Each kind's share of the buyers.</param>
internal sealed record PriceDraw(double Cost, double[] Prices, double[] Shares) : IDraw<AskedPrice>
{
    // A buyer whom no uncertain input touches still buys at the price that was set by them.
    private const double JustBelow = 1 - 1e-9;

    private readonly SteppedUptake uptake = new(Prices, Shares);

    /// <summary>The price with the best mean profit. It is one that some buyer will just pay.</summary>
    public static AskedPrice BestOver(IEnumerable<PriceDraw> draws)
    {
        var buyers = draws.SelectMany(draw =>
            draw.Prices.Zip(draw.Shares, (price, share) => (price, share, draw.Cost))
        );
        var best = new AskedPrice(null);
        var bestProfit = 0.0;
        var sold = 0.0;
        var costs = 0.0;
        foreach (var atPrice in buyers.GroupBy(buyer => buyer.price).OrderByDescending(group => group.Key))
        {
            sold += atPrice.Sum(buyer => buyer.share);
            costs += atPrice.Sum(buyer => buyer.share * buyer.Cost);
            var profit = (sold * atPrice.Key) - costs;
            if (profit > bestProfit)
            {
                best = new AskedPrice(atPrice.Key);
                bestProfit = profit;
            }
        }

        return best;
    }

    public double Payoff(AskedPrice choice) =>
        choice.Amount is { } price ? uptake.Share(JustBelow * price) * (price - Cost) : 0;

    public double[] Figures(AskedPrice choice) => [Cost, Payoff(choice)];

    public AskedPrice Solve(IReadOnlyList<AskedPrice> nearby) => BestOver([this]);
}

/// <summary>The price is the one decision. Any service keeps the interval that was chosen for it.</summary>
internal sealed class PriceProblem(PriceResult price, RunOptions run) : DecisionProblem<PriceDraw, AskedPrice>
{
    private const int MostDraws = 1000;
    private const int FewestDraws = 24;

    // How many times slower each of these makes a draw.
    private const int SlowerByRecursion = 5;
    private const int SlowerByUsage = 4;
    private const int SlowerByBuyers = 3;

    private static readonly Quantity Cost = new("expected_cost", "Expected cost", Measure.Money);
    private static readonly Quantity Price = new("price", "Price", Measure.Money);

    private readonly RunOptions alone = run with { Threads = 1, Progress = null };

    public override int UsualDraws
    {
        get
        {
            var scenario = price.Scenario;
            var isByRecursion =
                !scenario.Repair.EndsAtFirstFailure && !scenario.Repair.ChangesNothingOn(scenario.Lifetime);
            var isCostly = isByRecursion && !scenario.Repair.AlwaysRenews;
            var slowdown =
                (isByRecursion ? SlowerByRecursion : 1)
                * (scenario.Usage is null ? 1 : SlowerByUsage)
                * (isCostly && HasDecisions ? SlowerByBuyers : 1);
            return Math.Max(FewestDraws, MostDraws / slowdown);
        }
    }

    public override double Horizon => price.Scenario.Warranty.Start + price.Scenario.Warranty.Length;

    public override IReadOnlyList<Quantity> Figures => HasDecisions ? [Cost, Payoff] : [Cost];

    public override Quantity Payoff { get; } = new("profit_per_unit", "Profit per unit", Measure.Money);

    public override bool HasDecisions => price.Buyers.Count > 0;

    public override AskedPrice Recommended => new(price.BestOffer?.Price);

    // The one move is to the best of all prices.
    public override int MostCandidates => 0;

    public override PriceDraw DrawOf(object scenario)
    {
        var drawn = WithChosenService((PriceScenario)scenario);
        var coverage = new Coverage(drawn, drawn.Lifetime, alone);
        var buyers = new BuyerPrices(drawn, coverage, alone);
        double PriceOf(int buyer) =>
            drawn.Buyers[buyer].WouldPay is { } stated && !run.Published ? stated : buyers.Of(buyer).IndifferencePrice;
        return new PriceDraw(
            Pricer.ExpectedCost(drawn, coverage),
            Spans.Tabulate(drawn.Buyers.Count, PriceOf),
            Market.Shares(drawn.Buyers)
        );
    }

    public override IReadOnlyList<Setting> Settings(AskedPrice choice) =>
        [Setting.OfPrice(Price, choice.Amount) with { IsCeiling = true }];

    public override IEnumerable<AskedPrice> Moves(AskedPrice from, Stride stride, IReadOnlyList<PriceDraw> draws) =>
        [PriceDraw.BestOver(draws)];

    private PriceScenario WithChosenService(PriceScenario drawn) =>
        drawn.Preventive is { Every.IsFixed: false } service
            ? drawn with
            {
                Preventive = price.Preventive!.Every is { } every ? service with { Every = every } : null,
            }
            : drawn;
}
