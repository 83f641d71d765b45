using Warrantor.Files.Recognition.Ages;
using Warrantor.Files.Recognition.Charts;
using Warrantor.Files.Recognition.Dated;

namespace Warrantor.Files.Recognition;

/// <summary>What a set of tables is, as a whole.</summary>
internal abstract record Recognised
{
    /// <summary>Every table that is to be read.</summary>
    public abstract IReadOnlyList<TablePlan> Plans { get; }
}

internal sealed record RecognisedAges(IReadOnlyList<AgeTable> Tables) : Recognised
{
    public override IReadOnlyList<TablePlan> Plans => [.. Tables.Select(table => table.Plan)];
}

/// <param name="Charts">The charts.</param>
/// <param name="Sales">The tables of sales, for charts that have returns alone.</param>
internal sealed record RecognisedCharts(IReadOnlyList<ChartTable> Charts, IReadOnlyList<TablePlan> Sales) : Recognised
{
    public override IReadOnlyList<TablePlan> Plans => [.. Sales, .. Charts.Select(chart => chart.Plan)];
}

internal sealed record RecognisedDates(DatedPlans Tables) : Recognised
{
    public override IReadOnlyList<TablePlan> Plans => Tables.All;
}
