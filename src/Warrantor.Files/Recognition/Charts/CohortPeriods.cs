namespace Warrantor.Files.Recognition.Charts;

/// <summary>Finds the columns that label a chart's rows: one of periods, perhaps beside one of their years.</summary>
internal static class CohortPeriods
{
    /// <summary>The kind of period that most of a column's cells are.</summary>
    public static LabelKind KindOf(ColumnSample column) => PeriodLabel.UsualKind(LabelsOf(column));

    public static bool HoldsYears(ColumnSample column)
    {
        var labels = LabelsOf(column);
        return 2 * labels.Count(label => label.IsYear) > labels.Count;
    }

    /// <summary>Gives the role of the period to the likeliest column, if it is open.</summary>
    /// <param name="plan">The table.</param>
    /// <param name="firstReturn">The place of the first column of returns.</param>
    /// <param name="by">The column of --by, which is the period only if its header says so.</param>
    public static void Assign(TablePlan plan, int firstReturn, ColumnSample? by)
    {
        if (!plan.IsOpen(Roles.Period))
        {
            return;
        }

        var shipped = plan[Roles.Shipped]?.Index ?? firstReturn;
        var filled = plan.Unused.Where(column => column.Filled.Count > 0).ToList();
        var named = filled.FindAll(column => ChartWords.PeriodScore(column.Words) > 0 && IsPeriods(column));
        var wholeDates = named.FindAll(column => KindOf(column) == LabelKind.Date && !HoldsYears(column));
        if (wholeDates.Count > 1)
        {
            plan.AssignBest(Roles.Period, column => wholeDates.Contains(column) ? Preference(column) : 0);
            return;
        }

        var unnamed = filled.Where(column =>
            column != by && column.Index < firstReturn && (column.Index < shipped || IsCalendar(column))
        );
        var best = wholeDates.FirstOrDefault()
            ?? named.MaxBy(column => (!HoldsYears(column), IsCalendar(column), column.Index))
            ?? unnamed.MaxBy(column => (IsCalendar(column), IsPeriods(column), column.Index));

        // Months under a header that says nothing are finer than the years beside them.
        if (best is not null && HoldsYears(best))
        {
            best = filled.Find(column => column.Index < firstReturn && KindOf(column) == LabelKind.MonthName) ?? best;
        }

        plan.Assign(Roles.Period, best is null ? [] : [best]);
    }

    /// <summary>Adds the column of years, if the periods are months or quarters without theirs.</summary>
    public static void AddYears(TablePlan plan, int firstReturn)
    {
        if (plan[Roles.Period] is not { } period || !period.Filled.Any() || KindOf(period) == LabelKind.Date)
        {
            return;
        }

        var unit = PeriodLength.NamedIn(period.Words);
        bool IsPartOfYear(PeriodLabel label) =>
            (label.Kind == LabelKind.MonthName || (label.Unit ?? unit) is not null)
            && (label with { Unit = label.Unit ?? unit }).IsPartOfYear;
        var labels = period.Filled.Select(PeriodLabel.OfCohort).Where(label => label.IsPeriod).ToList();
        var years = plan.Unused.Where(column => column.Index < firstReturn && HoldsYears(column));
        var year = years.FirstOrDefault(column =>
            column.Words.Means("year", "years")
            || (column.Index == period.Index - 1 && !column.Words.Means("year-mark"))
        );
        if (year is not null && labels.Count > 0 && labels.TrueForAll(IsPartOfYear))
        {
            plan.Assign(Roles.Period, period, year);
        }
    }

    private static List<PeriodLabel> LabelsOf(ColumnSample column) =>
        [
            .. column
                .Filled.Select(PeriodLabel.OfCohort)
                .Where(label => label.IsPeriod || !ChartWords.IsTotal(label.Text)),
        ];

    private static bool IsPeriods(ColumnSample column) => KindOf(column) != LabelKind.None;

    private static bool IsCalendar(ColumnSample column) => KindOf(column) is LabelKind.Date or LabelKind.MonthName;

    // Of a month and its quarter, the month; of the months built and sold, the one that starts the units' lives.
    private static int Preference(ColumnSample column)
    {
        var isQuarter = PeriodLength.NamedIn(column.Words) == PeriodLength.Quarter;
        return (2 * ChartWords.PeriodScore(column.Words)) + (isQuarter || column.Words.Means("built") ? 0 : 1);
    }
}
