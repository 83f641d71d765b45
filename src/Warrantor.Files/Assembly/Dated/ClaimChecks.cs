using System.Runtime.CompilerServices;
using Warrantor.Claims;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>Checks the dates of claims against each other, and against their units'.</summary>
internal static class ClaimChecks
{
    /// <summary>What is wrong with a claim's date beside those of a unit, or null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static string? OfDates(DatedRows claims, int claim, DatedRows sales, int sale)
    {
        var claimed = claims.Claimed[claim];
        var sold = sales.Sold[sale];
        if (claimed.First < sold.First && claimed.Last < sold.First)
        {
            return Problem(claims, claim, "before its sale", sold);
        }

        var retired = sales.Retired[sale];
        var isAfterEnd = retired.IsDate && claimed.First > retired.Last;
        return isAfterEnd ? Problem(claims, claim, "after the unit left service", retired) : null;
    }

    /// <summary>A claim cannot be reported before it happened, so such a date is moved up to the claim's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MendEarlyReports(DatedRows claims, Notes notes)
    {
        if (claims.Reported.IsBlank)
        {
            return;
        }

        var early = new Mentions();
        for (var row = 0; row < claims.Count; row++)
        {
            var reported = claims.Reported[row];
            if (claims.IsKept(row) && reported.IsDate && reported.Last < claims.Claimed[row].First)
            {
                claims.Reported[row] = claims.Claimed[row];
                claims.Mention(row, early);
            }
        }

        if (early.Count > 0)
        {
            notes.Warnings.Add(
                $"{early.Counted("claim")} reported before the failure or repair, and taken as reported then: {early}."
            );
        }
    }

    /// <summary>" on 'A1'" for a claim that has a serial, and otherwise nothing.</summary>
    public static string OnSerial(DatedRows claims, int row) =>
        claims.Serial[row].IsEmpty ? "" : $" on {claims.QuotedSerial(row)}";

    private static string Problem(DatedRows claims, int row, string when, DatePeriod other) =>
        $"the claim{OnSerial(claims, row)} is dated {claims.Claimed[row]}, {when}, {other}; correct one of the dates";
}
