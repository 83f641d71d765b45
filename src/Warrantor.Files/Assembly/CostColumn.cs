using System.Runtime.CompilerServices;
using Warrantor.Files.Recognition;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;
using Warrantor.Inputs;

namespace Warrantor.Files.Assembly;

/// <summary>An amount of either sign, NaN if the row has none, with its currency if the row shows one.</summary>
internal readonly record struct Money(double Amount, string? Currency = null);

/// <summary>A column of claims' costs, any of which may be missing, or several columns to add up.</summary>
internal sealed class CostColumn
{
    private readonly TablePlan plan;
    private readonly Addend[] addends;
    private readonly int currencyColumn;
    private readonly string? currencyOfHeader;
    private readonly Dictionary<string, string> codes = [];

    public CostColumn(TableRows table)
    {
        plan = table.Plan;
        addends =
        [
            .. plan.ColumnsOf(Roles.Cost)
                .Select(column => new Addend(column.Index, table.Numbers(column, money: true))),
        ];
        currencyColumn = plan.IndexOf(Roles.Currency);
        currencyOfHeader = plan[Roles.Cost] is { } cost ? Currency.InHeader(cost.Header) : null;
    }

    /// <summary>The row's cost. A missing part of a sum is 0.</summary>
    /// <param name="row">The row.</param>
    /// <param name="problem">Null if every part is sound or missing.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Money Read(RowCursor row, out string? problem)
    {
        problem = null;
        var sum = double.NaN;
        string? shown = null;
        foreach (var (column, numbers) in addends)
        {
            var cell = row[column];
            var amount = numbers.Read(cell, row.Line);
            if (Math.Abs(amount) <= AllowedAttribute.Largest)
            {
                sum = double.IsNaN(sum) ? amount : sum + amount;
                var sign =
                    char.IsAsciiDigit(cell.Text[0]) && char.IsAsciiDigit(cell.Text[^1]) ? null : Currency.Of(cell.Text);
                problem ??=
                    shown is not null && sign is not null && sign != shown
                        ? $"the parts of the cost are in {shown} and in {sign}; convert one"
                        : null;
                shown ??= sign;
            }
            else if (!IsNoAmount(cell))
            {
                problem ??= Explain(cell, amount, numbers);
            }
        }

        return new Money(sum, CurrencyNamed(row) ?? shown ?? currencyOfHeader);
    }

    // Excel's accounting format shows nothing as $ -.
    private static bool IsNoAmount(Cell cell) => cell.IsMissing || Currency.Strip(cell.Text, out _) is "-";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private string? CurrencyNamed(RowCursor row)
    {
        if (currencyColumn < 0 || row[currencyColumn].IsMissing)
        {
            return null;
        }

        var name = row[currencyColumn].Text;
        var known = codes.GetAlternateLookup<ReadOnlySpan<char>>();
        return known.TryGetValue(name, out var code) ? code : known[name] = Currency.CodeOf(name.ToString());
    }

    private string Explain(Cell cell, double amount, NumberColumn numbers)
    {
        if (!double.IsNaN(amount))
        {
            return $"the cost {cell.Quoted()} is too large; the most is 1e100";
        }

        var parts = plan.Unused.Where(column => CostChoice.IsMoney(column) && column.IsNumeric).ToList();
        return cell.Fault == CellFault.UnsavedFormula && parts.Count > 0
            ? $"{numbers.Explain(cell)}; or if these make it up, add "
                + $"{Advice.Column(Roles.Cost, string.Join('+', parts.Select(part => part.Name)))}"
            : $"{numbers.Explain(cell)}; give the claim's cost, or leave it empty";
    }

    private readonly record struct Addend(int Column, NumberColumn Numbers);
}
