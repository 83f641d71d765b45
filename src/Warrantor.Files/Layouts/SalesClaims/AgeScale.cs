using System.Runtime.CompilerServices;
using Warrantor.Files.Values;

namespace Warrantor.Files.Layouts.SalesClaims;

/// <summary>Turns dates, each given as its first day, into ages in months.</summary>
/// <param name="lots">The dates in the sales.</param>
/// <param name="claimants">The dates on which units that claimed were sold, which the claims may give more closely.</param>
/// <param name="claims">The dates of the claims.</param>
/// <param name="lastDay">The data run to the end of this day.</param>
internal sealed class AgeScale(DateField lots, DateField claimants, DateField claims, int lastDay)
{
    private static readonly double DaysInMonth = TimeUnit.Month.Days();

    public bool RefinesSales => claimants != lots;

    // Where nothing is dated more closely than a month, every month is as long as the next.
    private bool CountsMonths => claimants.Unit != DateUnit.Day && claims.Unit != DateUnit.Day;

    private double StepsInMonth => CountsMonths ? 1 : DaysInMonth;

    public int LotOf(int claimantSold) => lots.Holding(claimantSold).First;

    public double LotAge(int sold) => (Start(lastDay + 1) - Origin(lots.Holding(sold))) / StepsInMonth;

    public double ClaimantAge(int sold) => (Start(lastDay + 1) - Origin(claimants.Holding(sold))) / StepsInMonth;

    /// <summary>The ages between which a claim fell, equal if its age is known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double From, double To) ClaimAges(int sold, int claimed)
    {
        var (sale, claim) = (claimants.Holding(sold), claims.Holding(claimed));
        var origin = Origin(sale);
        if (claim.Unit == DateUnit.Day && claimed > sale.Last)
        {
            var age = (claimed + (sale.Unit == DateUnit.Day ? 1 : 0.5) - origin) / DaysInMonth;
            return (age, age);
        }

        var from = claimed <= sale.Last ? 0 : Start(claimed) - origin;
        var to = Start(Math.Min(Math.Max(claim.Last, sale.Last), lastDay) + 1) - origin;
        return (from / StepsInMonth, (to > 0 ? to : 1) / StepsInMonth);
    }

    /// <summary>The conventions that these dates call for.</summary>
    public IEnumerable<string> Describe(bool asRepairs)
    {
        yield return CountsMonths ? "Ages are in calendar months." : "Ages are in months of 30.4375 days.";
        if (lots.Unit != DateUnit.Day)
        {
            yield return $"Units were taken as sold in the middle of their {Word(lots)}{(RefinesSales ? $", except those whose claims give the {Word(claimants)} of sale" : "")}.";
        }

        if (claims.Unit != DateUnit.Day)
        {
            var span =
                (claimants.Unit, claims.Unit) == (DateUnit.Month, DateUnit.Month)
                    ? ": j months after the month of sale, that is ages j − ½ to j + ½"
                    : "";
            yield return asRepairs
                ? $"A claim was placed in the middle of the part of its {Word(claims)} that follows the sale."
                : $"A claim may have come at any time in its {Word(claims)}{span}.";
        }
        else if (claimants.Unit != DateUnit.Day)
        {
            yield return $"A claim in the {Word(claimants)} of its sale was placed {(asRepairs ? "a quarter of the way through" : "anywhere in")} the first {(asRepairs ? "" : "half-")}{Word(claimants)} of life.";
        }
    }

    private static string Word(DateField field) => field.Unit.ToString().ToLowerInvariant();

    // A day's sales and claims are placed at its end, so that ages are whole days.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Origin(DatePeriod sale) =>
        sale.Unit == DateUnit.Day ? sale.First + 1 : (Start(sale.First) + Start(Math.Min(sale.Last, lastDay) + 1)) / 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Start(int day)
    {
        if (!CountsMonths)
        {
            return day;
        }

        var month = new DatePeriod(day, DateUnit.Day, lots.Solar).Month;
        return month.MonthNumber + ((double)(day - month.First) / (month.Last + 1 - month.First));
    }
}
