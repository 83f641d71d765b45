using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Maintenance.Search;

/// <summary>One way to treat a stage, with the log of the stage's reliability as its score.</summary>
internal readonly record struct StageOption(double Cost, double Time, double Score, Label Label);

/// <summary>
/// Prices λ on cost and μ on time, which make the stages independent (Lagrange). No plan of whole cost C scores more
/// than Intercept + λ·C, less the amounts by which its options fall short of their stages' best at those prices.
/// </summary>
internal sealed record Relaxation(double CostPrice, double TimePrice, double Intercept)
{
    private const double Rounding = 1e-11;

    /// <summary>
    /// Prices that make the bound about as tight as it can be at a budget. Any prices would give a true one.
    /// </summary>
    public static Relaxation For(StageOption[][] stages, BreakRules rules, double budget) =>
        new Auction(stages, rules).Clear(budget);

    public double Worth(in StageOption option) => option.Score - (CostPrice * option.Cost) - (TimePrice * option.Time);

    /// <summary>The most by which a rival can fall short, with room for rounding.</summary>
    public double Slack(Rivals rivals)
    {
        var spent = CostPrice > 0 ? CostPrice * rivals.Dearest : 0;
        return Intercept + spent - rivals.Floor + (Rounding * (Math.Abs(Intercept) + spent - rivals.Floor));
    }

    /// <summary>Of any rival that falls short by more than the slack that was searched.</summary>
    public double HighestScore(Rivals rivals, double searched) => rivals.Floor + Slack(rivals) - searched;

    /// <inheritdoc cref="HighestScore"/>
    public double LeastCost(Rivals rivals, double searched) =>
        CostPrice > 0 ? Math.Min(rivals.Dearest, (rivals.Floor + searched - Intercept) / CostPrice) : 0;

    /// <summary>What the stages would take, each choosing for itself at given prices.</summary>
    private readonly record struct Demand(double Worth, double Cost, double Time);

    /// <summary>Raises each price until the stages take no more than there is.</summary>
    private sealed class Auction
    {
        private const int Halvings = 18;

        // As shares of a gain in score. Costs and times are scaled to about 1e14 in all.
        private const double LowestPrice = 1e-22;
        private const double HighestPrice = 1e-5;
        private const double DearestTime = 1e9;
        private const double LeastGain = 1e-300;

        private readonly StageOption[][] stages;
        private readonly BreakRules rules;
        private readonly double lowest;
        private readonly double highest;

        public Auction(StageOption[][] stages, BreakRules rules)
        {
            this.stages = stages;
            this.rules = rules;
            var gains = Array.ConvertAll(stages, stage =>
                stage.Max(option => option.Score) - stage.Min(option => option.Score)
            );
            var whole = gains.Prepend(LeastGain).Sum();
            lowest = LowestPrice * gains.Where(gain => gain > 0).Append(whole).Min();
            highest = HighestPrice * whole;
        }

        public Relaxation Clear(double budget)
        {
            var costPrice = double.IsFinite(budget) ? Crossing(highest, price => ClearTime(price).Spent > budget) : 0;
            var timePrice = ClearTime(costPrice).TimePrice;
            var priceOfOverrun = Math.Max(0, timePrice - (costPrice * rules.Penalty));
            var timeWorth = (timePrice * rules.Allowed) + (priceOfOverrun * (rules.Limit - rules.Allowed));
            var intercept = At(costPrice, timePrice).Worth + timeWorth - (costPrice * rules.Setup);
            return new Relaxation(costPrice, timePrice, intercept);
        }

        private (double TimePrice, double Spent) ClearTime(double costPrice)
        {
            // Time past what is allowed is on offer only once it is worth its penalty.
            double Supply(double timePrice) => timePrice < costPrice * rules.Penalty ? rules.Allowed : rules.Limit;
            var free = At(costPrice, 0);
            if (!rules.AddsTimes || free.Time <= Supply(0))
            {
                return (0, rules.Total(free.Cost, rules.AddsTimes ? free.Time : 0));
            }

            var slow = free;
            var quick = free;
            bool IsTooSlow(double timePrice)
            {
                var demand = At(costPrice, timePrice);
                var isTooSlow = demand.Time > Supply(timePrice);
                slow = isTooSlow ? demand : slow;
                quick = isTooSlow ? quick : demand;
                return isTooSlow;
            }

            // The blend of the plans on either side of the price that takes just the time there is.
            var price = Crossing(highest + (costPrice * DearestTime), IsTooSlow);
            var gap = slow.Time - quick.Time;
            var share = gap > 0 ? Math.Clamp((Supply(price) - quick.Time) / gap, 0, 1) : 0;
            var cost = double.Lerp(quick.Cost, slow.Cost, share);
            return (price, rules.Total(cost, double.Lerp(quick.Time, slow.Time, share)));
        }

        // The price at which demand stops being too high.
        private double Crossing(double dearest, Func<double, bool> isTooHigh) =>
            Halving.NarrowOnLog(isTooHigh, lowest, dearest, Halvings).High;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private Demand At(double costPrice, double timePrice)
        {
            var all = default(Demand);
            foreach (var stage in stages)
            {
                var best = 0;
                var bestWorth = double.NegativeInfinity;
                for (var i = 0; i < stage.Length; i++)
                {
                    var worth = stage[i].Score - (costPrice * stage[i].Cost) - (timePrice * stage[i].Time);
                    if (worth > bestWorth)
                    {
                        best = i;
                        bestWorth = worth;
                    }
                }

                all = new Demand(all.Worth + bestWorth, all.Cost + stage[best].Cost, all.Time + stage[best].Time);
            }

            return all;
        }
    }
}
