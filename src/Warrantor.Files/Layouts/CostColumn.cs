using System.Runtime.CompilerServices;
using Warrantor.Files.Sources;
using Warrantor.Files.Tables;
using Warrantor.Inputs;

namespace Warrantor.Files.Layouts;

/// <summary>A column of claims' costs, any of which may be missing, or several columns to add up.</summary>
internal sealed class CostColumn(Table table, int column)
{
    private readonly (int Column, NumberColumn Numbers)[] parts =
    [
        .. table.Header.Addends.Prepend(column).Select(part => (part, table.Numbers(part, money: true))),
    ];
    private readonly Mentions unused = new();

    /// <summary>The row's cost, or NaN if it has none. A missing part of a sum is 0.</summary>
    /// <param name="row">The row.</param>
    /// <param name="problem">Null if every part is sound or missing.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Read(RowCursor row, out string? problem)
    {
        (var sum, problem) = (double.NaN, null);
        foreach (var (part, numbers) in parts)
        {
            var cell = row[part];
            var cost = numbers.Read(cell, row.Line);
            if (cost is >= 0 and <= AllowedAttribute.Largest)
            {
                sum = double.IsNaN(sum) ? cost : sum + cost;
            }
            else if (!cell.IsMissing && cell.Text is not "$-")
            {
                problem ??= Explain(cell, cost, numbers);
            }
        }

        return sum;
    }

    /// <summary>Notes a cost on a row that is no claim.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PassOver(RowCursor row, double cost)
    {
        if (cost > 0)
        {
            unused.AddLine(row.Line);
        }
    }

    public void Close()
    {
        if (unused.Count > 0)
        {
            table.Account.Warnings.Add(
                $"A cost on a row that ends observation was not used: {unused}. If it was a claim, give it a row of its own."
            );
        }
    }

    private static string Explain(Cell cell, double cost, NumberColumn numbers) =>
        double.IsNaN(cost)
            ? $"{numbers.Explain(cell)}; give the claim's cost, or leave it empty"
            : $"the cost {cell.Quoted()} must be from 0 to 1e100; net a credit against the claim that it reverses";
}
