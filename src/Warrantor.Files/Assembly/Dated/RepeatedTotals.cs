using Warrantor.Files.Recognition;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>Finds a cost that is the whole claim's on each of its lines, and so must not be added up.</summary>
internal static class RepeatedTotals
{
    // Fewer claims may have equal lines by chance.
    private const int FewestClaims = 3;

    /// <summary>Call once the lines are joined, before any credit with a number of its own is.</summary>
    public static void Settle(NettedClaims claims, Notes notes)
    {
        var rows = claims.Rows;
        var lines = rows.With(RowFate.Joined).Where(row => rows.Amount[row] > 0 && rows.Amount[claims.HeadOf(row)] > 0);
        foreach (var table in lines.GroupBy(rows.TableOf))
        {
            var plan = table.Key.Plan;
            var cost = plan[Roles.Cost]!;
            var repeats = table.Where(row => rows.Amount[row] == rows.Amount[claims.HeadOf(row)]).ToList();
            var amounts = repeats
                .Where(row => !claims.HasCredit(claims.HeadOf(row)))
                .DistinctBy(row => rows.Amount[row]);
            var isPattern = repeats.Count == table.Count() && amounts.Count() >= FewestClaims;
            var saysTotal = cost.Words.Means("total") && !cost.Words.Means("row") && !plan.IsChosen(Roles.Cost);
            if (plan.Took(Roles.ClaimTotal) || (isPattern && saysTotal))
            {
                repeats.ForEach(claims.ForgetAmount);
                DescribeCountedOnce(plan, repeats.Count, notes);
            }
            else if (isPattern)
            {
                notes.Warnings.Add(
                    $"All the lines of a claim have the same amount in {cost.Quoted}, and they were added up. "
                        + $"If it is the claim's total on each line, add {cost.Option(Roles.ClaimTotal)}."
                );
            }
        }
    }

    private static void DescribeCountedOnce(TablePlan plan, int repeats, Notes notes)
    {
        var cost = plan[Roles.Cost]!;
        var sentence =
            $"{cost.Quoted} stands again on {Mentions.Counted(repeats, "further line")}, "
            + "and was counted once for each claim.";
        if (plan.Took(Roles.ClaimTotal))
        {
            notes.HowRead.Add(sentence);
            return;
        }

        notes.Warnings.Add(
            $"{sentence} If it is the claim's total, {cost.Option(Roles.ClaimTotal)} says so; "
                + $"if it is each line's own, add {cost.Option(Roles.Cost)}."
        );
    }
}
