using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Planning.Search;

/// <summary>
/// What one unit sold in each period comes to at present value, while the dates of the lots are held.
/// </summary>
/// <param name="ApartFromPrice">Its worth without its price, and without an extension.</param>
/// <param name="OfExtension">What extending its warranty costs.</param>
internal sealed record UnitWorth(double[] ApartFromPrice, double[] OfExtension)
{
    /// <param name="model">The repairs.</param>
    /// <param name="lengths">The two warranties.</param>
    /// <param name="partCosts">What one more spare used in each period would cost.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static UnitWorth Of(ProfitModel model, Decisions lengths, double[] partCosts)
    {
        var ledger = model.Ledger;
        var scenario = ledger.Scenario;

        // What a failure in each period is worth to the maker when it is not covered, and how much less when it is.
        var uncovered = new double[ledger.Periods];
        var ofCover = new double[ledger.Periods];
        for (var period = 0; period < ledger.Periods; period++)
        {
            var cost = (model.MeanCost * ledger.Inflated[period]) + (model.SparesPerRepair * partCosts[period]);
            var margin = scenario.Repairs.OutOfWarrantyShare * ((model.MeanPrice * ledger.Discount[period]) - cost);
            uncovered[period] = margin - (scenario.Repairs.GoodwillCost * ledger.Inflated[period]);
            ofCover[period] = margin + cost;
        }

        var baseEnd = lengths.BaseWarranty;
        var failures = model.FailuresInPeriod.AsSpan();
        var worth = new UnitWorth(new double[scenario.SalesPeriods], new double[scenario.SalesPeriods]);
        for (var sold = 0; sold < scenario.SalesPeriods; sold++)
        {
            worth.ApartFromPrice[sold] =
                (scenario.PriceIn(sold, 0) * ledger.Discount[sold])
                - (scenario.UnitCost * ledger.Inflated[sold])
                + Spans.Dot(uncovered.AsSpan(sold), failures)
                - Spans.Dot(failures[..baseEnd], ofCover.AsSpan(sold));
            worth.OfExtension[sold] = Spans.Dot(
                failures.Slice(baseEnd, lengths.ExtendedWarranty),
                ofCover.AsSpan(sold + baseEnd)
            );
        }

        return worth;
    }
}
