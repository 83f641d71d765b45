using Warrantor.Claims;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly;

/// <summary>What a column's dates show of whether the day, the month or the year comes first.</summary>
/// <param name="name">What messages call the column.</param>
internal sealed class DateOrderEvidence(string name)
{
    private const int LastDayLikeMonth = 12;
    private const int FewestMonths = 6;
    private const int FiveYears = 5 * 365;

    private readonly List<DateReading> uncertain = [];
    private Witness? needsDayFirst;
    private Witness? needsMonthFirst;
    private Witness? doubtful;
    private Witness? storedSwappable;
    private bool storedPastTwelve;

    /// <summary>The order that the dates prove, if they agree.</summary>
    public DateOrder? Proven =>
        (needsDayFirst, needsMonthFirst) switch
        {
            (not null, null) => DateOrder.Dmy,
            (null, not null) => DateOrder.Mdy,
            _ => null,
        };

    /// <param name="reading">A date not seen before.</param>
    /// <param name="witness">Its cell.</param>
    /// <param name="stored">Its value, if a workbook stores it as a date and not as text.</param>
    public void Weigh(DateReading reading, Witness witness, DateTime? stored)
    {
        if (stored is { } date)
        {
            storedPastTwelve |= date.Day > LastDayLikeMonth;
            storedSwappable ??= date.Day == date.Month ? null : witness;
        }

        if (reading.IsCertain)
        {
            return;
        }

        uncertain.Add(reading);
        if (reading.Dmy.IsDate != reading.Mdy.IsDate)
        {
            ref var proof = ref reading.Dmy.IsDate ? ref needsDayFirst : ref needsMonthFirst;
            proof ??= witness;
        }
        else if (reading.Dmy != reading.Mdy)
        {
            doubtful ??= witness;
        }
    }

    /// <summary>The order, or an error where nothing decides it.</summary>
    /// <param name="account">Takes what was decided.</param>
    /// <param name="elsewhere">The order that other columns prove.</param>
    public DateOrder Decide(Account account, DateOrder? elsewhere)
    {
        RefuseContradiction(account.Source);
        RefuseYearFirst(account.Source);
        RefuseSwappedDates(account.Source);
        if (Proven is { } proven)
        {
            account.HowRead.Add($"{name} has the {First(proven)} first, as {needsDayFirst ?? needsMonthFirst} shows.");
            return proven;
        }

        if (doubtful is null)
        {
            return DateOrder.Dmy;
        }

        var monthly = new DateOrder?[] { DateOrder.Dmy, DateOrder.Mdy }.FirstOrDefault(order =>
            IsMonthly(order!.Value)
        );
        if ((monthly ?? elsewhere) is not { } likely || likely != (elsewhere ?? likely))
        {
            throw new BadInputException(
                new Place(account.Source, doubtful.Line),
                $"{doubtful.Quoted} in {name} could have the day or the month first, "
                    + "and the other dates do not settle it; "
                    + "add --date-order dmy or --date-order mdy"
            );
        }

        var reason = elsewhere is null ? "which makes every date the first of a month" : "like the other dates";
        account.Warnings.Add(
            $"{name} was read with the {First(likely)} first, {reason}, though none of its own proves it. "
                + "If that is wrong, add --date-order, or write the dates as 2025-06-30."
        );
        return likely;
    }

    private static string First(DateOrder order) => order == DateOrder.Dmy ? "day" : "month";

    private static int DaysSpanned(List<DatePeriod> dates) =>
        dates.FindAll(date => date.IsDate) is { Count: > 0 } known
            ? known.Max(date => date.First) - known.Min(date => date.First)
            : 0;

    private static bool StartMonths(List<DatePeriod> dates) =>
        dates.TrueForAll(date => date.IsDate && date.StartsMonth) && DaysSpanned(dates) > 0;

    private List<DatePeriod> Under(DateOrder order) => uncertain.ConvertAll(reading => reading[order]);

    // The first days of many months, or of every quarter, in more than one year. Under the other order they would
    // all be in early January.
    private bool IsMonthly(DateOrder order)
    {
        var dates = Under(order);
        if (!StartMonths(dates) || dates.DistinctBy(date => date.MonthNumber / 12).Count() < 2)
        {
            return false;
        }

        var months = dates.Select(date => date.MonthNumber % 12).ToHashSet();
        return months.Count >= FewestMonths || months.IsSupersetOf([3, 6, 9]);
    }

    private void RefuseContradiction(string source)
    {
        if (needsDayFirst is not null && needsMonthFirst is not null)
        {
            throw new BadInputException(
                new Place(source, Math.Max(needsDayFirst.Line, needsMonthFirst.Line)),
                $"{name} has the day first in {needsDayFirst} but the month first in {needsMonthFirst}; "
                    + "write them all one way, or say which is right with --date-order"
            );
        }
    }

    // Every date such as 24/01/15 can be read with the year last, but the days of the month then scatter it over
    // decades. Months written as 24/01/01 would all fall in 2001.
    private void RefuseYearFirst(string source)
    {
        var yearFirst = Under(DateOrder.Ymd);
        var scattered = DaysSpanned(Under(Proven ?? DateOrder.Dmy)) > Math.Max(2 * DaysSpanned(yearFirst), FiveYears);
        if (yearFirst.TrueForAll(date => date.IsDate) && (scattered || StartMonths(yearFirst)))
        {
            throw new BadInputException(
                new Place(source),
                $"{name} has two-digit years, which seem to come first; add --date-order ymd if they do, "
                    + "and otherwise --date-order dmy or --date-order mdy"
            );
        }
    }

    // A spreadsheet set to the other order converts the dates that it can, wrongly, and leaves the rest as text.
    private void RefuseSwappedDates(string source)
    {
        if (
            (needsDayFirst ?? needsMonthFirst) is { } text
            && doubtful is null
            && storedSwappable is not null
            && !storedPastTwelve
        )
        {
            throw new BadInputException(
                new Place(source, storedSwappable.Line),
                $"{name} has dates up to the 12th stored as dates, and later ones as text, such as {text}, so the "
                    + $"spreadsheet has probably swapped day and month in {storedSwappable.Quoted}; "
                    + "use the original export, or if the stored dates are right, "
                    + $"add --date-order {(needsDayFirst is null ? "mdy" : "dmy")}"
            );
        }
    }
}
