using Warrantor.Files.Sources;
using Warrantor.Files.Tables;
using Warrantor.Files.Values;

namespace Warrantor.Files.Layouts.SalesClaims;

/// <summary>The day on which the data end. It sets the age of every survivor, so a wrong one moves every result.</summary>
internal static class DataEnd
{
    /// <summary>The last day of the period that --as-of names, or null without it.</summary>
    public static int? Given(ReadOptions options)
    {
        if (options.AsOf is not { } text)
        {
            return null;
        }

        var reading = DateText.Read(new Cell(text));
        var (date, other) =
            options.DateOrder is { } order ? (reading[order], default)
            : reading.Dmy.IsDate ? (reading.Dmy, reading.Mdy)
            : (reading.Mdy, default(DatePeriod));
        return !date.IsDate
                ? throw new BadInputException(
                    new Place("--as-of"),
                    $"{Cell.Quote(text)} is not a date; write it as, for example, 2025-06-30 or 2025-06"
                )
            : other.IsDate && other != date
                ? throw new BadInputException(
                    new Place("--as-of"),
                    $"{Cell.Quote(text)} could be {date} or {other}; write it in that form, or add --date-order"
                )
            : date.Last;
    }

    /// <summary>The day given, or else the latest date, with warnings of whatever is in doubt or left out.</summary>
    public static int Settle(int? given, Sales sales, Claims claims, List<string> warnings)
    {
        var latest =
            claims.Dates.Latest.IsDate && claims.Dates.Latest.Last >= sales.Dates.Latest.Last
                ? claims.Dates
                : sales.Dates;
        var day = given ?? latest.Latest.Last;
        var end = Name(day);
        if (given is null)
        {
            var lastClaim = claims.Dates.Latest.IsDate ? $", and the last claim {claims.Dates.Latest}" : "";
            warnings.Add(
                $"The data were taken to end on {end}, the latest date in the files ({latest.LatestPlace}); the last sale is {sales.Dates.Latest}{lastClaim}. If claims were collected to another day, give it with --as-of."
            );
        }
        else if (day - latest.Latest.Last > 366 && claims.Late == 0)
        {
            warnings.Add(
                $"--as-of {end} is over a year after the latest date in the files, {latest.Latest}. Every unit is taken to have run that long without a claim."
            );
        }

        var unsold = sales.Units.Where(lot => lot.Key.Day > day).Sum(lot => lot.Value);
        if (unsold + claims.Late > 0)
        {
            warnings.Add(
                $"Left out {Mentions.Counted(unsold, "unit")} sold and {Mentions.Counted(claims.Late, "claim")} made after {end}."
            );
        }

        if (Cuts(sales.Dates, day) is { } period && sales.Units.Keys.Any(lot => lot.Day == period.First))
        {
            warnings.Add($"The data end within {period}, and all of its sales were taken as made by {end}.");
        }

        if (Cuts(claims.Dates, day) == claims.Dates.Latest)
        {
            warnings.Add(
                $"The data end within {claims.Dates.Latest}, and all of its claims were taken as made by {end}."
            );
        }

        return day;
    }

    public static string Name(int day) => DateOnly.FromDayNumber(day).ToString("O");

    private static DatePeriod? Cuts(DateField dates, int day) =>
        dates.Holding(day) is var period && period.Last > day ? period : null;
}
