using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Dated;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Dated.Doubts;

/// <summary>Warns of a date that plays no role, and could change the answer if it did.</summary>
internal static class DateReview
{
    // A date this long after every sale is no other step of that sale.
    private const int ShortestCoverInDays = 300;

    public static string? WarningOf(UnusedColumn column)
    {
        if (!column.Counts.Filled.Any(IsDated) || RepeatsAnother(column))
        {
            return null;
        }

        if (MarksRowsToLeaveOut(column))
        {
            var option = RowFilter.Option(column.Sample, [""], excludes: false);
            return $"{Introduction(column)}, and those rows were counted like the others. "
                + $"To leave them out, add {option}; if they count, {column.Dismissal}.";
        }

        return RivalRole(column) is { } role && !column.Plan.IsChosen(role) ? MayPlay(column, role) : null;
    }

    private static bool IsDated(string label) => !DateText.IsPlaceholder(new Cell(label));

    private static bool IsOnEveryRow(UnusedColumn column) => column.Counts.CountOf(IsDated) == column.Counts.Rows;

    private static bool RepeatsAnother(UnusedColumn column) =>
        !column.StartsLate
        && column.Plan.RolesPlayed.Any(role => column.Plan[role]!.Cells.SequenceEqual(column.Sample.Cells));

    // As "Rejected on" and "Cancelled at" do.
    private static bool MarksRowsToLeaveOut(UnusedColumn column)
    {
        var isReturn = column.Plan.Kind == DatedPlans.Sales && column.Words.Means("return");
        return (isReturn || column.Words.Means("refused") || column.Words.SpellsOut("credit")) && !IsOnEveryRow(column);
    }

    private static string? RivalRole(UnusedColumn column)
    {
        var words = column.Words;
        var isRegrouping = words.Means("month", "quarter", "year") && !words.Means("date");
        if (isRegrouping || words.Means("housekeeping", "built"))
        {
            return null;
        }

        return column.Plan.Kind == DatedPlans.Claims ? RivalAmongClaims(column) : RivalAmongUnits(column);
    }

    private static string? RivalAmongClaims(UnusedColumn column)
    {
        if (DateClues.Claimed(column.Sample) == 0)
        {
            return null;
        }

        if (column.Words.Means("settled", "end", "invoice") || DateClues.Reported(column.Sample) > 0)
        {
            return column.Plan.Has(Roles.Reported) ? null : Roles.Reported;
        }

        // A header that also stands over the date of failure says no more than that one does.
        var saysFailure = column.Words.Means("failure") || column.Sample.Header == column.Plan[Roles.Claimed]?.Header;
        var mayBeReport = !saysFailure && !column.Plan.Has(Roles.Reported);
        return mayBeReport && AlwaysFollows(column, column.Table.Rows.Claimed, byDays: 0)
            ? Roles.Reported
            : Roles.Claimed;
    }

    private static string? RivalAmongUnits(UnusedColumn column)
    {
        var words = column.Words;
        if (DateClues.CoverEnd(column.Sample) > 0)
        {
            return Roles.CoverEnd;
        }

        // Shipping and paperwork never outrank the sale.
        if (DateClues.Sold(column.Sample) >= DateClues.Plain)
        {
            return words.Means("order", "ship", "invoice") ? null : Roles.Sold;
        }

        if (column.Plan.Kind == DatedPlans.Both && DateClues.Claimed(column.Sample) >= DateClues.Plain)
        {
            return Roles.Claimed;
        }

        if (words.Means("reported", "settled"))
        {
            return null;
        }

        if (!IsOnEveryRow(column))
        {
            return Roles.Retired;
        }

        var isLongAfterSale = AlwaysFollows(column, column.Table.Rows.Sold, ShortestCoverInDays);
        return words.Means("end") || isLongAfterSale ? Roles.CoverEnd : Roles.Sold;
    }

    private static bool AlwaysFollows(UnusedColumn column, Column<DatePeriod> earlier, int byDays)
    {
        var rows = column.Table.Rows;
        return rows
            .Kept.Take(Sample.RowsJudged)
            .All(row =>
            {
                var reading = DateText.Read(new Cell(column.Attribute.Labels.TextOf(row) ?? ""));
                return !reading.IsDate || Math.Max(reading.Dmy.Last, reading.Mdy.Last) - earlier[row].First >= byDays;
            });
    }

    private static string Introduction(UnusedColumn column) =>
        $"{column.Sample.Quoted} is a further date, such as {Cell.Quote(column.Counts.Filled.First(IsDated))}, "
        + $"on {column.Counts.RowsWith(IsDated)}";

    private static string MayPlay(UnusedColumn column, string role)
    {
        var meaning = role switch
        {
            Roles.Sold => "when each unit entered service",
            Roles.Claimed => "when each unit failed",
            Roles.Reported => "when each claim reached your records",
            Roles.CoverEnd => "the last day of each unit's cover",
            _ => "when a unit left service",
        };
        var instead = column.Plan[role] is { } used ? $", and {used.Quoted} was" : "";
        return $"{Introduction(column)}. It was not used{instead}. "
            + $"If it is {meaning}, add {column.Sample.Option(role)}; if not, {column.Dismissal}.";
    }
}
