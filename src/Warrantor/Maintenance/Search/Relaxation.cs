using System.Runtime.CompilerServices;

namespace Warrantor.Maintenance.Search;

/// <summary>One way to treat a stage, with the log of the stage's reliability as its score.</summary>
internal readonly record struct StageOption(double Cost, double Time, double Score, Label Label);

/// <summary>
/// Prices λ on cost and μ on time, which make the stages independent (Lagrange). No plan of whole cost C scores more than
/// Intercept + λ·C, less the amounts by which its options fall short of their stages' best at those prices.
/// </summary>
internal sealed record Relaxation(double CostPrice, double TimePrice, double Intercept)
{
    private const int Halvings = 18;

    /// <summary>Prices that make the bound about as tight as it can be at a budget. Any prices would give a true one.</summary>
    public static Relaxation For(StageOption[][] stages, BreakRules rules, double budget)
    {
        var (gain, least) = (1e-300, double.PositiveInfinity);
        foreach (var stage in stages)
        {
            var range = stage.Max(option => option.Score) - stage.Min(option => option.Score);
            (gain, least) = (gain + range, range > 0 ? Math.Min(least, range) : least);
        }

        // Costs and times are scaled to about 1e14 in all.
        double lowest = Math.Min(least, gain) * 1e-22,
            highest = gain * 1e-5;
        (double TimePrice, double Spent) AtCostPrice(double costPrice)
        {
            var free = Best(stages, costPrice, 0);
            double Target(double timePrice) => timePrice < costPrice * rules.Penalty ? rules.Allowed : rules.Limit;
            if (!rules.AddsTimes || free.Time <= Target(0))
            {
                return (0, rules.Total(free.Cost, rules.AddsTimes ? free.Time : 0));
            }

            var (slow, quick, top) = (free, free, highest + (costPrice * 1e9));
            var price = Crossing(lowest, top, timePrice =>
                Best(stages, costPrice, timePrice) is var plan
                && (plan.Time > Target(timePrice) ? (slow = plan, true) : (quick = plan, false)).Item2
            );
            var share =
                slow.Time > quick.Time ? Math.Clamp((Target(price) - quick.Time) / (slow.Time - quick.Time), 0, 1) : 0;
            return (
                price,
                rules.Total(double.Lerp(quick.Cost, slow.Cost, share), double.Lerp(quick.Time, slow.Time, share))
            );
        }

        var costPrice = double.IsFinite(budget)
            ? Crossing(lowest, highest, price => AtCostPrice(price).Spent > budget)
            : 0;
        var timePrice = AtCostPrice(costPrice).TimePrice;
        var timeWorth =
            (timePrice * rules.Allowed)
            + (Math.Max(0, timePrice - (costPrice * rules.Penalty)) * (rules.Limit - rules.Allowed));
        return new(
            costPrice,
            timePrice,
            Best(stages, costPrice, timePrice).Worth + timeWorth - (costPrice * rules.Setup)
        );
    }

    public double Worth(in StageOption option) => option.Score - (CostPrice * option.Cost) - (TimePrice * option.Time);

    /// <summary>The most by which a plan within this cost can fall short and still reach this score, with room for rounding.</summary>
    public double Slack(double cost, double score)
    {
        var spent = CostPrice * (CostPrice > 0 ? cost : 0);
        return Intercept + spent - score + (1e-11 * (Math.Abs(Intercept) + spent - score));
    }

    // Bisects on the logarithm for the price at which demand stops being too high.
    private static double Crossing(double low, double high, Func<double, bool> tooHigh)
    {
        for (var i = 0; i < Halvings; i++)
        {
            var middle = Math.Sqrt(low) * Math.Sqrt(high);
            (low, high) = tooHigh(middle) ? (middle, high) : (low, middle);
        }

        return high;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Worth, double Cost, double Time) Best(
        StageOption[][] stages,
        double costPrice,
        double timePrice
    )
    {
        var (total, cost, time) = (0.0, 0.0, 0.0);
        foreach (var stage in stages)
        {
            var (best, bestWorth) = (0, double.NegativeInfinity);
            for (var i = 0; i < stage.Length; i++)
            {
                var worth = stage[i].Score - (costPrice * stage[i].Cost) - (timePrice * stage[i].Time);
                if (worth > bestWorth)
                {
                    (best, bestWorth) = (i, worth);
                }
            }

            (total, cost, time) = (total + bestWorth, cost + stage[best].Cost, time + stage[best].Time);
        }

        return (total, cost, time);
    }
}
