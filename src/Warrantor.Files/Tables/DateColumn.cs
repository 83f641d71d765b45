using System.Numerics;
using System.Runtime.CompilerServices;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Tables;

/// <summary>
/// Reads a column's dates, and gathers evidence of their order on the way. A date that could be either,
/// such as 03/04/2025, is read on an assumption, which <see cref="Settle"/> checks after the last row.
/// </summary>
/// <param name="source">The file, for messages.</param>
/// <param name="name">What messages call the column, such as its quoted header.</param>
/// <param name="given">The value of --date-order.</param>
internal sealed class DateColumn(string source, string name, DateOrder? given)
{
    private readonly Spread[] spreads = [new(), new(), new()];
    private DateOrder assumed = given ?? DateOrder.Dmy;
    private Sample? needsDayFirst;
    private Sample? needsMonthFirst;
    private Sample? notYearFirst;
    private Sample? doubtful;
    private Sample? storedSwappable;
    private bool storedPastTwelve;
    private bool settled;

    /// <summary>The order that this column's dates prove, if they agree.</summary>
    public DateOrder? Proven =>
        (needsDayFirst, needsMonthFirst) switch
        {
            (not null, null) => DateOrder.Dmy,
            (null, not null) => DateOrder.Mdy,
            _ => null,
        };

    /// <summary>Whether earlier rows have proved to be misread, so that a long file may as well be begun again now.</summary>
    public bool Misled { get; private set; }

    /// <summary>The cell's date, or the default value when it has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public DatePeriod Read(Cell cell, long line)
    {
        var reading = DateText.Read(cell);
        if (reading.IsCertain)
        {
            if (cell.Value is DateTime stored)
            {
                storedPastTwelve |= stored.Day > 12;
                storedSwappable ??= stored.Day == stored.Month ? null : new Sample(line, cell.Quoted());
            }

            return reading.Dmy;
        }

        if (given is null && !settled)
        {
            Weigh(reading, cell, line);
        }

        return reading[assumed];
    }

    /// <summary>Why <see cref="Read"/> found no date, as a sentence about the cell without its full stop.</summary>
    public string Explain(Cell cell) =>
        cell.IsEmpty ? $"{name} is empty; give a date, such as 2025-06-30"
        : DateText.Read(cell).IsDate ? $"{cell.Quoted()} in {name} is not a date under --date-order {Word(assumed)}"
        : NumberText.Read(cell.Text) is { WithPoint: >= 0 and < 25_000 } or { WithComma: >= 0 and < 25_000 }
            ? $"{cell.Quoted()} in {name} is not a date, and numbers this small look like ages; give dates, such as 2025-06-30, or put the ages in a life table"
        : $"{cell.Quoted()} in {name} is not a date; write it as, for example, 2025-06-30 or 2025-06";

    /// <summary>Call before reading the rows again, if the last pass was cut short because it was <see cref="Misled"/>.</summary>
    public void Restart() => Misled = false;

    /// <summary>Decides the order, or throws where nothing does. False if the assumption was wrong, and the rows must be read again.</summary>
    /// <param name="account">Takes what was decided.</param>
    /// <param name="elsewhere">The order that other columns prove.</param>
    public bool Settle(Account account, DateOrder? elsewhere = null)
    {
        RefuseDoubts();
        var order = Proven ?? assumed;
        if (Proven is not null)
        {
            account.HowRead.Add($"{name} has the {First(order)} first, as {needsDayFirst ?? needsMonthFirst} shows.");
        }
        else if (doubtful is not null)
        {
            DateOrder? monthly =
                spreads[0].IsMonthly ? DateOrder.Dmy
                : spreads[1].IsMonthly ? DateOrder.Mdy
                : null;
            order = ((monthly ?? elsewhere) == (elsewhere ?? monthly) ? monthly ?? elsewhere : null)
                ?? throw new BadInputException(
                    new Place(source, doubtful.Line),
                    $"{doubtful.Text} in {name} could have the day or the month first, and the other dates do not settle it; add --date-order dmy or --date-order mdy"
                );
            account.Warnings.Add(
                $"{name} was read with the {First(order)} first, {(elsewhere is null ? "which makes every date the first of a month" : "like the other dates")}, though none of its own proves it. "
                    + "If that is wrong, add --date-order, or write the dates as 2025-06-30."
            );
        }

        var wasRight = order == assumed && !Misled;
        (assumed, Misled, settled) = (order, false, true);
        return wasRight;
    }

