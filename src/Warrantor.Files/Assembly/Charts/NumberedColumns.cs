using Warrantor.Files.Recognition.Charts;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Assembly.Charts;

/// <summary>What the numbers over a chart's columns count.</summary>
/// <param name="Periods">The number of each column's period, in steps of one.</param>
/// <param name="Unit">The unit of the numbers as written, or null if it is that of the cohorts.</param>
/// <param name="Step">How many of those units a column spans: 12 under 12, 24, 36.</param>
/// <param name="AreAges">Whether they are known to be ages.</param>
internal sealed record NumberedColumns(int[] Periods, PeriodLength? Unit, int Step, bool AreAges)
{
    // So many rows that each end one step sooner are no accident.
    private const int FewestStairs = 3;

    /// <summary>The length of a column's period, or null if it is that of the cohorts.</summary>
    public PeriodLength? Length => Unit?.Times(Step);

    /// <param name="chart">The chart.</param>
    /// <param name="rowPeriods">The period of each row.</param>
    /// <param name="rowLength">The length of those periods, if it is known.</param>
    public static NumberedColumns Of(Chart chart, int[] rowPeriods, PeriodLength? rowLength)
    {
        var labels = chart.Heads.ConvertAll(head => head.Label);
        var phrases = chart.Table.Captions.Where(caption => !caption.IsAside).SelectMany(caption => caption.Phrases());
        var captioned = phrases.Select(ChartWords.AgeUnit).FirstOrDefault(unit => unit is not null);
        var unit = UnitOf(chart) ?? captioned;
        var areAges =
            labels.Exists(label => label.IsAge) || (captioned is not null && labels.Min(label => label.Number) <= 1);
        var ends = EndsOf(labels);
        var step = StepOf(ends);
        if (step == 1)
        {
            unit ??= UnitOfStairs(chart, ends, rowPeriods, rowLength);
            return new NumberedColumns(ends, unit, step, areAges);
        }

        // Ages such as 3, 6, 9 or 12, 24, 36 are in months, by the custom of the trade.
        var isCustomary = step is 3 or 6 or 12 && rowLength is { IsMonthly: true };
        unit ??= isCustomary ? PeriodLength.Month : throw chart.Refusal(NoUnit(step));
        return new NumberedColumns(Array.ConvertAll(ends, end => end / step), unit, step, AreAges: true);
    }

    private static PeriodLength? UnitOf(Chart chart)
    {
        var named = chart.Heads.Select(head => head.Label).Where(label => label.Unit is not null);
        return named.DistinctBy(label => label.Unit).ToList() switch
        {
            [] => null,
            [var only] => only.Unit,
            var several => throw chart.Refusal(
                $"the columns {Cell.Quote(several[0].Text)} and {Cell.Quote(several[1].Text)} are in different units; "
                    + "give every period of one length a column"
            ),
        };
    }

    // Spans such as 0-5 and 6-11 count the whole months lived, and so end at 6 and 12.
    private static int[] EndsOf(List<PeriodLabel> labels)
    {
        var first = labels.MinBy(label => label.Number)!;
        var width = first.Number + 1;
        var countsFromZero =
            labels.Count > 1
            && labels.TrueForAll(label => label.From % width == 0 && label.From + width - 1 == label.Number);
        return [.. labels.Select(label => label.Number + (countsFromZero ? 1 : 0))];
    }

    // Two columns headed 2 and 4 more likely lack a third.
    private static int StepOf(int[] ends)
    {
        var step = Timeline.CommonStep(ends);
        return step > 1 && ends.Min() == step && (ends.Length > 2 || step > 2) ? step : 1;
    }

    // Yearly cohorts whose rows are each four cells shorter than the last have a column for each quarter.
    private static PeriodLength? UnitOfStairs(Chart chart, int[] numbers, int[] rowPeriods, PeriodLength? rowLength)
    {
        int Reach(ChartRow row) => numbers.Where((_, column) => row.Cells[column] >= 0).Append(0).Max();
        bool HasGaps(ChartRow row) =>
            row.Cells.Count(cell => cell >= 0) != numbers.Count(number => number <= Reach(row));

        var widest = numbers.Max();
        var stairs = rowPeriods
            .Zip(chart.Rows, (period, row) => (Period: period, Reach: Reach(row)))
            .Distinct()
            .ToList();
        var lastFull = stairs.Where(stair => stair.Reach == widest).Select(stair => (int?)stair.Period).Max();
        stairs = [.. stairs.Where(stair => stair.Reach > 0 && !(stair.Period < lastFull)).Order()];
        if (rowLength is not { IsMonthly: true } || stairs.Count < FewestStairs || chart.Rows.Exists(HasGaps))
        {
            return null;
        }

        bool Explains(PeriodLength length) =>
            stairs.DistinctBy(stair => (stair.Period * rowLength.Count) + (stair.Reach * length.Count)).Count() == 1;
        PeriodLength[] lengths =
        [
            PeriodLength.Month,
            PeriodLength.Quarter,
            PeriodLength.Month.Times(6),
            PeriodLength.Year,
        ];
        var found = lengths.FirstOrDefault(length => length != rowLength && Explains(length));
        if (found is not null)
        {
            chart.Account.Warnings.Add(
                $"The lengths of the rows tell that the columns are {found.Plural}, though the cohorts are named as "
                    + $"{rowLength.Plural}. If that is wrong, write 0 in every cell that a cohort has lived through."
            );
        }

        return found;
    }

    private static string NoUnit(int step) =>
        $"the columns go up in steps of {step}, and their unit cannot be told; date the cohorts, "
        + $"and head the columns as '{step} months' or the like, or give every period a column";
}
