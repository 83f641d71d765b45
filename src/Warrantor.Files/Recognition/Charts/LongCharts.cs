namespace Warrantor.Files.Recognition.Charts;

/// <summary>Knows the chart that has a row for each cell: the cohort, its units, a period, and the returns.</summary>
internal static class LongCharts
{
    private const int RowsTried = 20;
    private const int ColumnsNeeded = 4;

    // A stray duplicate is a bad row. More of them make a table of claims.
    private const double MostRepeatedCells = 0.2;

    private static readonly string[] OwnRoles = [Roles.Period, Roles.Shipped, Roles.Claimed, Roles.Time, Roles.Count];

    public static ChartTable? Recognise(Sample sample, ColumnChoices choices)
    {
        if (Plans(sample, choices).FirstOrDefault(RepeatsCohorts) is not { } plan)
        {
            return null;
        }

        return new ChartTable(plan)
        {
            Form = ChartForm.Long,
            Captions = Caption.Of(plan.Heading, [plan[Roles.Count]!, When(plan)!]),
        };
    }

    /// <summary>The column of units of a table that would be such a chart, did they not fall within cohorts.</summary>
    public static ColumnSample? UnitsAtRisk(Sample sample, ColumnChoices choices) =>
        Plans(sample, choices).FirstOrDefault(HasFallingUnits)?[Roles.Shipped];

    /// <summary>The columns of words, such as a model or a part, that tell apart the rows of one period.</summary>
    public static List<ColumnSample> Dividers(TablePlan plan) =>
        [
            .. plan.Heading.Columns.Where(column =>
                column.Header.Length > 0
                && plan.RoleOf(column) is null
                && column.Filled.Count > 0
                && !column.Words.Means("row")
                && (IsCode(column) || (!column.IsNumeric && !column.HoldsDates))
                && !IsRemark(column)
            ),
        ];

    /// <summary>The column that says when the returns came, by the calendar or by age.</summary>
    public static ColumnSample? When(TablePlan plan) => plan[Roles.Claimed] ?? plan[Roles.Time];

    // One for each header that has a column for every role.
    private static IEnumerable<TablePlan> Plans(Sample sample, ColumnChoices choices)
    {
        if (!choices.AreAmong(OwnRoles))
        {
            return [];
        }

        bool IsWords(Heading heading) =>
            heading.Columns.Count(column => column.Header.Length > 0) >= ColumnsNeeded
            && !heading.Columns.Any(column => HeaderRows.IsValue(column.Header));
        return sample
            .Rows.Take(RowsTried)
            .Index()
            .Where(row => row.Item.Filled.Count() >= ColumnsNeeded && !row.Item.Filled.Any(HeaderRows.IsValue))
            .Select(row => sample.Headings.ElementAt(row.Index))
            .Where(IsWords)
            .Select(heading => PlanOf(heading, choices))
            .OfType<TablePlan>();
    }

    private static bool IsCode(ColumnSample column) =>
        column.Words.MeansOnly("description", "part", "code", "number", "id")
        && column.Words.Means("description", "part");

    // Few rows have one, where every row or every cohort's first has a model.
    private static bool IsRemark(ColumnSample column) => column.Cells[0].Length == 0;

    private static TablePlan? PlanOf(Heading heading, ColumnChoices choices)
    {
        if (heading.Columns.Any(column => column.Words.Means("serial")))
        {
            return null;
        }

        var plan = new TablePlan(heading, "a Nevada chart with a row for each cell");
        plan.Apply(choices, OwnRoles);
        var hasRoles =
            Assign(plan, Roles.Shipped, ChartWords.ShippedScore)
            && Assign(plan, Roles.Count, ReturnsScore)
            && Assign(plan, Roles.Period, CohortScore)
            && (When(plan) is not null || Assign(plan, Roles.Claimed, DateScore) || Assign(plan, Roles.Time, AgeScore));
        if (!hasRoles)
        {
            return null;
        }

        CohortPeriods.AddYears(plan, heading.Columns.Count);
        return plan;
    }

    // A tie is no error, since the table may be of another kind.
    private static bool Assign(TablePlan plan, string role, Func<ColumnSample, int> score)
    {
        if (plan.IsOpen(role) && plan.Best(score) is [var only])
        {
            plan.Assign(role, only);
        }

        return plan.Has(role);
    }