    private static string Word(DateOrder order) => order.ToString().ToLowerInvariant();

    private static string First(DateOrder order) => order == DateOrder.Dmy ? "day" : "month";

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh(DateReading reading, Cell cell, long line)
    {
        if (!reading.Ymd.IsDate)
        {
            notYearFirst ??= new Sample(line, cell.Quoted());
        }

        if (notYearFirst is null || Proven is null)
        {
            spreads[0].Add(reading.Dmy);
            spreads[1].Add(reading.Mdy);
            spreads[2].Add(reading.Ymd);
        }

        if (reading.Dmy.IsDate != reading.Mdy.IsDate)
        {
            ref var proof = ref reading.Dmy.IsDate ? ref needsDayFirst : ref needsMonthFirst;
            proof ??= new Sample(line, cell.Quoted());
            var shown = reading.Dmy.IsDate ? DateOrder.Dmy : DateOrder.Mdy;
            Misled |= shown != assumed && doubtful is not null && Proven is not null;
            assumed = shown;
        }
        else if (reading.Dmy.First != reading.Mdy.First)
        {
            doubtful ??= new Sample(line, cell.Quoted());
        }
    }

    private void RefuseDoubts()
    {
        if (needsDayFirst is not null && needsMonthFirst is not null)
        {
            throw new BadInputException(
                new Place(source, Math.Max(needsDayFirst.Line, needsMonthFirst.Line)),
                $"{name} has the day first in {needsDayFirst} but the month first in {needsMonthFirst}; write them all one way, or say which is right with --date-order"
            );
        }

        // Every date such as 24/01/15 can be read with the year last, but the days of the month then scatter it over decades.
        // Months written as 24/01/01 would all fall in 2001.
        var scattered = spreads[(int)assumed].Days > Math.Max(2 * spreads[2].Days, 5 * 365);
        if (notYearFirst is null && (scattered || spreads[2].StartsMonths))
        {
            throw new BadInputException(
                new Place(source),
                $"{name} has two-digit years, which seem to come first; add --date-order ymd if they do, and otherwise --date-order dmy or --date-order mdy"
            );
        }

        // A spreadsheet set to the other order converts the dates that it can, wrongly, and leaves the rest as text.
        if (
            (needsDayFirst ?? needsMonthFirst) is { } text
            && doubtful is null
            && storedSwappable is not null
            && !storedPastTwelve
        )
        {
            throw new BadInputException(
                new Place(source, storedSwappable.Line),
                $"{name} has dates up to the 12th stored as dates, and later ones as text, such as {text}, so the spreadsheet has probably swapped day and month in {storedSwappable.Text}; "
                    + "use the original export, or add --date-order if the stored dates are right"
            );
        }
    }

    private sealed record Sample(long Line, string Text)
    {
        public override string ToString() => $"{Text} on line {Line}";
    }

    /// <summary>Where the dates fall under one order.</summary>
    private sealed class Spread
    {
        private (int Least, int Most) range = (int.MaxValue, 0);
        private uint months;
        private bool hasOtherDays;

        public int Days => Math.Max(range.Most - range.Least, 0);

        public bool StartsMonths => !hasOtherDays && Days > 0;

        /// <summary>The first days of many months in more than one year, which under the other order would all be in early January.</summary>
        public bool IsMonthly =>
            !hasOtherDays
            && BitOperations.PopCount(months) >= 6
            && DateOnly.FromDayNumber(range.Least).Year < DateOnly.FromDayNumber(range.Most).Year;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(DatePeriod date)
        {
            range = date.IsDate ? (Math.Min(range.Least, date.First), Math.Max(range.Most, date.First)) : range;
            hasOtherDays = hasOtherDays || !date.IsDate || !date.StartsMonth;
            months |= hasOtherDays ? 0 : 1u << (date.MonthNumber % 12);
        }
    }
}
