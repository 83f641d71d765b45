using Warrantor.Claims;
using Warrantor.Files.Recognition.Charts;

namespace Warrantor.Files.Assembly.Charts;

/// <summary>Puts several charts on one calendar.</summary>
internal static class ChartEnds
{
    /// <summary>The unit of all the charts' ages, or null if none names one. Throws if they differ.</summary>
    public static PeriodLength? CommonUnit(List<ChartCohorts> charts)
    {
        var known = charts.Where(chart => chart.AgeUnit is not null).DistinctBy(chart => chart.AgeUnit).ToList();
        if (known is [var one, var other, ..])
        {
            throw other.Chart.Refusal(
                $"this chart's ages are in {other.AgeUnit!.Plural}, but those of {one.Chart.Source} are in "
                    + $"{one.AgeUnit!.Plural}; use one period for both, or choose one with --sheet"
            );
        }

        return known.FirstOrDefault()?.AgeUnit;
    }

    /// <summary>The latest day on which a chart ends, or no date if none has dates.</summary>
    public static DatePeriod LastDay(List<ChartCohorts> charts, Notes notes)
    {
        var last = charts.MaxBy(chart => chart.LastDay.First)!.LastDay;
        foreach (var chart in charts.Where(chart => chart.LastDay.IsDate && chart.LastDay.First < last.First))
        {
            notes.Warnings.Add(
                $"{chart.Chart.Source} ends on {chart.LastDay}, before the data do on {last}. Its units were "
                    + "observed only to then, and their returns since are neither counted nor forecast."
            );
        }

        if (charts.Count > 1 && charts.Exists(chart => !chart.LastDay.IsDate))
        {
            notes.Warnings.Add(
                "Not every chart has dates, so all were taken to end on the same day and to have periods of the same "
                    + "length. If they do not, date their cohorts."
            );
        }

        return last;
    }

    /// <summary>The time from the end of a chart to a later day, in the unit of its ages.</summary>
    public static double Between(ChartCohorts chart, DatePeriod last)
    {
        var end = chart.LastDay;
        if (!end.IsDate || chart.AgeUnit is not { } unit)
        {
            return 0;
        }

        var months = new DatePeriod(last.First, solar: end.Solar).MonthNumber - end.MonthNumber;
        return (double)(unit.IsMonthly ? months : last.First - end.First) / unit.Count;
    }
}
