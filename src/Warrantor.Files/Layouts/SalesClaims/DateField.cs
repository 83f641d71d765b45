using System.Runtime.CompilerServices;
using Warrantor.Files.Sources;
using Warrantor.Files.Tables;
using Warrantor.Files.Values;

namespace Warrantor.Files.Layouts.SalesClaims;

/// <summary>Ends a pass over the rows that has proved to rest on a wrong assumption, since corrected.</summary>
internal sealed class ReadAgainException : Exception;

/// <summary>A column of days, of months or of quarters. First days of months are taken as months until another day turns up.</summary>
internal sealed class DateField(Header header, int column, DateOrder? order)
{
    private readonly string name = Cell.Quote(header.Names[column]);
    private readonly int yearColumn = YearBeside(header, column);
    private bool hasOtherDays;
    private bool tookDaysAsMonths;
    private bool varies;
    private bool allEndMonths;
    private DatePeriod first;
    private DatePeriod previous;

    public DateColumn Dates { get; } = new(header.Grid.Source, Cell.Quote(header.Names[column]), order);

    /// <summary>Shorter periods are widened to this.</summary>
    public DateUnit Finest { get; set; }

    public DateUnit Unit => first.Unit;

    public bool Solar => first.Solar;

    public DatePeriod Latest { get; private set; }

    public Place LatestPlace { get; private set; }

    /// <summary>The column that has the years of a column of months or quarters, as "Sale year" has for "Sale month", or -1.</summary>
    public static int YearBeside(Header header, int column) =>
        column < 0 || !header.Words[column].HasAny("month", "quarter", "monat", "ماه")
            ? -1
            : Array.FindIndex(header.Words, words => words.All.SequenceEqual(
                    header
                        .Words[column]
                        .All.Select(word =>
                            word switch
                            {
                                "month" or "quarter" => "year",
                                "monat" => "jahr",
                                "ماه" => "سال",
                                _ => word,
                            }
                        )
                ));

    public void Begin() =>
        (first, previous, Latest, tookDaysAsMonths, varies, allEndMonths) = (
            default,
            default,
            default,
            false,
            false,
            true
        );

    /// <summary>Forgets what was learnt of the days, when they were read in the wrong order.</summary>
    public void Reconsider() => hasOtherDays = false;

    /// <summary>A period of this column's kind.</summary>
    public DatePeriod Holding(int day) => (first with { First = day }).Within(first.Unit);

    /// <summary>The row's date, or what is wrong with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public string? Read(RowCursor row, out DatePeriod date)
    {
        var cell = yearColumn < 0 ? row[column] : WithYear(row);
        date = Dates.Read(cell, row.Line);
        if (Dates.Misled)
        {
            Dates.Restart();
            Reconsider();
            throw new ReadAgainException();
        }

        if (!date.IsDate || date.Unit == DateUnit.Year)
        {
            return date.IsDate
                ? $"{cell.Quoted()} in {name} is a year or an age; give a day, a month or a quarter"
                : Dates.Explain(cell);
        }

        if (date.Unit == DateUnit.Day && !hasOtherDays)
        {
            hasOtherDays = !date.StartsMonth;
            date =
                !hasOtherDays ? date with { Unit = DateUnit.Month }
                : tookDaysAsMonths ? throw new ReadAgainException()
                : date;
            tookDaysAsMonths = !hasOtherDays;
        }

        date = date.Unit < Finest ? date.Within(Finest) : date;
        return date == previous ? null : Compare(date, row);
    }

    /// <summary>Notes the date of a row that is used.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Use(DatePeriod date, long line)
    {
        if (date.First > Latest.First)
        {
            (Latest, LatestPlace) = (date, new Place(header.Grid.Source, line));
        }
    }

    /// <summary>Says what was assumed.</summary>
    /// <param name="account">Takes the sentences.</param>
    /// <param name="expectMonths">Whether one date alone, on the first of a month, stands for the month.</param>
    public void End(Account account, bool expectMonths)
    {
        if (tookDaysAsMonths && !varies && !expectMonths)
        {
            hasOtherDays = true;
            throw new ReadAgainException();
        }

        if (tookDaysAsMonths)
        {
            account.HowRead.Add($"Every date in {name} is the first of a month, and was read as that whole month.");
        }

        if (varies && allEndMonths)
        {
            account.Warnings.Add(
                $"Every date in {name} is the last of a month, and was read as that day. If they stand for whole months, write them as 2025-06."
            );
        }

        if (first.Solar)
        {
            account.HowRead.Add($"{name} has Solar Hijri dates.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private string? Compare(DatePeriod date, RowCursor row)
    {
        first = first.IsDate ? first : date;
        if (date.Unit != first.Unit || (date.Unit != DateUnit.Day && date.Solar != first.Solar))
        {
            return Unlike(row[column]);
        }

        (previous, varies) = (date, varies || date.First != first.First);
        allEndMonths = allEndMonths && date.Unit == DateUnit.Day && (date with { First = date.First + 1 }).StartsMonth;
        return null;
    }

    private Cell WithYear(RowCursor row)
    {
        var part = row[column];
        var isNumber = part.Text.Length is 1 or 2 && char.IsDigit(part.Text[0]);
        return part.IsEmpty || DateText.Read(part).IsDate
            ? part
            : new Cell(
                isNumber && !header.Words[column].HasAny("quarter")
                    ? $"{row[yearColumn].Text}-{part.ToString().PadLeft(2, '0')}"
                    : $"{(isNumber ? "Q" : "")}{part.Text} {row[yearColumn].Text}"
            );
    }

    private string Unlike(Cell cell) =>
        $"{cell.Quoted()} in {name} is not a {first.Unit.ToString().ToLowerInvariant()} like the first, {first}; give the whole column as days, as months or as quarters";
}
