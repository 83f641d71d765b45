namespace Warrantor.Files.Assembly.Charts;

/// <summary>Which cells of a chart each cohort has lived through.</summary>
/// <param name="End">The first period after the data, numbered as the rows are.</param>
/// <param name="Description">A sentence on what the columns are.</param>
internal sealed record ChartShape(int End, string Description)
{
    /// <summary>By calendar, the period of the earliest column, numbered as the rows are. Null by age.</summary>
    public int? Origin { get; init; }

    /// <summary>The periods between a cohort's shipping and the start of its life.</summary>
    public int Lag { get; init; }

    /// <summary>By age, the periods of life before the earliest column.</summary>
    public int AgesBefore { get; init; }

    /// <summary>The periods of life for which returns are recorded.</summary>
    public int Observed { get; init; } = int.MaxValue;

    /// <summary>Whether a period with no cell, even one outside the columns, had no returns.</summary>
    public bool OmitsZeros { get; init; }

    /// <summary>The last period of the data on the chart's timeline.</summary>
    public required int LastPeriod { get; init; }

    public static ChartShape Of(Chart chart, ChartAxes axes, ChartOutline outline, int? asOf)
    {
        var byAge = !axes.SayCalendar && (axes.SayAges || outline.LooksByAge(chart));
        var omitsZeros = chart.MayOmitZeros && (chart.Table.LacksShipments || !outline.IsWhole(byAge));
        if (byAge)
        {
            var ages = new AgeShapes(chart, outline);
            return omitsZeros ? ages.Sparse(asOf) : ages.Written(asOf);
        }

        var calendar = new CalendarShapes(chart, axes, outline);
        return omitsZeros ? calendar.Sparse(asOf) : calendar.Written(asOf);
    }

    /// <summary>The place of a cohort's first period of life, which is negative if it is before the columns.</summary>
    public int Start(int period) => Origin is { } origin ? period + Lag - origin : -AgesBefore;

    /// <summary>The periods that a cohort has lived, or a negative number if it is yet to ship.</summary>
    public int Age(int period) => End - period - Lag;
}
