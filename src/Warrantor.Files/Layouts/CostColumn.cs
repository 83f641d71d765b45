using System.Runtime.CompilerServices;
using Warrantor.Files.Tables;
using Warrantor.Inputs;

namespace Warrantor.Files.Layouts;

/// <summary>A column of claims' costs, any of which may be missing.</summary>
internal sealed class CostColumn(Table table, int column)
{
    private readonly NumberColumn numbers = table.Numbers(column, money: true);
    private readonly Mentions unused = new();

    /// <summary>The row's cost, or NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Read(RowCursor row) => numbers.Read(row[column], row.Line);

    /// <summary>Null if the cost is sound or missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public string? Problem(RowCursor row, double cost) =>
        cost is >= 0 and <= AllowedAttribute.Largest || row[column].IsMissing || row[column].Text is "$-" ? null : Explain(row[column], cost);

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
            table.Account.Warnings.Add($"A cost on a row that ends observation was not used: {unused}. If it was a claim, give it a row of its own.");
        }
    }

    private string Explain(Cell cell, double cost) =>
        double.IsNaN(cost) ? $"{numbers.Explain(cell)}; give the claim's cost, or leave it empty" : $"the cost {cell.Quoted()} must be from 0 to 1e100";
}
