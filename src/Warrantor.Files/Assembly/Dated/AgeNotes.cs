using System.Runtime.CompilerServices;
using Warrantor.Claims;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>Says which conventions a dated ledger's ages rest on.</summary>
internal static class AgeNotes
{
    public static void Describe(LedgerContents ledger, Notes notes)
    {
        var countsMonths = AgeScale.Of(ledger.Units, ledger.Claims, ledger.LastDay).CountsMonths;
        notes.HowRead.Add(countsMonths ? "Ages are in calendar months." : "Ages are in months of 30.4375 days.");

        var ofLots = ledger.Units.Sold[0].Unit;
        var ofClaimants = ledger.Claims.Rows > 0 ? ledger.Units.Sold[ledger.Claims.Unit[0]].Unit : ofLots;
        if (ofLots != DateUnit.Day)
        {
            notes.HowRead.Add(OfSalesByPeriod(ofLots, ofClaimants));
        }

        if (OfClaims(ledger, ofClaimants) is { } sentence)
        {
            notes.HowRead.Add(sentence);
        }
    }

    private static string OfSalesByPeriod(DateUnit ofLots, DateUnit ofClaimants)
    {
        var except =
            ofClaimants < ofLots ? $", except those whose claims give the {DateGrain.Word(ofClaimants)} of sale" : "";
        return $"Units were taken as sold in the middle of their {DateGrain.Word(ofLots)}{except}.";
    }

    private static string? OfClaims(LedgerContents ledger, DateUnit ofClaimants)
    {
        var asRepairs = ledger.Pattern == ClaimPattern.Histories;
        var ofClaims = ledger.Claims.Claimed[0].Unit;
        if (ofClaims != DateUnit.Day)
        {
            return OfClaimsByPeriod(ofClaimants, ofClaims, asRepairs);
        }

        if (ofClaimants != DateUnit.Day)
        {
            var period = DateGrain.Word(ofClaimants);
            var place = asRepairs
                ? $"a quarter of the way through the first {period}"
                : $"anywhere in the first half-{period}";
            return $"A claim in the {period} of its sale was placed {place} of life.";
        }

        var atSale = ClaimsOnDayOfSale(ledger);
        var when = asRepairs ? "at half a day" : "within the first day";
        return atSale > 0 ? $"{Mentions.Counted(atSale, "claim")} on the day of sale, placed {when}." : null;
    }

    private static string OfClaimsByPeriod(DateUnit ofClaimants, DateUnit ofClaims, bool asRepairs)
    {
        var period = DateGrain.Word(ofClaims);
        if (asRepairs)
        {
            return $"A claim was placed in the middle of the part of its {period} that follows the sale.";
        }

        var areMonths = ofClaimants == DateUnit.Month && ofClaims == DateUnit.Month;
        var span = areMonths ? ": j months after the month of sale, that is ages j − ½ to j + ½" : "";
        return $"A claim may have come at any time in its {period}{span}.";
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long ClaimsOnDayOfSale(LedgerContents ledger)
    {
        var claims = ledger.Claims;
        var count = 0L;
        for (var row = 0; row < claims.Rows; row++)
        {
            var sold = ledger.Units.Sold[claims.Unit[row]];
            count += claims.Claimed[row].First == sold.First ? claims.Count[row] : 0;
        }

        return count;
    }
}
