using Warrantor.Maintenance;
using static Warrantor.Reports.Value;

namespace Warrantor.Reports.Describing;

/// <summary>A shop's quote beside paying per repair.</summary>
internal static class QuoteSections
{
    /// <summary>A sentence to follow the plan's, or nothing.</summary>
    public static string Advice(QuoteResult? quote) =>
        quote switch
        {
            null => "",
            { Saving: >= 0 } => $" Take the quote: it saves {Money(quote.Saving)} on paying per repair.",
            { BreakEvenFee: > 0 } =>
                $" Pay per repair, unless the fee falls from {Money(quote.Fee)} to {Money(quote.BreakEvenFee)}.",
            _ => " Pay per repair: the quoted plan is the worse one at any fee.",
        };

    public static IEnumerable<Section> Of(MaintainResult result)
    {
        if (result.Quote is not { } quote)
        {
            yield break;
        }

        yield return Table.Of(
            "The quote, or pay per repair",
            new[] { (Name: "The quote", Paid: quote.WithContract), (Name: "Per repair", Paid: quote.PerRepair) },
            ("", row => row.Name),
            ("Jobs", row => Count(row.Paid.Plan.ActionCount)),
            ("Reliability", row => Percent(row.Paid.Plan.Reliability, 4)),
            ("Bill", row => Money(row.Paid.Bill)),
            ("Risk of failure", row => Money(row.Paid.Risk)),
            ("Total", row => Money(row.Paid.Total)),
            ("The shop earns", row => Money(row.Paid.ShopEarns))
        );
        yield return new Figures(
            "Fees",
            [
                new("Quoted", Money(quote.Fee)),
                new("Break-even for the customer", Money(quote.BreakEvenFee)),
                new("Break-even for the shop", Money(quote.ShopsLeastFee)),
                new("Bargaining fee", Money(quote.BargainingFee)),
            ]
        )
        {
            Note = quote.BargainingFee is null
                ? "No fee suits both sides: the customer would buy other work than this plan."
                : $"The bargaining fee gives the shop {Percent(result.Scenario.Quote!.BargainingPower)} of the gap "
                    + "between the two break-even fees.",
        };
    }
}
