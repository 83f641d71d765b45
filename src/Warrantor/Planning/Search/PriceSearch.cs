using System.Runtime.CompilerServices;
using Warrantor.Buyers;

namespace Warrantor.Planning.Search;

/// <summary>
/// The best two prices for one repair mix and one pair of warranty lengths. With the dates of the lots held, the sales
/// and uptake curves each know their best price. The lots are then planned again, until nothing gains.
/// </summary>
internal sealed class PriceSearch(ProfitModel model)
{
    private const int MostRounds = 8;
    private const int MostSteps = 8;

    // The best extended price depends on the product's only through the timing of sales, so the two settle at once.
    private const int Alternations = 3;

    // Gives a period with no sales some weight, so that a mean over the periods always exists.
    private const double LeastSold = 1e-100;

    // Other prices from which to start, as shares of the best so far.
    private static readonly double[] Offsets = [-1, -0.3, -0.1, -0.03, -0.01, 0.01, 0.03, 0.1, 0.3, 1];

    private readonly Ledger ledger = model.Ledger;
    private readonly DecisionBounds bounds = model.Ledger.Scenario.Decisions;

    public Evaluation Best(Decisions given)
    {
        var uptake = model.UptakeCurve(given);
        var best = Climb(given, uptake, null);
        var dearest = bounds.ExtendedPrice.Max;
        if (ledger.Scenario.Repairs.OutOfWarrantyShare > 0 || !(best.Uptake > 0) || uptake.Share(dearest) > 0)
        {
            return best;
        }

        // With no extensions sold, demand for spares ends early and whole set-ups vanish, which margins do not show.
        var unsold = Climb(given, LinearUptake.None, null);
        return Better(best, unsold with { Decisions = unsold.Decisions with { ExtendedPrice = dearest } });
    }

    /// <summary>
    /// Also starts from the lots that suit other prices, since each pattern of lots has a peak of its own.
    /// </summary>
    public Evaluation Thorough(Decisions given)
    {
        var uptake = model.UptakeCurve(given);
        var best = Best(given);
        var centre = best.Decisions;
        var steps = uptake.Steps.Select(bounds.ExtendedPrice.Clamp).Distinct();
        foreach (var step in steps.OrderBy(step => Math.Abs(step - centre.ExtendedPrice)).Take(MostSteps))
        {
            best = Better(best, Climb(given, uptake, null, step));
        }

        foreach (var start in Offsets.SelectMany(offset => Moved(centre, 1 + offset)))
        {
            best = Better(best, Climb(start, uptake, model.Evaluate(start, uptake.Share(start.ExtendedPrice))));
        }

        return best;
    }

    private static Evaluation Better(Evaluation holder, Evaluation challenger) =>
        challenger.Profit > holder.Profit ? challenger : holder;

    private static bool SameDates(double[] lots, double[] others)
    {
        for (var period = 0; period < lots.Length; period++)
        {
            if ((lots[period] > 0) != (others[period] > 0))
            {
                return false;
            }
        }

        return true;
    }

    private Decisions[] Moved(Decisions centre, double factor)
    {
        var price = bounds.Price.Clamp(centre.Price * factor);
        var extendedPrice = bounds.ExtendedPrice.Clamp(centre.ExtendedPrice * factor);
        return [centre with { Price = price }, centre with { ExtendedPrice = extendedPrice }];
    }

    private Evaluation Climb(Decisions given, IUptakeCurve uptake, Evaluation? best, Bounds? extendedPrices = null)
    {
        for (var round = 0; round < MostRounds; round++)
        {
            var worth = UnitWorth.Of(model, given, ledger.Supply.MarginalCosts(best?.Spares.Made));
            var decisions = BestWithLotsHeld(given, uptake, extendedPrices ?? bounds.ExtendedPrice, worth);
            var next = model.Evaluate(decisions, uptake.Share(decisions.ExtendedPrice));
            var isSettled =
                best is not null && (!(next.Profit > best.Profit) || SameDates(best.Spares.Made, next.Spares.Made));
            best = best is null ? next : Better(best, next);
            if (isSettled)
            {
                break;
            }
        }

        return best!;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Decisions BestWithLotsHeld(Decisions given, IUptakeCurve uptake, Bounds extendedPrices, UnitWorth worth)
    {
        var baseEnd = given.BaseWarranty;
        var margins = new double[ledger.Scenario.SalesPeriods];
        var price = bounds.Price.Min;
        var extendedPrice = 0.0;
        for (var round = 0; round < Alternations; round++)
        {
            extendedPrice = uptake.BestPrice(CostOfExtension(worth, price, baseEnd), extendedPrices);
            var share = uptake.Share(extendedPrice);
            for (var period = 0; period < margins.Length; period++)
            {
                var ofExtension = (extendedPrice * ledger.Discount[period + baseEnd]) - worth.OfExtension[period];
                margins[period] = worth.ApartFromPrice[period] + (share * ofExtension);
            }

            price = ledger.Sales.BestPrice(margins, baseEnd);
        }

        return given with
        {
            Price = price,
            ExtendedPrice = extendedPrice,
        };
    }

    /// <summary>The mean over all sales, in the money of the time at which each is paid for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double CostOfExtension(UnitWorth worth, double price, int baseEnd)
    {
        var costs = 0.0;
        var payments = 0.0;
        var sales = ledger.Sales.Sold(price, baseEnd);
        for (var period = 0; period < sales.Length; period++)
        {
            var sold = Math.Max(sales[period], LeastSold);
            costs += sold * worth.OfExtension[period];
            payments += sold * ledger.Discount[period + baseEnd];
        }

        return costs / payments;
    }
}
