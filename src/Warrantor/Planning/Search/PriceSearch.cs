using System.Runtime.CompilerServices;
using Warrantor.Buyers;
using Warrantor.Numerics;

namespace Warrantor.Planning.Search;

/// <summary>
/// The best two prices for one repair mix and one pair of warranty lengths. With the dates of the lots held, profit is
/// piecewise quadratic in the price and peaks at a known extended price; the lots are then planned again, until nothing gains.
/// </summary>
internal sealed class PriceSearch
{
    private const int MostRounds = 8,
        MostSteps = 8;
    private readonly ProfitModel model;
    private readonly Ledger ledger;
    private readonly DecisionBounds bounds;

    // Sales periods, from the one whose sales survive the highest price.
    private readonly int[] byStrength;

    public PriceSearch(ProfitModel model)
    {
        (this.model, ledger, bounds) = (model, model.Ledger, model.Ledger.Scenario.Decisions);
        byStrength = Spans.Tabulate(ledger.Potential.Length, s => s);
        Array.Sort(Spans.Tabulate(byStrength.Length, s => -ledger.Wanted(s, 0, 0)), byStrength);
    }

    public Evaluation Best(Decisions given)
    {
        var uptake = model.UptakeCurve(given);
        var best = Climb(given, uptake, null);
        if (
            ledger.Scenario.Repairs.OutOfWarrantyShare == 0
            && best.Uptake > 0
            && uptake.Share(bounds.ExtendedPrice.Max) == 0
        )
        {
            // With no extensions sold, demand for spares ends early and whole set-ups vanish, which the margins do not show.
            var unsold = Climb(given, LinearUptake.None, null);
            best =
                unsold.Profit > best.Profit
                    ? unsold with
                    {
                        Decisions = unsold.Decisions with { ExtendedPrice = bounds.ExtendedPrice.Max },
                    }
                    : best;
        }

        return best;
    }

    /// <summary>Also starts from the lots that suit other prices, since each pattern of lots has a peak of its own.</summary>
    public Evaluation Thorough(Decisions given)
    {
        var uptake = model.UptakeCurve(given);
        var best = Best(given);
        var centre = best.Decisions;
        foreach (
            var step in uptake
                .Steps.Select(bounds.ExtendedPrice.Clamp)
                .Distinct()
                .OrderBy(step => Math.Abs(step - centre.ExtendedPrice))
                .Take(MostSteps)
        )
        {
            var found = Climb(given, uptake, null, step);
            best = found.Profit > best.Profit ? found : best;
        }

        foreach (var offset in new[] { -1, -0.3, -0.1, -0.03, -0.01, 0.01, 0.03, 0.1, 0.3, 1 })
        {
            Decisions[] starts =
            [
                centre with
                {
                    Price = bounds.Price.Clamp(centre.Price * (1 + offset)),
                },
                centre with
                {
                    ExtendedPrice = bounds.ExtendedPrice.Clamp(centre.ExtendedPrice * (1 + offset)),
                },
            ];
            foreach (var start in starts)
            {
                var found = Climb(start, uptake, model.Evaluate(start, uptake.Share(start.ExtendedPrice)));
                best = found.Profit > best.Profit ? found : best;
            }
        }

        return best;
    }

