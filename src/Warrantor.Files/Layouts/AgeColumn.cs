using System.Runtime.CompilerServices;
using Warrantor.Files.Sources;
using Warrantor.Files.Tables;
using Warrantor.Files.Values;
using Warrantor.Inputs;

namespace Warrantor.Files.Layouts;

/// <summary>A column of ages, and what to say of a cell that holds none.</summary>
/// <param name="table">Its table.</param>
/// <param name="column">Its place, from 0.</param>
/// <param name="noun">What happens at these ages: a failure or a repair.</param>
internal sealed class AgeColumn(Table table, int column, string noun)
{
    private readonly NumberColumn numbers = table.Numbers(column);

    public TimeUnit? Unit => UnitOf(table.Header.Names[column]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSound(double age) => age is >= 0 and <= AllowedAttribute.Largest;

    /// <summary>The unit that a header names, unless it scales it, as "1000 hours" does.</summary>
    public static TimeUnit? UnitOf(string header)
    {
        var spaced = string.Concat(
            header.Select(
                (letter, at) =>
                    !char.IsLetterOrDigit(letter) ? " "
                    : at > 0 && char.IsUpper(letter) && char.IsLower(header[at - 1]) ? $" {letter}"
                    : $"{letter}"
            )
        );
        var words = spaced.ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var scaled =
            header.Any(char.IsDigit)
            || words.Any(word =>
                word is "k" or "kilo" or "thousand" or "thousands" or "hundreds" or "million" or "millions" or "per"
            );
        return !scaled && words.Select(UnitCalled).Where(unit => unit is not null).Distinct().ToList() is [var only]
            ? only
            : null;
    }

    public static TimeUnit? UnitCalled(string word) =>
        word switch
        {
            "h" or "hr" or "hrs" or "hour" or "hours" or "ساعت" => TimeUnit.Hour,
            "d" or "day" or "days" or "روز" => TimeUnit.Day,
            "wk" or "wks" or "week" or "weeks" or "هفته" => TimeUnit.Week,
            "mo" or "mos" or "mis" or "month" or "months" or "ماه" => TimeUnit.Month,
            "y" or "yr" or "yrs" or "year" or "years" or "سال" => TimeUnit.Year,
            _ => null,
        };

    /// <summary>The row's number, or NaN. Adding 0 turns −0 into 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Read(RowCursor row) => numbers.Read(row[column], row.Line) + 0.0;

    /// <summary>Why an age that is not sound, or is 0, will not do.</summary>
    public string Problem(RowCursor row, double age)
    {
        var cell = row[column];
        return double.IsNaN(age) && DateText.LooksLikeDate(cell)
                ? $"{cell.Quoted()} in {table.NameOf(column)} is a date, but this layout needs ages; give the time since the unit was new"
            : double.IsNaN(age) ? $"{numbers.Explain(cell)}; give the unit's age"
            : age < 0 ? $"the age {cell.Quoted()} is negative; give the time since the unit was new"
            : age == 0
                ? $"a {noun} at age 0 cannot be fitted; give an age above 0, such as half the smallest step of time"
            : $"the age {cell.Quoted()} is too large; the most is 1e100";
    }
}
