namespace Warrantor.Files.Recognition.Charts;

internal enum ChartForm
{
    /// <summary>A row for each cohort, and a column for each period of returns.</summary>
    Wide,

    /// <summary>A column for each cohort, with its units in one of the rows.</summary>
    Transposed,

    /// <summary>A row for each cell.</summary>
    Long,
}

/// <summary>A Nevada chart.</summary>
internal sealed record ChartTable(TablePlan Plan)
{
    /// <summary>The role of the columns that periods head, which --column cannot give.</summary>
    public const string Returns = "returns";

    /// <summary>Whether it has returns alone, as a pivot table of claims does, and so needs a table of sales.</summary>
    public bool LacksShipments { get; init; }

    public ChartForm Form { get; init; }

    /// <summary>The columns that periods head: those of returns, or in a transposed chart the cohorts.</summary>
    public IReadOnlyList<PeriodColumn> Periods { get; init; } = [];

    public IReadOnlyList<Caption> Captions { get; init; } = [];

    /// <summary>In a transposed chart, the line that has the units shipped.</summary>
    public long UnitsLine { get; init; }
}
