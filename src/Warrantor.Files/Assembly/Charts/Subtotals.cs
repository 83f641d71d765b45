using Warrantor.Files.Recognition.Charts;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly.Charts;

/// <summary>Checks that a year's row, in a pivot table's outline, holds nothing that the rows under it lack.</summary>
/// <param name="account">Is told of a row that does.</param>
/// <param name="addUp">Whether the cells are counts. Rates do not add up.</param>
internal sealed class Subtotals(Account account, bool addUp)
{
    private readonly Stack<Parent> open = [];

    public void Open(int level, long line, PeriodLabel label, double returns)
    {
        Close(level);
        open.Push(new Parent(level, line, label, returns));
    }

    /// <summary>Counts a row under the open ones. NaN is a row that cannot be read.</summary>
    public void Add(double returns)
    {
        foreach (var parent in open)
        {
            parent.Below += returns;
        }
    }

    public void Close(int level = int.MaxValue)
    {
        while (open.TryPeek(out var parent) && parent.Level <= level)
        {
            open.Pop();
            var differs = addUp ? Math.Abs(parent.Below - parent.Returns) > 0 : parent.Below == 0;
            if (parent.Returns > 0 && differs)
            {
                account.RowsRead++;
                account.Reject(parent.Line, NoSubtotal(parent.Label));
            }
        }
    }

    private static string NoSubtotal(PeriodLabel label) =>
        $"{Cell.Quote(label.Text)} is a longer period than the other cohorts, and is not the sum of the rows under "
        + "it; expand it, or give its cohorts a row each";

    private sealed record Parent(int Level, long Line, PeriodLabel Label, double Returns)
    {
        public double Below { get; set; }
    }
}