    private static int ReturnsScore(ColumnSample column)
    {
        var score = CountClues.Score(column, [.. ChartWords.Returning, "warranty"]);
        if (score > 0)
        {
            // Beside the units shipped, "Returns" says more than "Count".
            var namesReturns = column.Words.Means(ChartWords.Returning);
            return column.IsNumeric ? (namesReturns ? 4 : 3) : 0;
        }

        if (CellClues.SaysRunningTotal(column.Header) && !column.Words.Means("cost", "sale", "ship"))
        {
            return CellClues.SaysRate(column.Header) ? 1 : 2;
        }

        return CellClues.SaysRate(column.Header) ? 1 : 0;
    }

    private static int CohortScore(ColumnSample column)
    {
        var score = ChartWords.PeriodScore(column.Words);
        if (score == 0 || ChartWords.SaysAge(column.Words) || CohortPeriods.KindOf(column) == LabelKind.None)
        {
            return 0;
        }

        var namesShipping = column.Words.Means(ChartWords.Shipping) ? 4 : 0;
        return namesShipping + (column.Words.Means("built") ? 0 : 1) + (CohortPeriods.HoldsYears(column) ? 1 : 3);
    }

    private static int DateScore(ColumnSample column)
    {
        var namesReturns = column.Words.Means(ChartWords.Returning) || column.Words.Means("reported");
        var namesTime = ChartWords.PeriodScore(column.Words) > 0 && !column.Words.Means(ChartWords.Shipping);
        if (!(namesReturns || namesTime) || CohortPeriods.KindOf(column) is LabelKind.None or LabelKind.Number)
        {
            return 0;
        }

        // The year of a month that stands in another column is not the period.
        var isPartOfDate = CohortPeriods.HoldsYears(column) && !namesReturns;
        return isPartOfDate ? 0 : (namesReturns ? 2 : 1);
    }

    private static int AgeScore(ColumnSample column)
    {
        var words = column.Words;
        var namesTime = words.Means("date", "period-mark") || PeriodLength.NamedIn(words) is not null;
        if (!(namesTime || ChartWords.SaysAge(words)) || words.Means("warranty"))
        {
            return 0;
        }

        var kind = PeriodLabel.UsualKind(column.Filled.Select(PeriodLabel.OfReturns));
        return kind != LabelKind.Number ? 0 : (ChartWords.SaysAge(words) ? 2 : 1);
    }

    // Whether cohorts have several rows, one number of units, and one row for each period of returns.
    private static bool RepeatsCohorts(TablePlan plan)
    {
        var units = plan[Roles.Shipped]!.Numbers;
        var returns = plan[Roles.Count]!.Numbers;
        var when = When(plan)!.Cells;
        var cohorts = Cohorts(plan);
        var repeatedCells = cohorts.Sum(rows => rows.Count - rows.DistinctBy(row => when[row]).Count());
        bool HasOneSize(IEnumerable<int> rows) =>
            rows.Select(row => units[row]).Where(count => count > 0).Distinct().Count() <= 1;

        // Where each row is a sale with its own claim, the units are few and are all returned.
        var outnumberReturns = 2 * units.Zip(returns).Count(row => row.First <= row.Second && row.First > 0);
        return cohorts.Count < units.Count
            && cohorts.TrueForAll(HasOneSize)
            && repeatedCells <= MostRepeatedCells * units.Count
            && units.Any(count => count > 1)
            && outnumberReturns < units.Count(count => count > 0);
    }

    private static bool HasFallingUnits(TablePlan plan)
    {
        // One fall may be a slip of the hand.
        const int FewestFalls = 2;
        var units = plan[Roles.Shipped]!.Numbers;
        var steps = Cohorts(plan).SelectMany(rows => rows.Zip(rows.Skip(1), (row, next) => units[next] - units[row]));
        return steps.Count(step => step < 0) >= FewestFalls && !steps.Any(step => step > 0);
    }

    // The sampled rows of each.
    private static List<List<int>> Cohorts(TablePlan plan)
    {
        var naming = plan.ColumnsOf(Roles.Period).Concat(Dividers(plan)).Select(FilledDown).ToList();
        return Enumerable
            .Range(0, plan.Heading.Rows.Count)
            .GroupBy(row => string.Join('\n', naming.Select(cells => cells[row])))
            .Select(Enumerable.ToList)
            .ToList();
    }

    private static List<string> FilledDown(ColumnSample column)
    {
        var above = "";
        return [.. column.Cells.Select(cell => above = cell.Length > 0 ? cell : above)];
    }
}
