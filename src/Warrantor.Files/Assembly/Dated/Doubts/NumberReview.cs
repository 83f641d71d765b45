using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Dated;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Dated.Doubts;

/// <summary>
/// Warns of numbers with no role that may be further money among claims, or further units among sales.
/// </summary>
internal static class NumberReview
{
    public static string? WarningOf(UnusedColumn column)
    {
        if (column.IsFlag || !column.IsMostly(label => NumberText.Read(label, money: true).IsNumber))
        {
            return null;
        }

        return column.OfClaims ? OfMoney(column) : OfUnits(column);
    }

    // Money on the first rows has had its warning from the choice of the cost.
    private static string? OfMoney(UnusedColumn column)
    {
        var plan = column.Plan;
        var isUnseen = column.StartsLate && !plan.IsChosen(Roles.Cost);
        var isMoney =
            CostChoice.IsMoney(column.Sample) || CostChoice.HoldsCents(column.Words, [.. column.Counts.Filled]);
        if (!isUnseen || !isMoney)
        {
            return null;
        }

        string[] parts = [.. plan.ColumnsOf(Roles.Cost).Append(column.Sample).Select(part => part.Name)];
        var isCredit = column.Words.SpellsOut("credit") && plan.Has(Roles.Cost);
        var advice = isCredit
            ? $"If they are taken off the cost, add {column.Sample.Option(Roles.Credit)}"
            : $"If they are part of the cost, add {Advice.Column(Roles.Cost, string.Join('+', parts))}";
        return $"{Introduction(column, "amounts")}, which were not used. {advice}; if not, {column.Dismissal}.";
    }

    private static string? OfUnits(UnusedColumn column)
    {
        var plan = column.Plan;
        if (plan[Roles.Quantity] is not { } quantity || plan.Has(Roles.Serial) || plan.IsChosen(Roles.Quantity))
        {
            return null;
        }

        var sample = column.Sample;
        var mayCount =
            column.StartsLate || (CountClues.HoldsCounts(sample) && !sample.Numbers.SequenceEqual(quantity.Numbers));
        var isOfClaims = plan.Kind == DatedPlans.Both && column.Words.Means(ClaimRoles.Claims);
        if (
            !mayCount
            || isOfClaims
            || CountClues.IsOtherNumber(sample)
            || RunningTotals.AreNamed(sample)
            || IsOnOtherScale(sample, quantity)
        )
        {
            return null;
        }

        return $"{Introduction(column, "whole numbers")}, but the units are {quantity.Quoted} alone. "
            + "If they are the units "
            + $"in service instead, add {sample.Option(Roles.Quantity)}; if they must be added or taken off, give the "
            + $"result a column of its own; if neither, {column.Dismissal}.";
    }

    // Revenue, in whatever language, is many times the units.
    private static bool IsOnOtherScale(ColumnSample column, ColumnSample quantity)
    {
        const double Many = 20;
        static double Sum(ColumnSample each) => each.Numbers.Where(double.IsFinite).Sum();
        return Sum(column) > Many * Sum(quantity);
    }

    private static string Introduction(UnusedColumn column, string values) =>
        $"{column.Sample.Quoted} has {values}, such as {Cell.Quote(column.Counts.Filled.First())}, "
        + $"on {column.Counts.RowsWith(_ => true)}";
}
