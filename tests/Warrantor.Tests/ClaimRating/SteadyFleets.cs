using Warrantor.Claims;

namespace Warrantor.Tests.ClaimRating;

/// <summary>
/// Fleets sold by the month whose claims are exactly as many as expected, so that forecasts have closed forms.
/// </summary>
internal static class SteadyFleets
{
    public const double Cost = 100;

    /// <summary>The last of the months ends with the data.</summary>
    /// <param name="months">How many months had sales.</param>
    /// <param name="units">The units sold in each.</param>
    /// <param name="share">
    /// The share of a month's units that claim between two ages, so many months before the last.
    /// </param>
    /// <param name="claimEndsUnit">Whether a claim ends its unit.</param>
    /// <param name="idleMonths">Further months, with no sales.</param>
    public static Ledger Of(
        int months,
        long units,
        Func<double, double, int, double> share,
        bool claimEndsUnit = true,
        int idleMonths = 0
    )
    {
        const double Warranty = 12;
        var last = months + idleMonths - 1;
        DateOnly Month(int number) => FieldFleet.AsOf.AddDays(1).AddMonths(number - last - 1);
        var sales = Enumerable
            .Range(0, months)
            .Select(month => new Sale(Month(month), units) { SoldWithin = DateUnit.Month });
        var claims =
            from sold in Enumerable.Range(0, months)
            from later in Enumerable.Range(0, Math.Min(last - sold, (int)Warranty) + 1)
            let count = (long)
                Math.Round(
                    units * share(Math.Max(0, later - 0.5), Math.Min(Warranty, later + 0.5), last - sold - later)
                )
            where count > 0
            select new Claim(sold, Month(sold + later), count) { ClaimedWithin = DateUnit.Month, Cost = Cost };
        return new Ledger(sales, claims, FieldFleet.AsOf, claimEndsUnit);
    }

    /// <summary>Units that fail once, at a constant rate.</summary>
    public static Ledger Exponential(double rate, int months = 30, long units = 1_000_000) =>
        Of(months, units, (from, to, _) => Math.Exp(-rate * from) - Math.Exp(-rate * to));
}
