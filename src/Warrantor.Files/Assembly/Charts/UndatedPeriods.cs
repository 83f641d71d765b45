using Warrantor.Files.Recognition.Charts;

namespace Warrantor.Files.Assembly.Charts;

/// <summary>Numbers the periods of rows and columns whose labels have no years.</summary>
internal static class UndatedPeriods
{
    private const int Year = 12;
    private const int HalfYear = 6;

    public static int[] OfRows(Chart chart, LabelKind kind)
    {
        var rows = chart.Rows;
        if (kind == LabelKind.MonthName)
        {
            return Unwrap([.. rows.Select(row => row.Label.Number)], [.. rows.Select(row => row.Group)]);
        }

        if (kind == LabelKind.None)
        {
            return InOrder(chart);
        }

        static bool StartsAgain(ChartRow row, ChartRow next) =>
            next.Label.Number == 1
            && row.Group == next.Group
            && (
                row.Label.Number is 12 or 52 or 53 || (row.Label.Number == 4 && row.Label.Unit == PeriodLength.Quarter)
            );
        return rows.Zip(rows.Skip(1), StartsAgain).Contains(true)
            ? throw chart.Refusal("the cohorts' numbers start again from 1; give each its year, as in 2025-01")
            : [.. rows.Select(row => row.Label.Number)];
    }

    /// <summary>The first column is within half a year after the first cohort, or up to five months before.</summary>
    public static int[] OfMonthColumns(Chart chart, int oldest)
    {
        var months = Unwrap([.. chart.Heads.Select(head => head.Label.Number)], [.. chart.Heads.Select(_ => "")]);
        if (chart.Table.Form == ChartForm.Long && months.Max() - months.Min() >= Math.Min(months.Length, Year - 1))
        {
            throw chart.Refusal("the months of the returns cannot be put in order; give each its year, as in 2025-01");
        }

        var years = (int)Math.Ceiling((oldest - (HalfYear - 1) - months.Min()) / (double)Year);
        return Array.ConvertAll(months, month => month + (Year * years));
    }

    // Months are counted on through each December, or back if the newest come first.
    private static int[] Unwrap(int[] months, string[] groups)
    {
        static int Ahead(int from, int to) => (((to - from) % Year) + Year) % Year;

        var steps = months.Zip(months.Skip(1), Ahead).ToList();
        var isNewestFirst = steps.Count(step => step > HalfYear) > steps.Count(step => step is > 0 and <= HalfYear);
        var sign = isNewestFirst ? -1 : 1;
        var latest = new Dictionary<string, int>();
        var periods = new int[months.Length];
        for (var at = 0; at < months.Length; at++)
        {
            var before = latest.GetValueOrDefault(groups[at], months[0]);
            periods[at] = before + (sign * Ahead(sign * before, sign * months[at]));
            latest[groups[at]] = periods[at];
        }

        return periods;
    }

    // Older cohorts have more cells, or where blanks are written as zeros, more cells with returns.
    private static int[] InOrder(Chart chart)
    {
        var trend = Trend(chart.Rows, count => count >= 0);
        var isNewestFirst = (trend != 0 ? trend : Trend(chart.Rows, count => count > 0)) > 0;
        chart.Account.Warnings.Add(
            "The rows do not name their periods, so they were taken as one period apart, "
                + $"{(isNewestFirst ? "newest" : "oldest")} first. If that is wrong, date or number them."
        );
        var step = isNewestFirst ? -1 : 1;
        var latest = new Dictionary<string, int>();
        return [.. chart.Rows.Select(row => latest[row.Group] = latest.GetValueOrDefault(row.Group) + step)];
    }

    // Positive if the later rows of each group have more such cells.
    private static double Trend(List<ChartRow> rows, Func<double, bool> counts)
    {
        double TrendOf(List<ChartRow> group) =>
            group.Select((row, index) => (index - ((group.Count - 1) / 2.0)) * row.Cells.Count(counts)).Sum();
        return rows.GroupBy(row => row.Group).Sum(group => TrendOf([.. group]));
    }
}
