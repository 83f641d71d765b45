using System.Runtime.CompilerServices;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Dated;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>Reads the cells of a row that describe its units.</summary>
internal sealed class UnitCells
{
    private readonly TablePlan plan;
    private readonly DateField sold;
    private readonly DateField? built;
    private readonly DateField? retired;
    private readonly DateField? coverEnd;
    private readonly CountColumn? quantities;
    private readonly int lengthColumn;
    private readonly LabelMeanings<double> lengths;
    private readonly int[] earlierDates;

    public UnitCells(TableRows table, Func<string, DateField?> dates)
    {
        plan = table.Plan;
        sold = dates(Roles.Sold)!;
        built = dates(Roles.Built);
        retired = dates(Roles.Retired);
        coverEnd = dates(Roles.CoverEnd);
        quantities = CountColumn.Of(table, Roles.Quantity);
        lengthColumn = plan.IndexOf(Roles.CoverLength);
        lengths = new(label => CoverLengths.Months(label, plan[Roles.CoverLength]!));
        Returns = plan.Kind == DatedPlans.Sales ? CreditColumn.Of(plan) : null;
        earlierDates = [.. plan.Heading.Columns.Where(PrecedesSale).Select(column => column.Index)];
    }

    /// <summary>The rows whose date of building could not be read, which does not stop them from being used.</summary>
    public Mentions WithoutBuildDate { get; } = new();

    public DateField Sold => sold;

    public CreditColumn? Returns { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(RowCursor row, ref RowValues values)
    {
        values.Sold = sold.Read(row);
        values.IsUnsold = values.Sold == DateColumn.Blank && IsInStock(row);
        if (values.Sold <= DateColumn.Blank && !values.IsUnsold)
        {
            values.Problem ??= sold.Explain(row);
        }

        values.Built = built?.Read(row) ?? DateColumn.Blank;
        if (values.Built == DateColumn.Unreadable && values.Problem is null)
        {
            WithoutBuildDate.AddLine(row.Line);
        }

        values.Retired = Optional(retired, row, ref values);
        values.CoverEnd = Optional(coverEnd, row, ref values);
        values.Quantity = quantities?.Read(row, ref values) ?? 1;
        if (Returns?.Marks(row) == true)
        {
            values.Quantity = -Math.Abs(values.Quantity);
        }

        if (lengthColumn >= 0 && !row[lengthColumn].IsMissing)
        {
            ReadCover(row[lengthColumn], ref values);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Optional(DateField? field, RowCursor row, ref RowValues values)
    {
        var number = field?.Read(row) ?? DateColumn.Blank;
        if (number == DateColumn.Unreadable)
        {
            values.Problem ??= field!.Explain(row);
        }

        return number;
    }

    private bool PrecedesSale(ColumnSample column) =>
        column != plan[Roles.Sold] && column.Words.Means("built", "ship", "invoice", "order") && column.HoldsDates;

    // Built or shipped, and not yet sold.
    private bool IsInStock(RowCursor row) => earlierDates.Any(column => DateText.Read(row[column]).IsDate);

    private void ReadCover(Cell cell, ref RowValues values)
    {
        const double LongestCover = 1200;
        values.CoverMonths = lengths.Of(cell);
        if (values.CoverMonths is not (>= 0 and <= LongestCover))
        {
            values.Problem ??=
                $"{cell.Quoted()} in {plan[Roles.CoverLength]!.Quoted} is not a length of cover; write it as, "
                + "for example, "
                + "36 months, or ignore the column with --column cover_length=";
        }
    }
}
