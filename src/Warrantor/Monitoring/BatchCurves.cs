using Warrantor.Claims;
using Warrantor.Numerics;
using Warrantor.Scanning;

namespace Warrantor.Monitoring;

/// <summary>Each batch's claims per thousand units as it ages, with no model.</summary>
internal sealed class BatchCurves
{
    private const double Thousand = 1000;
    private const int MostSteps = 48;

    // A batch has reached an age if this share of its units has been seen through it.
    private const double LeastShareSeen = 0.15;

    private static readonly double[] MonthsOfTotals = [3, 6, 12];

    private readonly ScanTable table;
    private readonly Timeline timeline;
    private readonly int[] agesInOrder;
    private readonly double[] units;

    // For each batch and level of age.
    private readonly double[][] exposure;
    private readonly double[][] allClaims;

    public BatchCurves(ScanTable table)
    {
        this.table = table;
        timeline = table.Data.View.Timeline;
        var ages = table.Cells.Axes.Age;
        agesInOrder = [.. Enumerable.Range(0, ages.Count).OrderBy(level => ages.Points[level])];
        exposure = Matrices.Zeros(table.Batches.Count, ages.Count);
        foreach (var (place, cell) in table.Places.Zip(table.Cells.All))
        {
            exposure[place.Batch][cell.Levels.Age] += cell.Exposure;
        }

        allClaims = ClaimsOf(ScanData.AllParts);
        units = new double[table.Batches.Count];
        foreach (var lot in table.Data.View.Lots)
        {
            units[table.Batches.StepOf(lot.Batch)] += lot.Ages.Count;
        }
    }

    public IEnumerable<BatchClaims> Of(int part)
    {
        var claims = ClaimsOf(part);
        var words = new FindingWords(table.Data);
        var steps = (int)Math.Min(MostSteps, Math.Ceiling(table.Cells.Axes.Age.Points.Max()));
        return Enumerable
            .Range(0, table.Batches.Count)
            .Select(batch =>
            {
                double? By(double age) => Thousand * UpTo(age, batch, claims[batch]);
                var period = table.Batches.PeriodsOf(new Run(batch, batch)).From;
                return new BatchClaims
                {
                    Part = table.Data.NameOf(part),
                    Batch = words.Label(period),
                    Start = timeline.DatesOf(period).Start,
                    Units = (long)units[batch],
                    Claims = Math.Round(claims[batch].Sum(), 6),
                    PerThousand =
                    [
                        .. MonthsOfTotals.Select(months =>
                            timeline.Year is null ? null : By(months / timeline.MonthsInStep)
                        ),
                    ],
                    ByAge = Spans.Tabulate(steps, step => By(step + 1) - By(step)),
                };
            });
    }

    private double[][] ClaimsOf(int part)
    {
        var claims = Matrices.Zeros(table.Batches.Count, agesInOrder.Length);
        foreach (var placed in table.ClaimsOf(part))
        {
            claims[table.Places[placed.Cell].Batch][table.Cells.All[placed.Cell].Levels.Age] += placed.Claims;
        }

        return claims;
    }

    // The claims of one unit by an age in steps: the sum of each level's rate (Nelson, 1969), on those still at risk.
    private double? UpTo(double age, int batch, double[] claims)
    {
        var endsUnit = table.Data.View.Pattern == ClaimPattern.EndsUnit;
        var inService = 1.0;
        var sum = 0.0;
        var reached = 0.0;
        foreach (var level in agesInOrder.TakeWhile(_ => reached < age))
        {
            var point = table.Cells.Axes.Age.Points[level];
            var (from, to) = table.Cells.Grid.AgesAround(point);
            var covered = table.Cells.Usage?.ShareCovered(point * timeline.Step) ?? 1;
            var time = (Math.Min(to, age) - from) * timeline.Step * covered;
            if (from > reached || !(exposure[batch][level] > LeastShareSeen * inService * units[batch] * time))
            {
                return null;
            }

            var leaving = endsUnit ? time * allClaims[batch][level] / exposure[batch][level] : 0;
            var onAverage = Attrition.MeanShareInService(leaving);
            sum += inService * onAverage * time * claims[level] / exposure[batch][level];
            inService *= Math.Exp(-leaving);
            reached = to;
        }

        return reached < age ? null : sum;
    }
}
