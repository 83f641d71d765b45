using System.Runtime.CompilerServices;
using Warrantor.Claims;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>
/// Rows of claims, some of which have been added to others. Each row keeps its own amount, for the reconciliation.
/// </summary>
internal sealed class NettedClaims(DatedRows rows)
{
    private const int None = -1;

    /// <summary>Amounts that differ by less are the same.</summary>
    public const double HalfCent = 0.005;

    private readonly Column<int> heads = new(None);
    private readonly Column<double> added = new(double.NaN);
    private readonly Column<bool> hasCredit = new();

    public DatedRows Rows => rows;

    /// <summary>A claim's amount with all that was added to it, or NaN if none of its rows has one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Net(int row) => Sum(rows.Amount[row], added[row]);

    /// <summary>Whether a row takes something back, and has nothing of its own to take it from.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsCredit(int row) => rows.Claims[row] < 0 || (Net(row) < 0 && !IsCancelled(row));

    /// <summary>Whether credits have taken all of a claim back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsCancelled(int row) => hasCredit[row] && (rows.Claims[row] == 0 || Math.Abs(Net(row)) < HalfCent);

    /// <summary>Adds a row, with whatever was added to it, to another.</summary>
    public void Join(int row, int head)
    {
        var amount = Net(row);
        added[head] = Sum(added[head], amount);
        hasCredit[head] |= amount < 0 || rows.Amount[head] < 0 || rows.Claims[row] < 0 || rows.Claims[head] == 0;
        heads[row] = head;
        rows.SetFate(row, RowFate.Joined);
    }

    public bool HasCredit(int row) => hasCredit[row];

    /// <summary>The row to which a joined one was added.</summary>
    public int HeadOf(int row) => heads[row];

    /// <summary>Takes a joined row's amount out again, as if it had none.</summary>
    public void ForgetAmount(int row)
    {
        added[heads[row]] -= rows.Amount[row];
        rows.Amount[row] = double.NaN;
    }

    /// <summary>A joined row shares the fate of its claim, unless that is to be kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowFate FateOf(int row)
    {
        var head = row;
        while (heads[head] != None)
        {
            head = heads[head];
        }

        return head != row && rows.IsKept(head) ? RowFate.Joined : rows.Fate(head);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Column<double> CostOfEach()
    {
        if (added.IsBlank && rows.Claims.IsBlank)
        {
            return rows.Amount;
        }

        var costs = new Column<double>(double.NaN);
        for (var row = 0; row < rows.Count; row++)
        {
            costs[row] = rows.IsKept(row) && rows.Claims[row] > 0 ? Net(row) / rows.Claims[row] : double.NaN;
        }

        return costs;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sum(double one, double other) =>
        double.IsNaN(one) ? other
        : double.IsNaN(other) ? one
        : one + other;
}
