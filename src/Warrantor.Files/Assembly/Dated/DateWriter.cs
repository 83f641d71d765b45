using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Files.Recognition;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>
/// Writes one role's settled dates into the rows of each table, and rejects rows whose date will not do.
/// </summary>
/// <param name="grain">The period that each day stands for.</param>
internal sealed class DateWriter(DateUnit grain)
{
    // The first essential date, which the others must be like.
    private DatePeriod model;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(TableDates column)
    {
        var dates = column.Dates.All.Select(Widened).ToArray();
        var problems = ProblemsOf(column, dates);
        var rows = column.Table.Rows;
        var numbers = column.Field.Numbers;
        var target = TargetOf(rows, column.Role);
        for (var row = 0; row < rows.Count; row++)
        {
            var number = numbers[row];
            if (problems[number] is not { } problem)
            {
                target[row] = dates[number];
            }
            else if (rows.IsKept(row))
            {
                rows.Reject(row, problem);
            }
        }

        if (!column.OnlyChecks)
        {
            Describe(column.Dates, column.Account);
        }
    }

    private static Column<DatePeriod> TargetOf(DatedRows rows, string role) =>
        role switch
        {
            Roles.Sold => rows.Sold,
            Roles.Built => rows.Built,
            Roles.Retired => rows.Retired,
            Roles.CoverEnd => rows.CoverEnd,
            Roles.Reported => rows.Reported,
            _ => rows.Claimed,
        };

    private static string? ProblemOf(DateColumn column, int number)
    {
        if (!column[number].IsDate)
        {
            return column.Explain(number);
        }

        return column[number].Unit == DateUnit.Year
            ? $"{column.Quoted(number)} in {column.Name} is a year or an age; give a day, a month or a quarter"
            : null;
    }

    private DatePeriod Widened(DatePeriod date) => date.IsDate && date.Unit == DateUnit.Day ? date.Within(grain) : date;

    // A row can do without its date of building or of report.
    private string?[] ProblemsOf(TableDates column, DatePeriod[] dates)
    {
        var problems = new string?[dates.Length];
        if (!column.IsEssential && column.Role is not (Roles.Retired or Roles.CoverEnd))
        {
            return problems;
        }

        for (var number = DateColumn.Blank + 1; number < dates.Length; number++)
        {
            problems[number] = ProblemOf(column.Dates, number);
            if (problems[number] is null && column.IsEssential && !IsLikeFirst(dates[number]))
            {
                problems[number] =
                    $"{column.Dates.Quoted(number)} in {column.Dates.Name} is not a {DateGrain.Word(model.Unit)} like "
                    + $"the first, {model}; give the whole column as days, as months or as quarters";
            }
        }

        return problems;
    }

    private bool IsLikeFirst(DatePeriod date)
    {
        model = model.IsDate ? model : date;
        return date.Unit == model.Unit && (date.Unit == DateUnit.Day || date.Solar == model.Solar);
    }

    private void Describe(DateColumn dates, Account account)
    {
        var day = dates.All.FirstOrDefault(date => date.IsDate && date.Unit == DateUnit.Day);
        if (grain != DateUnit.Day && day.IsDate)
        {
            var period = DateGrain.Word(grain);
            var end = day.StartsMonth ? "first" : "last";
            var sentences = grain == DateUnit.Year ? account.Warnings : account.HowRead;
            sentences.Add(
                $"Every date in {dates.Name} is the {end} of a {period}, and was read as that whole {period}."
            );
        }

        if (dates.All.Any(date => date.Solar))
        {
            account.HowRead.Add($"{dates.Name} has Solar Hijri dates.");
        }
    }
}
