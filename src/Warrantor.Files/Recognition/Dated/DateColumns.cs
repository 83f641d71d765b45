using Warrantor.Claims;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Dated;

/// <summary>Judges which columns hold dates, from their headers and their cells.</summary>
internal static class DateColumns
{
    private static readonly string[] Events =
    [
        .. DateClues.SaleEvents,
        .. DateClues.ClaimEvents,
        .. DateClues.OtherEvents,
    ];

    private static readonly string[] NoDates =
    [
        "cost",
        "cost-part",
        "how-many",
        "things",
        "number",
        "id",
        "code",
        "usage",
        "status",
    ];

    public static bool IsDate(ColumnSample column) =>
        column.HoldsDates
        || PartsBeside(column).Count > 0
        || IsOutline(column)
        || IsHeadedAsDate(column)
        || HoldsDatesAsDigits(column);

    /// <summary>Whether months stand under rows for their years, as in a pivot table.</summary>
    public static bool IsOutline(ColumnSample column) =>
        column.Filled is [var first, var second, ..]
        && DateText.Read(new Cell(first)) is { IsDate: true, Unit: DateUnit.Year }
        && second.Any(char.IsLetter)
        && DateText.Read(new Cell($"{second} {first}")).IsDate;

    /// <summary>
    /// For a column of months or quarters with no year: the column of its years, and any of its days.
    /// </summary>
    public static IReadOnlyList<ColumnSample> PartsBeside(ColumnSample column)
    {
        if (!column.Words.Means("month", "quarter") || column.HoldsDates)
        {
            return [];
        }

        var yieldsToMonth = column.Words.Means("quarter") && Beside(column, "month") is not null;
        if (yieldsToMonth || Beside(column, "year") is not { } year)
        {
            return [];
        }

        return Beside(column, "day") is { HoldsWholeNumbers: true } day ? [year, day] : [year];
    }

    // For cells that could be plain numbers, such as 45311, or that are all empty.
    private static bool IsHeadedAsDate(ColumnSample column)
    {
        var words = column.Words;
        var isLength = words.Means("length") && !words.Means([.. DateClues.SaleEvents, .. DateClues.ClaimEvents]);
        if ((isLength || words.Means(NoDates)) && !words.MeansOnly("date"))
        {
            return false;
        }

        // A header that is plainly a date's keeps its role when its cells are not dates, which are then bad rows.
        var isPlain = (words.Means(Events) && words.Means("date")) || words.Words is ["claimed"];
        if (isPlain && !words.Means("description"))
        {
            return true;
        }

        var saysPeriod = words.Means(DateClues.Periods);
        var isReadable = column.Dated.Count == 0 ? saysPeriod || IsEventAlone(words) : HoldsMoreThanYears(column);
        return isReadable && (saysPeriod || words.Means(Events));
    }

    // Numbers that are not dates would not all have a month from 01 to 12, and in several different months.
    private static bool HoldsDatesAsDigits(ColumnSample column)
    {
        const int FewestMonths = 6;
        if (
            column.Words.Means([.. NoDates, "serial"])
            || !column.Dated.All(cell => cell.Length is 6 or 8 && cell.All(char.IsDigit))
        )
        {
            return false;
        }

        var dates = column.Dated.Select(cell => DateText.Read(new Cell(cell)).Dmy).ToList();
        var areNumberedInTurn = column.NumbersRows && !column.Words.Means("length");
        return !areNumberedInTurn
            && dates.TrueForAll(date => date.IsDate)
            && dates.DistinctBy(date => date.MonthNumber).Count() >= FewestMonths;
    }

    private static bool IsEventAlone(Wording words) =>
        words.MeansOnly("retired", "built", "reported", "warranty", "end") || words.Words is ["sold"];

    private static bool HoldsMoreThanYears(ColumnSample column) =>
        column.MayHoldDates
        && column.Dated.Any(cell => DateText.Read(new Cell(cell)) is { IsDate: true, Unit: not DateUnit.Year });

    // "Sale year" goes with "Sale month", and not with "Claim month".
    private static ColumnSample? Beside(ColumnSample column, string period) =>
        column.Heading.Columns.FirstOrDefault(other =>
            other != column && other.Words.Means(period) && SubjectOf(other).SequenceEqual(SubjectOf(column))
        );

    private static IEnumerable<string> SubjectOf(ColumnSample column) =>
        column.Words.Terms.Where(term => !term.Means("year", "quarter", "month", "day")).Select(term => term.Key);
}
