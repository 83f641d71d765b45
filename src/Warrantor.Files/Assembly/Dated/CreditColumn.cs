using System.Runtime.CompilerServices;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Dated;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>A column that marks the rows that take an earlier one back.</summary>
internal sealed class CreditColumn
{
    private readonly ColumnSample column;
    private readonly bool amongSales;
    private readonly string? unknownMark;
    private readonly LabelMeanings<bool> meanings;
    private string? firstMark;

    private CreditColumn(ColumnSample column, bool amongSales)
    {
        this.column = column;
        this.amongSales = amongSales;
        unknownMark = CreditMarks.UnknownMark(column, amongSales);
        meanings = new(IsMark);
    }

    /// <summary>The table's column, or null if it has none, or has amounts in place of marks.</summary>
    public static CreditColumn? Of(TablePlan plan) =>
        plan[Roles.Credit] is { } column && !(plan.Has(Roles.Cost) && CreditAmounts.AreIn(column))
            ? new CreditColumn(column, amongSales: plan.Kind == DatedPlans.Sales)
            : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Marks(RowCursor row) => meanings.Of(row[column.Index]);

    /// <summary>Call after the last row.</summary>
    public void Describe(Account account)
    {
        if (firstMark is not null)
        {
            account.HowRead.Add($"A row with {Cell.Quote(firstMark)} in {column.Quoted} takes an earlier one back.");
        }
        else if (account.Plan.IsChosen(Roles.Credit))
        {
            account.Warnings.Add(
                $"No value in {column.Quoted} is known to mark a credit, so every row was read by its own sign. "
                    + "Write Credit on the rows that take an earlier one back."
            );
        }
    }

    private bool IsMark(string label)
    {
        var isMark =
            CreditMarks.Marks(label, amongSales) || label.Equals(unknownMark, StringComparison.OrdinalIgnoreCase);
        isMark |=
            CreditMarks.NamesDebits(column) && !new Cell(label).IsMissing && !new Wording(label).MeansOnly("debit");
        firstMark ??= isMark ? label : null;
        return isMark;
    }
}
