namespace Warrantor.Files.Recognition.Dated;

/// <summary>Refuses sales that are added up to date, which would count each unit many times.</summary>
internal static class RunningTotals
{
    public static bool AreNamed(ColumnSample column) =>
        column.IsNumeric && column.Words.Means("running-total", "to-date");

    public static void Refuse(TablePlan sales)
    {
        var candidates =
            sales.Has(Roles.Quantity) || sales.Has(Roles.Serial) ? sales.ColumnsOf(Roles.Quantity) : sales.Unused;
        if (candidates.FirstOrDefault(AreNamed) is { } totals)
        {
            throw new BadInputException(
                sales.Heading.Place,
                $"{totals.Quoted} is a running total; add a column headed Quantity with each period's own sales, "
                    + "which is its total less the one before"
            );
        }
    }
}
