using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Files.Recognition;

namespace Warrantor.Files.Assembly.Ages;

/// <summary>The sum of the amounts in one currency on rows that were never typed.</summary>
internal sealed record UnusedMoney(RowFate Fate, string? Currency)
{
    public double Amount { get; set; }
}

/// <summary>Converts the costs of the rows that count, and accounts for the money on all of them.</summary>
internal sealed class AgeCosts
{
    private readonly AgeRows rows;
    private readonly ExchangeRates exchange;
    private readonly double[] rates;
    private readonly long[] uses;
    private readonly int[] firstUses;
    private readonly Mentions withoutCost = new();
    private readonly Mentions onEnds = new();

    public AgeCosts(AgeRows rows, ExchangeRates exchange)
    {
        this.rows = rows;
        this.exchange = exchange;
        rates = [.. Enumerable.Range(0, rows.Currencies.LabelCount).Select(number => exchange.Of(CodeOf(number)))];
        uses = new long[rates.Length];
        firstUses = new int[rates.Length];
    }

    private IEnumerable<AgeSource> Sources => rows.Sources.Where(source => source.Table.Plan.Has(Roles.Cost));

    /// <summary>
    /// Leaves in <see cref="AgeRows.Cost"/> the cost of each failure in the user's currency. Call it once every row
    /// has its fate and its count.
    /// </summary>
    public void Convert(Reconciliation reconciliation, IEnumerable<UnusedMoney> unused)
    {
        foreach (var money in unused)
        {
            reconciliation.Add(money.Fate, 0, money.Amount * exchange.Of(money.Currency));
        }

        foreach (var source in Sources)
        {
            var plan = source.Table.Plan;
            var isTotal = plan[Roles.Cost]!.Words.Means("total");
            Convert(source.Rows, isTotal, reconciliation);
            if (!source.Table.IsRepairLog && (plan.Has(Roles.Count) || source.Table.HasTallies))
            {
                var whose = isTotal ? "all the row's failures together" : "each of the row's failures";
                source.Account.HowRead.Add($"{plan[Roles.Cost]!.Quoted} is the cost of {whose}.");
            }
        }
    }

    /// <summary>Throws for several currencies with no rates, and warns of costs that are missing or unused.</summary>
    public void Close(bool isRepairLog, Notes notes)
    {
        if (Sources.FirstOrDefault()?.Table.Plan is not { } plan)
        {
            return;
        }

        var used = Enumerable.Range(0, uses.Length).Where(number => uses[number] > 0);
        exchange.Settle(
            [.. used.Select(number => new CurrencyUse(CodeOf(number), uses[number], rows.PlaceOf(firstUses[number])))],
            (plan[Roles.Currency] ?? plan[Roles.Cost]!).Quoted,
            notes
        );

        if (withoutCost.Count > 0)
        {
            var what = isRepairLog ? withoutCost.Counted("repair") : $"{withoutCost.Counted("row")} of failures";
            var kind = isRepairLog ? "repairs" : "failures";
            notes.Warnings.Add($"{what} with no cost: {withoutCost}. They count as {kind}, but not among the costs.");
        }

        if (onEnds.Count > 0)
        {
            notes.Warnings.Add(
                $"A cost on a row that ends observation was not used: {onEnds}. "
                    + "If it was a claim, give it a row of its own."
            );
        }

        foreach (var source in rows.Sources.Except(Sources))
        {
            source.Account.Warnings.Add("This table has no costs, so only those of the others were used.");
        }
    }

    private string? CodeOf(int number) => number == LabelColumn.Blank ? null : rows.Currencies.Label(number);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Convert(RowRange range, bool isTotal, Reconciliation reconciliation)
    {
        foreach (var row in range)
        {
            var currency = rows.Currencies.Numbers[row];
            var amount = rows.Cost[row] * rates[currency];
            var count = rows.Count[row];
            var fate = rows.FateOf(row);
            var isClaim = fate == RowFate.Kept && rows.OutcomeOf(row) == Outcome.Failed && count > 0;
            if (!isClaim)
            {
                PassOver(row, amount, reconciliation);
            }
            else if (double.IsNaN(amount))
            {
                Mention(withoutCost, row);
            }
            else
            {
                rows.Cost[row] = isTotal ? amount / count : amount;
                reconciliation.Add(RowFate.Kept, 0, isTotal ? amount : amount * count);
                firstUses[currency] = uses[currency]++ == 0 ? row : firstUses[currency];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PassOver(int row, double amount, Reconciliation reconciliation)
    {
        var fate = rows.FateOf(row);
        if (fate is not (RowFate.Kept or RowFate.Joined))
        {
            reconciliation.Add(fate, 0, amount);
        }
        else if (rows.OutcomeOf(row) == Outcome.FailedOtherwise)
        {
            reconciliation.Add(RowFate.Filtered, 0, amount);
        }
        else if (amount > 0)
        {
            reconciliation.Add(RowFate.SetAside, 0, amount);
            Mention(onEnds, row);
        }
    }

    private void Mention(Mentions mentions, int row) => mentions.Add(mentions.HasRoom ? rows.Where(row) : null);
}
