using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Charts;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly.Charts;

/// <summary>Checks that a chart's labels name periods in one way, and that its columns cover them evenly.</summary>
internal static class LabelChecks
{
    private const int MostPeriods = 100_000;

    public static LabelKind KindOfColumns(Chart chart)
    {
        var first = chart.Heads[0].Label;
        if (chart.Heads.Find(head => head.Label.Kind != first.Kind) is { } odd)
        {
            throw new BadInputException(
                new Place(chart.Source, odd.Line),
                $"{Cell.Quote(first.Text)} and {Cell.Quote(odd.Label.Text)} name periods in different ways; "
                    + "head all the returns alike, and remove any subtotals"
            );
        }

        return first.Kind;
    }

    /// <summary>Whether a row is labelled as most are. If not, it is a bad row.</summary>
    public static bool Admit(Chart chart, ChartRow row, LabelKind usual)
    {
        var label = row.Label;
        var hasLabels = chart.Table.Plan.Has(Roles.Period) || chart.Table.Form == ChartForm.Transposed;
        if (!hasLabels || (label.Text.Length > 0 && (usual == LabelKind.None || label.Kind == usual)))
        {
            return true;
        }

        row.Reject(
            $"the cohort's period is {(label.Text.Length == 0 ? "empty" : Cell.Quote(label.Text))}, "
                + "and the row is not the sum of the others; label it as they are, or as Total"
        );
        return false;
    }

    public static void CheckColumns(Chart chart, int[] periods, bool areNumbers)
    {
        string NameOf(int column) => Cell.Quote(chart.Heads[column].Label.Text);

        var twins = periods.Index().GroupBy(column => column.Item).FirstOrDefault(alike => alike.Count() > 1);
        if (twins?.ToList() is [var one, var other, ..])
        {
            throw chart.Refusal(
                $"{NameOf(one.Index)} and {NameOf(other.Index)} are the same period; give each period one column"
            );
        }

        var span = periods.Max() - periods.Min() + 1;
        var isSparse = !chart.MayOmitZeros && span > 2 * periods.Length;
        var isStepped = periods.Length > 2 && Timeline.CommonStep(periods) > 1;
        if (span > MostPeriods || isSparse || isStepped || (areNumbers && Widen(chart, periods)))
        {
            throw chart.Refusal(
                $"the {periods.Length} columns of returns are spread over {span} periods; "
                    + "give every period a column, with that period's returns alone"
            );
        }

        if (span > periods.Length && !chart.MayOmitZeros)
        {
            var present = periods.ToHashSet();
            var before = Array.IndexOf(periods, periods.Where(period => !present.Contains(period + 1)).Min());
            chart.Account.Warnings.Add(
                $"The columns skip {Mentions.Counted(span - periods.Length, "period")}, first after {NameOf(before)}. "
                    + "No returns were counted in them."
            );
        }
    }

    // Under 1, 3, 6 and 12, each column holds the returns of all the periods since the last.
    private static bool Widen(Chart chart, int[] periods)
    {
        var ordered = periods.Order().ToList();
        var gaps = ordered.Zip(ordered.Skip(1), (period, next) => next - period).ToList();
        var neverNarrow = gaps.Zip(gaps.Skip(1)).All(pair => pair.Second >= pair.First);
        var skipped = gaps.Sum() - gaps.Count;
        var skipsTooMany = chart.MayOmitZeros ? 2 * skipped >= periods.Length : skipped > 1;
        return gaps.Count > 1 && neverNarrow && skipsTooMany;
    }
}
