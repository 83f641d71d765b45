using Warrantor.Files.Values;

namespace Warrantor.Files.Recognition.Charts;

/// <summary>Knows a chart of returns alone, such as a pivot table of claims by periods of sale and of claim.</summary>
internal static class PivotCharts
{
    public static ChartTable? Recognise(ChartHeading chart, ColumnChoices choices)
    {
        var returns = chart.Periods;
        if (returns.Count < 2 || returns[0].Column.Index == 0 || !WideCharts.MayBeReturns(returns))
        {
            return null;
        }

        // A title such as "From 2024-01 to 2024-06" has the table's own header under it.
        var below = chart.RowsBelow.FirstOrDefault(row => row.Filled.Count() > 1);
        bool IsHeader(string cell) => !NumberText.Read(cell, money: true).IsNumber && cell.Any(char.IsLetterOrDigit);
        if (below is null || returns.All(period => IsHeader(below[period.Column.Index].TrimEnd('%'))))
        {
            return null;
        }

        // The choices may be meant for the sales beside it.
        bool IsForOtherLayout(ColumnChoice choice) =>
            choice.Role is not (Roles.Period or Roles.Attribute) && choice.In(chart.Heading).Count > 0;
        if (choices.All.Any(IsForOtherLayout))
        {
            return null;
        }

        var plan = new TablePlan(chart.Heading, "a chart of returns");
        plan.Assign(ChartTable.Returns, returns.Select(period => period.Column));
        plan.Apply(choices, Roles.Period);
        CohortPeriods.Assign(plan, returns[0].Column.Index, by: null);
        CohortPeriods.AddYears(plan, returns[0].Column.Index);
        if (!plan.Has(Roles.Period))
        {
            return null;
        }

        var table = new ChartTable(plan)
        {
            LacksShipments = true,
            Periods = returns,
            Captions = WideCharts.CaptionsOf(plan),
        };
        return HasTwoAxesOfTime(table) ? table : null;
    }

    // Tables of sales have months against years, or against models and stores, which may be numbered.
    private static bool HasTwoAxesOfTime(ChartTable table)
    {
        var labels = table.Plan[Roles.Period]!;
        var down = labels.Filled.Select(PeriodLabel.OfCohort).ToList();
        var across = table.Periods.Select(period => period.Label).ToList();
        var hasYearsDown = table.Plan.ColumnsOf(Roles.Period).Count > 1 || down is [{ IsYear: true }, ..];
        var downKind = hasYearsDown ? LabelKind.Date : PeriodLabel.UsualKind(down);
        var onlyYearsDown = CohortPeriods.HoldsYears(labels);
        return (downKind, PeriodLabel.UsualKind(across)) switch
        {
            (LabelKind.Date, LabelKind.Date) or (LabelKind.MonthName, LabelKind.MonthName) => true,
            (LabelKind.Date, LabelKind.MonthName) => !onlyYearsDown,
            (LabelKind.MonthName, LabelKind.Date) => !across[0].IsYear,
            (LabelKind.Date or LabelKind.MonthName, LabelKind.Number) => across.Exists(label => label.IsAge)
                || SpeaksOfReturns(table)
                || (!onlyYearsDown && IsTriangle(table.Periods)),
            (LabelKind.Number, LabelKind.Date) => down.Exists(label => label.IsAge) || SpeaksOfReturns(table),
            _ => false,
        };
    }

    private static bool SpeaksOfReturns(ChartTable table) =>
        table
            .Captions.SelectMany(caption => caption.Phrases())
            .Any(words => words.Means(ChartWords.Returning) || ChartWords.SaysAge(words));

    // Each later age has been reached by fewer cohorts.
    private static bool IsTriangle(IReadOnlyList<PeriodColumn> ages)
    {
        var reached = ages.Select(age => age.Column.Numbers.ToList().FindLastIndex(double.IsFinite)).ToList();
        return ages.Count > 2 && reached.Zip(reached.Skip(1)).All(pair => pair.Second < pair.First);
    }
}
