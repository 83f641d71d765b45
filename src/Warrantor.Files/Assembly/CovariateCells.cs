using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Files.Sources;
using Warrantor.Fitting;

namespace Warrantor.Files.Assembly;

/// <summary>Reads a covariate's column, as numbers if its first rows hold numbers, and otherwise as levels.</summary>
internal sealed class CovariateCells
{
    // So many whole numbers in a row look like codes.
    private const int FewestCodes = 3;
    private const int MostCodes = 9;

    private readonly Covariate covariate;
    private readonly NumberColumn? numbers;
    private double amount;

    private CovariateCells(Covariate covariate, ColumnSample column, TableRows table)
    {
        this.covariate = covariate;
        Column = column;
        var holdsNumbers = covariate.NeedsNumbers || (covariate.Form == CovariateForm.Plain && column.IsNumeric);
        numbers = holdsNumbers ? table.Numbers(column, money: true) : null;
        Labels = new LabelColumn(covariate.Column) { Amounts = holdsNumbers ? new NumberIndex() : null };
        if (covariate.Form == CovariateForm.Plain && LooksLikeCodes(column))
        {
            table.Account.Warnings.Add(
                $"{column.Quoted} was read as amounts, so each step up has the same effect. If its numbers are only "
                    + $"codes, give it as {Advice.Option("--covariate", "category:" + covariate.Column)}."
            );
        }
    }

    public ColumnSample Column { get; }

    public LabelColumn Labels { get; }

    /// <summary>Null if the table has no such column.</summary>
    public static CovariateCells? Of(Covariate covariate, TableRows table) =>
        ColumnChoice.Of(covariate).In(table.Plan.Heading) is [var column] ? new(covariate, column, table) : null;

    /// <summary>Returns what is wrong with the cell, if anything.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public string? Read(RowCursor row, bool mayBeBlank)
    {
        var cell = row[Column.Index];
        amount = numbers?.Read(cell, row.Line) ?? double.NaN;
        if (!double.IsNaN(amount))
        {
            return covariate.Reject(amount) is { } reason ? $"{cell.Quoted()} in {Column.Quoted} {reason}" : null;
        }

        if (numbers is null ? AttributeColumns.LabelIn(cell).IsEmpty : cell.IsMissing)
        {
            return mayBeBlank ? null : $"the covariate {Column.Quoted} has no value; give it one on every row";
        }

        return numbers is not null ? NotANumber(cell)
            : cell.Fault is null ? null
            : FaultMessages.Of(cell, Column.Quoted);
    }

    /// <summary>Gives a row what was last read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(int number, RowCursor row)
    {
        if (numbers is null)
        {
            Labels.Write(number, AttributeColumns.LabelIn(row[Column.Index]));
        }
        else
        {
            Labels.Write(number, amount);
        }
    }

    private static bool LooksLikeCodes(ColumnSample column)
    {
        var values = column.Numbers.Where(double.IsFinite).Distinct().ToList();
        return column.HoldsWholeNumbers
            && values.Count is >= FewestCodes and <= MostCodes
            && values.Max() - values.Min() == values.Count - 1;
    }

    private string NotANumber(Cell cell) =>
        covariate.NeedsNumbers
            ? numbers!.Explain(cell)
            : $"{numbers!.Explain(cell)}; if the column names levels, give it as category:{covariate.Column}";
}
