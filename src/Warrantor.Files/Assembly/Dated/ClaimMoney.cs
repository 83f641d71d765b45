using System.Runtime.CompilerServices;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Dated;
using Warrantor.Files.Sources;
using Warrantor.Inputs;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>
/// Reads what a row of claims costs: its cost, times its claims or parts if it is of each, less any credit.
/// </summary>
internal sealed class ClaimMoney
{
    private readonly CostColumn costs;
    private readonly bool isOfEach;
    private readonly OtherNumbers? pieces;
    private readonly OtherNumbers? credits;

    public ClaimMoney(TableRows table)
    {
        var plan = table.Plan;
        costs = new CostColumn(table);
        isOfEach = CostChoice.IsOfEach(plan);
        pieces = plan[Roles.Pieces] is { } count ? new OtherNumbers(count.Index, table.Numbers(count)) : null;
        if (plan[Roles.Credit] is { } credit && CreditAmounts.AreIn(credit))
        {
            credits = new OtherNumbers(credit.Index, table.Numbers(credit, money: true));
        }
    }

    /// <summary>Whether some row has one amount for several claims.</summary>
    public bool HasSharedAmounts { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Read(RowCursor row, bool isCredit, ref RowValues values)
    {
        var money = costs.Read(row, out var problem);
        values.Problem ??= problem;
        var amount = isOfEach ? money.Amount * Math.Max(1, Math.Abs(values.Claims)) : money.Amount;
        amount *= pieces?.Read(row, ref values) ?? 1;
        if (credits?.Read(row, ref values) is { } credit and not 0)
        {
            amount = (double.IsNaN(amount) ? 0 : amount) - Math.Abs(credit);
        }

        values.Money = money with { Amount = isCredit || values.Claims < 0 ? -Math.Abs(amount) : amount };
        HasSharedAmounts |= values.Claims > 1 && amount > 0;
    }

    private sealed record OtherNumbers(int Column, NumberColumn Numbers)
    {
        // Null for an empty cell.
        public double? Read(RowCursor row, ref RowValues values)
        {
            var cell = row[Column];
            if (cell.IsMissing)
            {
                return null;
            }

            var number = Numbers.Read(cell, row.Line);
            if (Math.Abs(number) <= AllowedAttribute.Largest)
            {
                return number;
            }

            values.Problem ??= $"{Numbers.Explain(cell)}; give a number, or leave it empty";
            return null;
        }
    }
}
