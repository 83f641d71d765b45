using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Ages;

namespace Warrantor.Files.Assembly.Ages;

/// <summary>Chooses the one measure into which every age of every table is converted.</summary>
internal static class CommonMeasure
{
    /// <summary>That of the first header to name one, or else the smallest in the cells, or null.</summary>
    public static Measure? Of(IReadOnlyList<AgeTable> tables, Notes notes)
    {
        var common = tables.Select(InHeaders).FirstOrDefault(measure => measure is not null)
            ?? SmallestOfCommonestKind(tables.SelectMany(InCells));
        if (common is null)
        {
            return null;
        }

        foreach (var table in tables)
        {
            RequireConvertible(table, common);
            if (InHeaders(table) is null && !InCells(table).Any())
            {
                notes.Warnings.Add(
                    $"{table.Age.Quoted} in {table.Plan.Heading.Grid.Source} names no unit, and was taken to be in "
                        + $"{common.Name} like the other ages. If it is not, put its unit in its header."
                );
            }
        }

        return common;
    }

    /// <summary>The measure of a table's plain numbers, for a column whose own header names none.</summary>
    public static Measure? InHeaders(AgeTable table) =>
        table.AgeColumns.Select(column => InHeader(table, column)).FirstOrDefault(measure => measure is not null);

    /// <summary>"Mileage" leaves its unit to any cell or other header of its table that gives one.</summary>
    public static Measure? InHeader(AgeTable table, ColumnSample column)
    {
        bool IsExact(Measure? measure) => measure is not null && measure != Measure.Usage;

        var own = Measure.InHeader(column);
        var isSaidElsewhere =
            own == Measure.Usage && (table.AgeColumns.Select(Measure.InHeader).Any(IsExact) || InCells(table).Any());
        return isSaidElsewhere ? null : own;
    }

    /// <summary>The measures that the sampled cells show, beside their numbers or in a column of their own.</summary>
    public static IEnumerable<Measure> InCells(AgeTable table)
    {
        var beside = table.AgeColumns.SelectMany(column => column.Filled).Select(AgeText.MeasureOf);
        var apart = table.Plan.ColumnsOf(Roles.TimeUnit).SelectMany(column => column.Distinct);
        return beside.Concat(apart.Select(word => Measure.Called(word))).OfType<Measure>();
    }

    private static Measure? SmallestOfCommonestKind(IEnumerable<Measure> measures) =>
        measures.GroupBy(measure => measure.Base).MaxBy(kind => kind.Count())?.MinBy(measure => measure.Size);

    private static void RequireConvertible(AgeTable table, Measure common)
    {
        foreach (var column in table.AgeColumns)
        {
            if (InHeader(table, column) is { } own && !common.Accepts(own))
            {
                throw new BadInputException(
                    table.Plan.Heading.Place,
                    $"{column.Quoted} is in {own.Name} and other ages are in {common.Name}, which cannot be converted; "
                        + "give them all in one unit, and head them alike"
                );
            }
        }
    }
}
