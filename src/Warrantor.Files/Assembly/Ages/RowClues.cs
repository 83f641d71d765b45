using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Ages;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Ages;

/// <summary>Looks in a table's sample for rows that can be read, but are not what they were read as.</summary>
internal static class RowClues
{
    private const int MostLabels = 12;
    private const int MostRowsOfStatistics = 8;
    private const int FewestHistories = 3;
    private const double LeastPlaceholder = 999;

    // A placeholder stands at least so many times above every true age.
    private const double PlaceholderRatio = 5;

    public static IEnumerable<string> Warnings(AgeReading reading) =>
        new[] { PlannedWork(reading), Statistics(reading.Table), Placeholder(reading.Table) }.OfType<string>();

    /// <summary>Refuses a repair log that names each unit on its first row only, and so would pass for lives.</summary>
    public static void RefuseNamesGivenOnce(AgeReading reading)
    {
        var plan = reading.Table.Plan;
        var names = plan.ColumnsOf(Roles.Unit).Concat(plan.Unused.Take(1));
        if (names.FirstOrDefault(column => HeadsHistories(column, reading)) is { } column)
        {
            throw new BadInputException(
                plan.Heading.Place,
                $"{column.Quoted} is filled only on the first row of each run of repairs and its end, as in a repair "
                    + "log; name the unit on every row, or add --layout life-table if each row is a unit of its own"
            );
        }
    }

    private static bool HeadsHistories(ColumnSample names, AgeReading reading)
    {
        var starts = Enumerable.Range(0, names.Cells.Count).Where(row => names.Cells[row].Length > 0).ToList();
        if (starts is not [0, ..] || starts.Count < FewestHistories || 2 * starts.Count > names.Cells.Count)
        {
            return false;
        }

        var ages = reading.Table.Age.Numbers;
        bool IsHistory(int start, int next) =>
            !IsFailure(reading, next - 1)
            && Enumerable
                .Range(start, next - 1 - start)
                .All(row => IsFailure(reading, row) && ages[row] <= ages[next - 1]);

        return starts.Zip(starts.Skip(1), IsHistory).All(fits => fits);
    }

    private static bool IsFailure(AgeReading reading, int row) =>
        reading.Flags is null || reading.Flags.Read(reading.Table.Flag!.Cells[row]) >= Flag.Failed;

    private static string? PlannedWork(AgeReading reading)
    {
        foreach (var column in reading.Table.Plan.Unused.Where(column => column.Distinct.Count <= MostLabels))
        {
            var ofFailures = column.Cells.Where((_, row) => IsFailure(reading, row));
            var planned = ofFailures.Distinct(StringComparer.OrdinalIgnoreCase).Where(SaysPlanned).ToList();
            var isHalfOfDay = column.Distinct.Contains("AM", StringComparer.OrdinalIgnoreCase);
            if (planned.Count > 0 && !isHalfOfDay)
            {
                return $"Planned work in {UnusedColumns.WithValues(column)} was counted among the failures. "
                    + $"If it is none, add {RowFilter.Option(column, planned, excludes: true)}; "
                    + $"if it is, {column.Option(Roles.Attribute)}.";
            }
        }

        return null;
    }

    private static bool SaysPlanned(string label) =>
        new Wording(label) is var words && words.Means("planned-work") && !words.Means("not");

    private static string? Statistics(AgeTable table)
    {
        var heading = table.Plan.Heading;
        var labels = heading.Columns[0].Cells;
        var named = Enumerable
            .Range(0, labels.Count)
            .TakeLast(MostRowsOfStatistics)
            .Where(row => new Wording(labels[row]).MeansOnly("statistic", "mean-value"))
            .Where(row => labels.Count(label => label == labels[row]) == 1 && AgeText.IsAge(table.Age.Cells[row]))
            .Where(row => table.Flag is null || EventWords.Of(table.Flag.Cells[row]) is not null)
            .Select(row => $"'{labels[row]}' on line {heading.Rows[row].Line}")
            .ToList();
        return named.Count == 0
            ? null
            : $"Rows labelled like statistics were read as units: {string.Join(", ", named)}. Remove any that is none.";
    }

    private static string? Placeholder(AgeTable table)
    {
        var column = table.Plan[Roles.Upper] ?? table.Age;
        if (column.Numbers.Where(double.IsFinite).Distinct().OrderDescending().ToList() is not [var most, var next, ..])
        {
            return null;
        }

        var isAllNines = most >= LeastPlaceholder && $"{most}".All(digit => digit == '9');
        var remedy = table.HasBounds
            ? "If it stands for a unit still running, leave the cell empty."
            : "If it stands for none, give the unit's true age.";
        return isAllNines && most > PlaceholderRatio * next
            ? $"{most} in {column.Quoted} was read as an age. {remedy}"
            : null;
    }
}