    private Evaluation Climb(Decisions given, IUptakeCurve uptake, Evaluation? best, Bounds? extendedPrices = null)
    {
        for (var round = 0; round < MostRounds; round++)
        {
            var decisions = BestWithLotsHeld(
                given,
                uptake,
                extendedPrices ?? bounds.ExtendedPrice,
                ledger.Supply.MarginalCosts(best?.Spares.Made)
            );
            var next = model.Evaluate(decisions, uptake.Share(decisions.ExtendedPrice));
            var settled =
                best is not null && (!(next.Profit > best.Profit) || SameDates(best.Spares.Made, next.Spares.Made));
            best = best is null || next.Profit > best.Profit ? next : best;
            if (settled)
            {
                break;
            }
        }

        return best!;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Decisions BestWithLotsHeld(Decisions given, IUptakeCurve uptake, Bounds extendedPrices, double[] partCosts)
    {
        // What one failure in each period is worth to the maker when it is not covered, and how much less when it is.
        var terms = ledger.Scenario.Repairs;
        var (uncovered, coverCosts) = (new double[ledger.Periods], new double[ledger.Periods]);
        for (var t = 0; t < ledger.Periods; t++)
        {
            var cost = (model.MeanCost * ledger.Inflated[t]) + (model.SparesPerRepair * partCosts[t]);
            var margin = terms.OutOfWarrantyShare * ((model.MeanPrice * ledger.Discount[t]) - cost);
            (uncovered[t], coverCosts[t]) = (margin - (terms.GoodwillCost * ledger.Inflated[t]), margin + cost);
        }

        // What one unit sold in each period is worth apart from its price, and what extending its warranty costs.
        var (baseEnd, sales) = (given.BaseWarranty, byStrength.Length);
        var (worth, extensionCosts, margins) = (new double[sales], new double[sales], new double[sales]);
        ReadOnlySpan<double> failures = model.FailuresInPeriod;
        for (var s = 0; s < sales; s++)
        {
            worth[s] =
                (ledger.PriceIn(s, 0) * ledger.Discount[s])
                - (ledger.Scenario.UnitCost * ledger.Inflated[s])
                + Spans.Dot(uncovered.AsSpan(s), failures)
                - Spans.Dot(failures[..baseEnd], coverCosts.AsSpan(s));
            extensionCosts[s] = Spans.Dot(
                failures.Slice(baseEnd, given.ExtendedWarranty),
                coverCosts.AsSpan(s + baseEnd)
            );
        }

        // The best extended price depends on the product's only through the timing of sales, so this settles at once.
        double price = bounds.Price.Min,
            extendedPrice = 0;
        for (var round = 0; round < 3; round++)
        {
            double costs = 0,
                payments = 0;
            for (var s = 0; s < sales; s++)
            {
                var sold = Math.Max(ledger.Wanted(s, price, baseEnd), 1e-100);
                (costs, payments) = (
                    costs + (sold * extensionCosts[s]),
                    payments + (sold * ledger.Discount[s + baseEnd])
                );
            }

            extendedPrice = uptake.BestPrice(costs / payments, extendedPrices);
            var share = uptake.Share(extendedPrice);
            for (var s = 0; s < sales; s++)
            {
                margins[s] = worth[s] + (share * ((extendedPrice * ledger.Discount[s + baseEnd]) - extensionCosts[s]));
            }

            price = BestPrice(margins, baseEnd);
        }

        return given with
        {
            Price = price,
            ExtendedPrice = extendedPrice,
        };
    }

    // Maximises Σ max(0, a − b·P)·(d·P + margin): one quadratic for each number of periods that still sell.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double BestPrice(double[] margins, int baseWarranty)
    {
        var slope = ledger.Scenario.Demand.PriceEffect;
        if (slope == 0 || bounds.Price.IsFixed)
        {
            return bounds.Price.Max;
        }

        var upper = ledger.Wanted(byStrength[0], 0, baseWarranty) / slope;
        var (bestPrice, bestProfit) = (bounds.Price.Max, upper <= bounds.Price.Max ? 0 : double.NegativeInfinity);
        double square = 0,
            linear = 0,
            constant = 0;
        for (var i = 0; i < byStrength.Length; i++)
        {
            var s = byStrength[i];
            var wanted = ledger.Wanted(s, 0, baseWarranty);
            square -= slope * ledger.Discount[s];
            linear += (wanted * ledger.Discount[s]) - (slope * margins[s]);
            constant += wanted * margins[s];
            var lower = i + 1 < byStrength.Length ? ledger.Wanted(byStrength[i + 1], 0, baseWarranty) / slope : 0;
            var (from, to) = (Math.Max(lower, bounds.Price.Min), Math.Min(upper, bounds.Price.Max));
            if (from <= to)
            {
                var price = Math.Clamp(-linear / (2 * square), from, to);
                var profit = (((square * price) + linear) * price) + constant;
                (bestPrice, bestProfit) = profit > bestProfit ? (price, profit) : (bestPrice, bestProfit);
            }

            upper = lower;
        }

        return bestPrice;
    }

    private static bool SameDates(double[] lots, double[] others)
    {
        for (var t = 0; t < lots.Length; t++)
        {
            if ((lots[t] > 0) != (others[t] > 0))
            {
                return false;
            }
        }

        return true;
    }
}
