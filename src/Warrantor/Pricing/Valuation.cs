using MathNet.Numerics.RootFinding;
using Warrantor.Buyers;

namespace Warrantor.Pricing;

/// <summary>
/// What a warranty is worth to one kind of buyer: the certainty equivalent of going without it, less that of having it.
/// </summary>
internal sealed class Valuation
{
    // A price is refused if its error is over this share of the sums that it is the difference of.
    private const double WorstError = 0.02;
    private const double Largest = 1e250;
    private const double Smallest = 1e-200;

    // exp overflows past this.
    private const double LargestExponent = 710;

    // Risk aversion times the dearest repair, from which a search for it starts and at which it gives up.
    private const double FirstReach = 0.25;
    private const double FurthestReach = 1e4;
    private const double Accuracy = 1e-9;
    private const int MostIterations = 100;

    // Near the risk aversion at which a price ends, every rate of use runs to its finest grid. So a search abandons a
    // trial that takes this many points and twice the work before the search, and gives up after a few of those.
    private const double WorkOfTrial = 8e6;
    private const int MostAbandoned = 2;

    private readonly PriceScenario scenario;
    private readonly Coverage without;
    private readonly Coverage with;
    private readonly Payment alone;
    private readonly Payment covered;
    private double? mostOfTrial;
    private int abandoned;

    public Valuation(PriceScenario scenario, Buyer buyer, Coverage truth, RunOptions run)
    {
        this.scenario = scenario;
        var lifetime = buyer.PerceivedLifetime ?? scenario.Lifetime;
        with = buyer.PerceivedLifetime is null ? truth : new(scenario, lifetime, run, truth.Budget);

        // Service comes with the warranty.
        without = scenario.Preventive is null
            ? with
            : new(scenario with { Preventive = null }, lifetime, run, truth.Budget);
        alone = Payment.OfBuyerAlone(scenario, buyer);
        covered = Payment.OfCoveredBuyer(scenario);
    }

    /// <summary>The risk aversion from which an exponential cost has no moment-generating function.</summary>
    public double Pole =>
        scenario.RepairCost.Distribution == CostDistribution.Fixed ? double.PositiveInfinity : 1 / Dearest;

    /// <summary>Whether a search stopped short, because its trials took too long.</summary>
    public bool HasGivenUp => abandoned >= MostAbandoned;

    private double Dearest => with.Covers.Max(each => Math.Max(each.Cover.Largest(alone), each.Cover.Largest(covered)));

    /// <summary>Null if it is infinite, or cannot be computed well enough.</summary>
    public Approximation? PriceAt(double riskAversion)
    {
        if (riskAversion >= Pole || without.CertaintyEquivalent(alone, riskAversion) is not { Value: < Largest } bare)
        {
            return null;
        }

        var paysNothing = scenario.Warranty is { Deductible: 0 } terms && terms.FreeUntil == terms.Length;
        var left = paysNothing ? default : with.CertaintyEquivalent(covered, riskAversion);
        var price = new Approximation(bare.Value - left.Value, bare.Error + left.Error);
        return Math.Abs(price.Value) < Largest && price.Error <= WorstError * Math.Max(bare.Value, left.Value)
            ? price
            : null;
    }

    /// <summary>
    /// The risk aversion nearest to 0 at which the warranty is worth this much. Null if there is none.
    /// </summary>
    public double? RiskAversionFor(double price, double expectedSaving)
    {
        double Excess(double riskAversion) => PriceAt(riskAversion)?.Value - price ?? double.NaN;
        var sign = Math.Sign(price - expectedSaving);
        var near = 0.0;
        var stride = FirstReach / Dearest;
        bool CanStride() => stride > Accuracy * Math.Abs(near) && stride * Dearest is > Accuracy and < FurthestReach;
        while (sign != 0 && CanStride() && !HasGivenUp)
        {
            var far = near + (sign * stride);
            var excess = Trial(far)?.Value - price ?? double.NaN;
            if (sign * excess >= 0)
            {
                // In shares of the stride and of the price, so that one accuracy suits both.
                var from = near;
                double Between(double share) => Excess(double.Lerp(from, far, share)) / price;
                return Brent.TryFindRoot(Between, 0, 1, Accuracy, MostIterations, out var root)
                    ? double.Lerp(near, far, root)
                    : null;
            }

            // Where there is no price, the stride was too long.
            near = double.IsNaN(excess) ? near : far;
            stride *= double.IsNaN(excess) ? 0.25 : 2;
        }

        return sign == 0 ? 0 : null;
    }

    /// <summary>About the furthest risk aversion from 0, short of one that has no price, that has one.</summary>
    public double FurthestUsable(double unusable)
    {
        var sign = Math.Sign(unusable);
        bool IsUsable(double size) => Trial(sign * size) is not null;

        // Bisects on the logarithm, starting where one repair alone would overflow.
        var high = Math.Min(Math.Abs(unusable), sign > 0 ? Math.Min(Pole, LargestExponent / Dearest) : double.MaxValue);
        var low = high * 0.9999;
        for (var factor = 1.1; low > Smallest && !IsUsable(low); factor *= factor)
        {
            high = low;
            low /= factor;
        }

        // Each trial of a recursion is slow.
        var closeEnough = with.Covers[0].Cover is RepairedCover ? 1.3 : 1.001;
        while (low > Smallest && high / low > closeEnough && !HasGivenUp)
        {
            var middle = Math.Sqrt(low) * Math.Sqrt(high);
            var isUsable = IsUsable(middle);
            low = isUsable ? middle : low;
            high = isUsable ? high : middle;
        }

        // Rounded towards 0, to the four digits that are shown.
        var digit = Math.Pow(10, Math.Floor(Math.Log10(low)) - 3);
        return low > Smallest ? sign * Math.Floor(low / digit) * digit : 0;
    }

    /// <summary>The price, or null if it has none that is quick to find.</summary>
    private Approximation? Trial(double riskAversion)
    {
        mostOfTrial ??= WorkOfTrial + (2 * with.Budget.Spent);
        var isDone = with.Budget.TryWithin(mostOfTrial.Value, () => PriceAt(riskAversion), out var price);
        abandoned += isDone ? 0 : 1;
        return price;
    }
}
