using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Dated;

/// <summary>Knows a column of each unit's own length of warranty, and reads its cells.</summary>
internal static class CoverLengths
{
    // Lengths with no unit are months only if they could not be years.
    private const double LongestInYears = 10;
    private const double LongestInMonths = 240;
    private const double MonthsInYear = 12;

    public static bool AreIn(ColumnSample column)
    {
        var words = column.Words;
        var isOfLength = words.MeansOnly("warranty", "length", "years", "months", "weeks", "days", "total");
        if (!isOfLength || !words.Means("warranty"))
        {
            return false;
        }

        if (column.Filled.Count > 0 && column.Distinct.All(HasOwnUnit))
        {
            return true;
        }

        var longest = column.Numbers.Where(double.IsFinite).DefaultIfEmpty().Max();
        var mustBeMonths = longest is > LongestInYears and <= LongestInMonths;
        return column.IsNumeric && (MonthsIn(words) is not null || mustBeMonths);
    }

    /// <summary>
    /// A cell's length in months, or NaN. Its own unit outranks the header's, and with neither its size tells.
    /// </summary>
    public static double Months(string cell, ColumnSample column)
    {
        var quantity = Quantities.Split(cell);
        var monthsEach = quantity is null
            ? MonthsIn(column.Words) ?? (MustBeYears(column) ? MonthsInYear : 1)
            : MonthsIn(quantity.Unit) ?? double.NaN;
        var number = NumberText.Read(quantity?.Number ?? cell);
        return monthsEach * (double.IsNaN(number.WithPoint) ? number.WithComma : number.WithPoint);
    }

    public static void WarnIfUnitIsUnsaid(TablePlan plan)
    {
        if (
            plan[Roles.CoverLength] is { } column
            && MonthsIn(column.Words) is null
            && column.Header != Roles.CoverLength
            && IsShort(column)
        )
        {
            plan.Warnings.Add(
                $"{column.Quoted} gives no unit, and was read in {(MustBeYears(column) ? "years" : "months")}. "
                    + "To settle that, end its header with (months) or (years)."
            );
        }
    }

    /// <summary>
    /// Whether lengths with no unit are too short for months. Cover of 3, 6 or 9 may well be in months.
    /// </summary>
    public static bool MustBeYears(ColumnSample column)
    {
        const int MonthsInQuarter = 3;
        var isNamedByRole = column.Header == Roles.CoverLength;
        return !isNamedByRole && IsShort(column) && column.Numbers.Any(length => length % MonthsInQuarter > 0);
    }

    private static bool IsShort(ColumnSample column) =>
        column.IsNumeric && !column.Numbers.Any(length => length > LongestInYears);

    private static bool HasOwnUnit(string cell) =>
        Quantities.Split(cell) is { } length && MonthsIn(length.Unit) is not null;

    private static double? MonthsIn(Wording words)
    {
        TimeUnit? unit = words switch
        {
            _ when words.Means("years") => TimeUnit.Year,
            _ when words.Means("months") => TimeUnit.Month,
            _ when words.Means("weeks") => TimeUnit.Week,
            _ when words.Means("days") => TimeUnit.Day,
            _ => null,
        };
        return unit?.Days() / TimeUnit.Month.Days();
    }
}
