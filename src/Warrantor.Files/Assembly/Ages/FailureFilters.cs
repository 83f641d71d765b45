using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Ages;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Ages;

/// <summary>
/// Finds the values of --where whose columns, like a mode, are filled only on failures. Applied to every row, such a
/// filter would drop all the units that did not fail.
/// </summary>
internal static class FailureFilters
{
    public static HashSet<RowFilter> Of(IReadOnlyList<AgeReading> readings, ReadRequest request) =>
        [.. request.Filters.Where(filter => IsOfFailures(filter, readings))];

    private static bool IsOfFailures(RowFilter filter, IReadOnlyList<AgeReading> readings)
    {
        var labels = new LabelColumn(filter.Column);
        var use = new LabelUse(labels);
        var isHeadedAsMode = false;
        foreach (var reading in readings)
        {
            var plan = reading.Table.Plan;
            if (filter.In(plan) is not { } column)
            {
                continue;
            }

            if (plan.RoleOf(column) is not (null or Roles.Part or Roles.Cost or Roles.Currency))
            {
                return false;
            }

            isHeadedAsMode |= LabelUse.IsHeadedAsMode(column.Header) || column == plan[Roles.Part];
            Survey(reading, column, labels, use);
        }

        return use.HasSurvivors ? use.IsOnlyOnFailures : isHeadedAsMode;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Survey(AgeReading reading, ColumnSample column, LabelColumn labels, LabelUse use)
    {
        var heading = reading.Table.Plan.Heading;
        var row = heading.Grid.Open();
        while (!use.DescribesSurvivors && row.Read())
        {
            if (row.Line > heading.LastLine && HasSurvivors(reading, row) is { } survives)
            {
                var cell = row[column.Index];
                labels.Write(0, cell.IsMissing && cell.Text is not "NA" ? [] : cell.Text);
                use.Add(labels.Numbers[0], isFailure: !survives);
            }
        }
    }

    // Null for a row that is no data.
    private static bool? HasSurvivors(AgeReading reading, RowCursor row)
    {
        var table = reading.Table;
        var age = row[table.Age.Index];
        var upper = row[table.Plan.IndexOf(Roles.Upper)];
        if (!StartsWithDigit(age) && !StartsWithDigit(upper))
        {
            return null;
        }

        if (table.Plan[Roles.Suspended] is { } suspended)
        {
            var cell = row[suspended.Index];
            return NumberText.Read(cell.Text).WithPoint > 0 || EventWords.Of(cell.ToString()) == EventWord.Yes;
        }

        return reading.Flags?.Read(row) switch
        {
            Flag.Running or Flag.Retired => true,
            Flag.Failed or Flag.FoundFailed => false,
            _ when table.HasBounds => AgeText.IsOpenBound(upper),
            Flag.Unknown => null,
            _ => false,
        };
    }

    private static bool StartsWithDigit(Cell cell) =>
        cell.Text.TrimStart(".,") is [var first, ..] && char.IsDigit(first);
}
