using Warrantor.Files.Recognition;

namespace Warrantor.Files.Assembly.Dated.Doubts;

/// <summary>Reads what the name of a file or a sheet says of all its rows.</summary>
internal static class TableNames
{
    public static void Review(IReadOnlyList<TypedTable> ofSales, IReadOnlyList<TypedTable> ofClaims)
    {
        WarnOfRowsThatMayNotCount(ofSales, ["refused", "planned"]);
        WarnOfRowsThatMayNotCount(ofClaims, ["refused", "pending", "not-warranty"]);

        // Alone, a "Credit amount" is what the dealer was credited with, and so the cost.
        var ofCredits = ofClaims.Where(HoldsCredits).ToList();
        if (ofCredits.Count < ofClaims.Count)
        {
            ofCredits.ForEach(TurnIntoCredits);
        }
    }

    private static void WarnOfRowsThatMayNotCount(IReadOnlyList<TypedTable> tables, string[] concepts)
    {
        foreach (
            var table in tables.Where(table =>
                tables.Count > 1 && table.Account.Plan.Heading.NameOfTable.Means(concepts)
            )
        )
        {
            var grid = table.Account.Plan.Heading.Grid;
            var advice = grid.Sheet is null
                ? "leave the file out"
                : "name only the other sheets, as in --sheet Sales,Claims";
            table.Account.Warnings.Add(
                $"Its name suggests that its {Mentions.Counted(table.Rows.Count, "row")} may not count, but they were "
                    + $"counted. If they should not be, {advice}."
            );
        }
    }

    private static bool HoldsCredits(TypedTable table)
    {
        var plan = table.Account.Plan;
        var saysCredit =
            plan[Roles.Cost] is { } cost
            && (cost.Words.SpellsOut("credit") || plan.Heading.NameOfTable.SpellsOut("credit"));
        return saysCredit && !plan.Has(Roles.Credit);
    }

    private static void TurnIntoCredits(TypedTable table)
    {
        var rows = table.Rows;
        if (rows.Kept.Any(row => rows.Amount[row] < 0))
        {
            return;
        }

        for (var row = 0; row < rows.Count; row++)
        {
            rows.Amount[row] = -rows.Amount[row];
        }

        table.Account.Warnings.Add(
            "By its name or its header it holds credits, so each amount was taken off the claim that it goes with. "
                + "If they are further claims, name the table and its amounts as the other claims are."
        );
    }
}
