using System.Runtime.CompilerServices;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Dated;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>
/// Adds up what became of the rows of sales with their units, and of the rows of claims with their money.
/// </summary>
internal static class DatedReconciliation
{
    /// <summary>A return that was netted has moved its units into the rows of its sales.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Reconciliation OfSales(
        DatedRows sales,
        IReadOnlyList<TablePlan> plans,
        IReadOnlyList<Account> accounts
    )
    {
        var all = new Reconciliation(DatedPlans.Sales, "units");
        var areLots = sales.Serial.IsBlank;
        for (var row = 0; row < sales.Count; row++)
        {
            var fate = sales.Fate(row);
            var countsElsewhere = fate == RowFate.Joined || (fate == RowFate.Reversed && areLots);
            all.Add(fate, 1, countsElsewhere ? 0 : sales.Quantity[row]);
        }

        AddUnreadable(all, plans, accounts);
        return all;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Reconciliation OfClaims(NettedClaims claims, DatedPlans plans, IReadOnlyList<Account> accounts)
    {
        var all = new Reconciliation(DatedPlans.Claims, "money");
        for (var row = 0; row < claims.Rows.Count; row++)
        {
            all.Add(claims.FateOf(row), 1, claims.Rows.Amount[row]);
        }

        if (!plans.AreOneTable)
        {
            AddUnreadable(all, plans.OfClaims, accounts);
        }

        return all;
    }

    // Notes among the data prove to be bad rows only later, and have no typed row.
    private static void AddUnreadable(
        Reconciliation all,
        IReadOnlyList<TablePlan> plans,
        IReadOnlyList<Account> accounts
    ) =>
        all.Add(
            RowFate.Bad,
            accounts.Where(account => plans.Contains(account.Plan)).Sum(account => account.RowsRead) - all.RowsRead
        );
}
