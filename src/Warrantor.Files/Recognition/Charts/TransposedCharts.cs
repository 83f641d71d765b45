using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Charts;

/// <summary>Knows the chart that has a column for each cohort, with its units above or below its returns.</summary>
internal static class TransposedCharts
{
    public static ChartTable? Recognise(ChartHeading chart, ColumnChoices choices)
    {
        var cohorts = chart.Periods;
        if (cohorts.Count < 2 || choices.Mention(Roles.Shipped))
        {
            return null;
        }

        var stubs = chart.Heading.Columns.Take(cohorts[0].Column.Index).ToList();
        var stub = stubs.FindLast(column => column.Filled.Count > 0);
        var rows = chart.RowsBelow.Where(row => cohorts.Any(cohort => IsNumber(row[cohort.Column.Index]))).ToList();
        if (rows.Count < 2 || UnitsRow(rows, stubs, cohorts) is not { } units)
        {
            return null;
        }

        // Under the models of a table of sales, or under "Sales" and "Returns", there are no periods.
        var labels = rows.Where(row => row != units).Select(row => row[stub?.Index ?? -1]).ToList();
        var isLabelled = labels.Exists(label => label.Length > 0 && !ChartWords.IsTotal(label));
        if (isLabelled && PeriodLabel.UsualKind(labels.Select(PeriodLabel.OfReturns)) == LabelKind.None)
        {
            return null;
        }

        var plan = new TablePlan(chart.Heading, "a Nevada chart with a column for each cohort");
        plan.Assign(ChartTable.Returns, cohorts.Select(cohort => cohort.Column));
        plan.Assign(Roles.Period, isLabelled ? [stub!] : []);
        plan.Apply(choices);
        return new ChartTable(plan)
        {
            Form = ChartForm.Transposed,
            Periods = cohorts,
            UnitsLine = units.Line,
            Captions = [.. WideCharts.CaptionsOf(plan), .. RowCaptions(rows, units, stubs)],
        };
    }

    private static bool IsNumber(string cell) => NumberText.Read(cell.TrimEnd('%', ' ')).IsNumber;

    private static IEnumerable<Caption> RowCaptions(List<SampleRow> rows, SampleRow units, List<ColumnSample> stubs)
    {
        var first = rows.First(row => row != units);
        return stubs.Select(stub => new Caption(first[stub.Index], first.Line));
    }

    private static SampleRow? UnitsRow(
        List<SampleRow> rows,
        List<ColumnSample> stubs,
        IReadOnlyList<PeriodColumn> cohorts
    )
    {
        int Score(SampleRow row) => stubs.Select(stub => ChartWords.ShippedScore(row[stub.Index])).Append(0).Max();
        var named = rows.MaxBy(Score)!;
        if (Score(named) > 0)
        {
            return IsTotalOfRest(named, rows, cohorts) ? null : named;
        }

        // With no name, it is the first row, which must outweigh the rest under headers that speak of shipping.
        var first = rows[0];
        var isUnlabelled = stubs.TrueForAll(stub => first[stub.Index].Length == 0);
        var saysShipped = cohorts.All(cohort => cohort.Column.Words.Means(ChartWords.Shipping));
        var namesCohorts = cohorts[0].Label.IsCalendar && (saysShipped || stubs.Count > 0);
        bool Outweighs(PeriodColumn cohort) =>
            rows.Skip(1).All(row => Value(row, cohort) < Value(first, cohort) || Value(row, cohort) == 0);

        // A cohort whose units cannot be read is a bad one, and says nothing of the table.
        var counted = cohorts.Where(cohort => Value(first, cohort) > 0).ToList();
        var outweighs = 2 * counted.Count > cohorts.Count && counted.TrueForAll(Outweighs);
        return isUnlabelled && namesCohorts && outweighs && !IsTotalOfRest(first, rows, cohorts) ? first : null;
    }

    private static bool IsTotalOfRest(SampleRow total, List<SampleRow> rows, IReadOnlyList<PeriodColumn> cohorts) =>
        cohorts.All(cohort => 2 * Value(total, cohort) == rows.Sum(row => Value(row, cohort)));

    // Of two readings the larger, since 1.200 units are not 1.2.
    private static double Value(SampleRow row, PeriodColumn cohort)
    {
        var number = NumberText.Read(row[cohort.Column.Index]);
        return number.IsNumber ? double.MaxNumber(number.WithPoint, number.WithComma) : 0;
    }
}
