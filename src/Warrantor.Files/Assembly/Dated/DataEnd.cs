using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>
/// The day on which the data end. It sets the age of every survivor, so a wrong one moves every result.
/// </summary>
internal static class DataEnd
{
    private const string Option = "--as-of";
    private const int DaysInYear = 366;

    /// <summary>The last day of the period that --as-of names, or null without it.</summary>
    public static int? Given(ReadOptions options)
    {
        if (options.AsOf is not { } text)
        {
            return null;
        }

        try
        {
            return NamedDay.Read(text, options.DateOrder).DayNumber;
        }
        catch (InvalidInputException error)
        {
            throw Refusal(error.Problems[0].Message);
        }
    }

    /// <summary>The day given, or else the latest date, with warnings of whatever is in doubt.</summary>
    public static int Settle(int? given, DatedRows sales, DatedRows claims, Notes notes)
    {
        var lastSale = Latest(sales, sales.Sold, sales.Quantity);
        var lastClaim = Latest(claims, claims.Claimed, claims.Claims);
        var endsRecords = sales.Tables.Any(table => table.Plan.Has(Roles.Ended));
        var others = endsRecords
            ? Latest(sales, sales.Retired, sales.Quantity)
            : Latest(claims, claims.Reported, claims.Claims);
        var latest = new[] { lastClaim, lastSale, others }.OfType<DatedPlace>().MaxBy(each => each.Date.Last)!;
        var day = given ?? latest.Date.Last;
        if (given is null)
        {
            notes.Warnings.Add(Assumed(latest, lastSale!, lastClaim));
        }
        else if (day - latest.Date.Last > DaysInYear && !claims.With(RowFate.Late).Any())
        {
            notes.Warnings.Add(
                $"--as-of {Name(day)} is over a year after the latest date in the files, {latest.Date}. "
                    + "Every unit is taken to have run that long without a claim."
            );
        }

        WarnIfCut(lastSale, "sales", day, notes);
        WarnIfCut(lastClaim, "claims", day, notes);
        notes.HowRead.Add($"The data end on {Name(day)}.");
        return day;
    }

    public static string Name(int day) => DateOnly.FromDayNumber(day).ToString("O");

    public static BadInputException Refusal(string problem) => new(new Place(Option), problem);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static DatedPlace? Latest(DatedRows rows, Column<DatePeriod> dates, Column<long> counts)
    {
        var latestRow = -1;
        var latestDay = 0;
        for (var row = 0; row < rows.Count && !dates.IsBlank; row++)
        {
            // A row that counts no claims still shows how far claims were collected.
            if (dates[row].First > latestDay && rows.IsKept(row) && (counts[row] > 0 || dates == rows.Claimed))
            {
                latestDay = dates[row].First;
                latestRow = row;
            }
        }

        return latestRow < 0 ? null : new DatedPlace(dates[latestRow], rows.PlaceOf(latestRow));
    }

    private static string Assumed(DatedPlace latest, DatedPlace lastSale, DatedPlace? lastClaim)
    {
        var ofClaims = lastClaim is null ? "" : $", and the last claim {lastClaim.Date}";
        return $"The data were taken to end on {Name(latest.Date.Last)}, the latest date in the files "
            + $"({latest.Place}); the last sale is {lastSale.Date}{ofClaims}. "
            + "If claims were collected to another day, give it with --as-of.";
    }

    private static void WarnIfCut(DatedPlace? last, string events, int day, Notes notes)
    {
        if (last is not null && last.Date.Last > day)
        {
            notes.Warnings.Add(
                $"The data end within {last.Date}, and all of its {events} were taken as made by {Name(day)}."
            );
        }
    }

    private sealed record DatedPlace(DatePeriod Date, Place Place);
}
