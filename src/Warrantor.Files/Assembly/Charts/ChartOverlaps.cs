using Warrantor.Files.Values;

namespace Warrantor.Files.Assembly.Charts;

/// <summary>Keeps several charts from counting the same units or returns twice.</summary>
internal static class ChartOverlaps
{
    private const string ChooseOne = "choose one with --sheet, or leave out the other";

    /// <summary>The chart that is the sum of the others, or null.</summary>
    /// <param name="charts">The charts.</param>
    /// <param name="areRates">Whether their cells are rates, which do not add up.</param>
    /// <param name="notes">Takes what was decided.</param>
    public static Chart? FindTotal(List<Chart> charts, bool areRates, Notes notes)
    {
        var tallies = charts.ConvertAll(Tally.Of);
        var units = tallies.Sum(tally => tally.Units);
        var returns = tallies.Sum(tally => tally.Returns);
        foreach (var (chart, tally) in charts.Zip(tallies).Where(_ => charts.Count > 1))
        {
            var isNamed = IsNamedTotal(chart);
            var unitsAddUp = units > 0 && 2 * tally.Units == units;
            var returnsAddUp = 2 * tally.Returns == returns;

            // Shipments are often round numbers, whose grand totals may match by chance.
            var hasAllUnits = unitsAddUp && (isNamed || IsSumByCohort(chart, charts, UnitsOf));
            var isSum =
                units == 0
                    ? returnsAddUp && IsSumByCohort(chart, charts, ReturnsOf)
                    : hasAllUnits && (returnsAddUp || areRates);
            if (isSum && (isNamed || charts.Count > 2))
            {
                notes.HowRead.Add($"Left out {chart.Source}, which is the sum of the other charts.");
                return chart;
            }

            var seemsTotal = hasAllUnits || (unitsAddUp && returnsAddUp);
            if (isNamed || (seemsTotal && charts.Count > 2))
            {
                throw chart.Refusal(
                    "this chart seems to be the total of the others, but it is not their sum; "
                        + "choose it or another with --sheet, or remove it"
                );
            }
        }

        return null;
    }

    /// <summary>Refuses charts of the same cohorts, such as two months' editions, or one chart for each part.</summary>
    public static void CheckPairs(List<Chart> charts, Notes notes)
    {
        var sizes = charts.ConvertAll(chart => ByCohort(chart, UnitsOf));
        var returns = charts.ConvertAll(chart => ByCohort(chart, ReturnsOf));
        for (var later = 1; later < charts.Count; later++)
        {
            for (var earlier = 0; earlier < later; earlier++)
            {
                var other = charts[earlier].Source;
                var same = SameValues(sizes[earlier], sizes[later]);
                var isCopy =
                    returns[earlier].Count == returns[later].Count
                    && SameValues(returns[earlier], returns[later]).Count > 1;
                if (same.Distinct().Count() > 1 || (isCopy && (same.Count > 0 || charts[later].Table.LacksShipments)))
                {
                    throw charts[later].Refusal($"this chart has the same cohorts as {other}; {ChooseOne}");
                }

                // Two plants may well have shipped the same round number in every period.
                if (same.Count > 0)
                {
                    notes.Warnings.Add(
                        $"{charts[later].Source} has the same shipments as {other}, and the two were added. "
                            + $"If these are the same units, {ChooseOne}."
                    );
                    break;
                }
            }
        }
    }

    // The values of the cohorts that both have, if these all agree.
    private static List<double> SameValues(Dictionary<string, double> one, Dictionary<string, double> other)
    {
        var common = one.Keys.Where(other.ContainsKey).ToList();
        return common.TrueForAll(key => one[key] == other[key]) ? common.ConvertAll(key => one[key]) : [];
    }

    private static Dictionary<string, double> ByCohort(Chart chart, Func<IEnumerable<ChartRow>, double> measure) =>
        chart
            .Rows.GroupBy(row => row.Label.LikelyDate is { IsDate: true } date ? $"{date.First}" : row.Label.Text)
            .Select(rows => KeyValuePair.Create(rows.Key, measure(rows)))
            .Where(cohort => cohort.Value > 0)
            .ToDictionary();

    private static double UnitsOf(IEnumerable<ChartRow> rows) =>
        rows.Where(row => row.Units > 0).DistinctBy(row => (object?)row.SharedUnits ?? row).Sum(row => row.Units);

    private static double ReturnsOf(IEnumerable<ChartRow> rows) => rows.Sum(row => row.Returned);

    private static bool IsSumByCohort(Chart total, List<Chart> charts, Func<IEnumerable<ChartRow>, double> measure)
    {
        var all = charts.ConvertAll(chart => ByCohort(chart, measure));
        return ByCohort(total, measure)
            .All(cohort => 2 * cohort.Value == all.Sum(chart => chart.GetValueOrDefault(cohort.Key)));
    }

    private static bool IsNamedTotal(Chart chart)
    {
        var name = new Wording(chart.Table.Plan.Heading.Grid.Sheet ?? Path.GetFileNameWithoutExtension(chart.Source));
        return name.Terms is [var first, ..] && first.Means("total-label", "all-together") && name.Terms.Count <= 2;
    }

    private sealed record Tally(double Units, double Returns)
    {
        public static Tally Of(Chart chart) => new(UnitsOf(chart.Rows), ReturnsOf(chart.Rows));
    }
}
