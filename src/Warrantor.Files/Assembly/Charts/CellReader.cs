using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Charts;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Charts;

/// <summary>A cell's number, which is NaN for a blank, or what is wrong with the cell.</summary>
internal readonly record struct CellValue(double Number, string? Problem = null);

/// <summary>Reads a chart's units and returns from the row at hand.</summary>
internal sealed class CellReader(TableRows table, ReadOptions options)
{
    private const double LargestRate = 1e12;

    // One fraction is a slip. If the rows with more were skipped, the others' rates would pass for counts.
    private const int MostFractions = 2;

    private int fractions;

    public CellValue Units(ColumnSample column)
    {
        var cell = table.Row[column.Index];
        var numbers = table.Numbers(column);
        var count = numbers.ReadCount(cell, table.Row.Line);
        return new(count, double.IsNaN(count) && !ChartWords.IsBlank(cell) ? numbers.ExplainCount(cell) : null);
    }

    public CellValue Returns(ColumnSample column)
    {
        var cell = table.Row[column.Index];
        if (cell.Text is [.. var percentage, '%' or '٪' or '％'] && NumberText.Read(percentage.Trim()).IsNumber)
        {
            return options.Per == CellClues.Percent
                ? Rate(column, new Cell(percentage))
                : throw Refusal(column, "is a percentage; add --per 100 if the cells are returns per 100 units");
        }

        if (options.Per is not null && !ChartWords.IsBlank(cell))
        {
            return Rate(column, cell);
        }

        var count = Units(column);
        return count.Problem is null ? count : count with { Problem = Explain(column, cell, count.Problem) };
    }

    private CellValue Rate(ColumnSample column, Cell cell)
    {
        var numbers = table.Numbers(column);
        var rate = numbers.Read(cell, table.Row.Line);
        if (rate is >= 0 and <= LargestRate)
        {
            return new(rate);
        }

        var fault = double.IsNaN(rate) ? numbers.Explain(cell) : $"{column.Quoted} is {cell.Quoted()}";
        return new(double.NaN, $"{fault}; give a rate from 0 to 1e12");
    }

    private string Explain(ColumnSample column, Cell cell, string problem)
    {
        const string Advice = "if the cells are rates, say per how many units, as in --per 1000, or --per 1 for shares";
        var number = NumberText.Read(cell.Text);
        if (!number.IsNumber && cell.Fault is null && Currency.Of(cell.Text) is not null)
        {
            return NumberText.Read(cell.Text, money: true).IsNumber
                ? throw Refusal(column, "is money, but a chart's cells must count returns; count the claims instead")
                : problem;
        }

        if (!(double.MinNumber(number.WithPoint, number.WithComma) is > 0 and < LargestRate))
        {
            return problem;
        }

        return ++fractions > MostFractions
            ? throw Refusal(
                column,
                "is not a whole number, nor are others, so they count no returns; "
                    + $"if they are money, give the number of claims instead, and {Advice}"
            )
            : $"{problem}, or {Advice}";
    }

    private BadInputException Refusal(ColumnSample column, string problem) =>
        new(
            new Place(table.Account.Source, table.Row.Line),
            $"{table.Row[column.Index].Quoted()} in {column.Quoted} {problem}"
        );
}
