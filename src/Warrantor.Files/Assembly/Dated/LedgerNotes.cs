using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Dated;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>Says where a dated ledger's units end, and what its costs lack.</summary>
internal static class LedgerNotes
{
    private const string OfRetired = "They were observed until then, and a forecast expects no claims of them.";

    public static void DescribeEnds(LedgerContents ledger, DatedPlans plans, Notes notes)
    {
        var units = ledger.Units;
        bool HasRetired(int row) => units.Retired[row].IsDate && units.Retired[row].First <= ledger.LastDay;
        var retired = units.Retired.IsBlank ? 0 : CountOf(units, HasRetired);
        if (retired > 0 && plans.OfSales[0].Has(Roles.Ended))
        {
            var left =
                $"{Mentions.Counted(retired, "unit")} left service when their records ended, before the data do.";
            notes.Warnings.Add($"{left} {OfRetired}");
        }
        else if (retired > 0)
        {
            notes.HowRead.Add($"{Mentions.Counted(retired, "unit")} left service before the data end. {OfRetired}");
        }

        if (!units.CoverEnd.IsBlank || !units.CoverMonths.IsBlank)
        {
            var covered = CountOf(units, row => units.CoverEnd[row].IsDate || !double.IsNaN(units.CoverMonths[row]));
            notes.HowRead.Add(
                $"{Mentions.Counted(covered, "unit")} had a cover of their own, "
                    + "which stands in place of --warranty for them."
            );
        }
    }

    public static void DescribeCosts(NettedClaims claims, IReadOnlyList<TypedTable> tables, Notes notes)
    {
        var hasCosts = tables.Any(table => table.Account.Plan.Has(Roles.Cost));
        if (hasCosts && Costing(claims, double.NaN) is { Count: > 0 } rows)
        {
            notes.Warnings.Add(
                $"{rows.Counted("row")} with no cost: {rows}. They count as claims, but not among the costs."
            );
        }

        if (hasCosts && Costing(claims, 0) is { Count: > 0 } free)
        {
            notes.Warnings.Add(
                $"{free.Counted("row")} with a cost of 0: {free}. They count as claims, and lower the mean cost. "
                    + "If they were refused, leave them out with --where."
            );
        }

        foreach (var table in tables.Where(table => table.HasSharedAmounts))
        {
            DescribeSharedAmounts(table.Account);
        }
    }

    private static long CountOf(UnitColumns units, Func<int, bool> holds) =>
        Enumerable.Range(0, units.Rows).Where(holds).Sum(row => units.Count[row]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Mentions Costing(NettedClaims claims, double cost)
    {
        var rows = claims.Rows;
        var found = new Mentions();
        for (var row = 0; row < rows.Count; row++)
        {
            if (claims.Net(row).Equals(cost) && rows.IsKept(row) && rows.Claims[row] > 0)
            {
                rows.Mention(row, found);
            }
        }

        return found;
    }

    private static void DescribeSharedAmounts(Account account)
    {
        var cost = account.Plan[Roles.Cost]!;
        if (CostChoice.IsOfEach(account.Plan))
        {
            account.HowRead.Add($"{cost.Quoted} is the cost of each claim on its row.");
        }
        else if (!cost.Words.Means("total"))
        {
            account.Warnings.Add(
                $"On a row of several claims, {cost.Quoted} was read as their total. "
                    + $"If it is the cost of each, add {cost.Option(Roles.CostEach)}."
            );
        }
    }
}
