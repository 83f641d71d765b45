using Warrantor.Fitting.Likelihoods;
using Warrantor.Fitting.Models;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>A band of ages, after one and up to another.</summary>
/// <param name="From">Where it starts.</param>
/// <param name="To">Where it ends.</param>
/// <param name="Failures">The failures in it.</param>
/// <param name="TimeAtRisk">The time that units spent at risk in it.</param>
/// <param name="Expected">The failures that the model expects in that time.</param>
internal sealed record AgeBand(double From, double To, double Failures, double TimeAtRisk, double Expected);

/// <summary>
/// Sets the failures in bands of age beside those that a model expects of the same units. The one is the rise in the
/// nonparametric estimate of H and the other the rise in the model's, both times the units at risk (Hjort, 1990).
/// Every run of bands is tried, and the one that departs furthest is judged.
/// </summary>
internal sealed class GoodnessOfFit
{
    private const int Cells = 256;
    private const double FewestInBand = 3;

    // In standard deviations. The worst run passes this in about 1 sample in 50 where the model is right.
    private const double BeyondChance = 3.55;

    // Among a million failures any departure is beyond chance, but one below this share of them changes no decision.
    private const double LeastDeparture = 0.05;

    // Fitting draws a model towards the data, and so takes variance out of a departure, but never all of it.
    private const double LeastShareOfVariance = 0.25;

    private static readonly double[] SharesOfFailures = [0.02, 0.05, .. Spans.Evenly(0.1, 0.9, 9), 0.95, 0.98];

    private readonly Estimate estimate;
    private readonly RiskTable table;
    private readonly int[] edges;

    public GoodnessOfFit(Estimate estimate, FitData data)
    {
        this.estimate = estimate;
        table = new RiskTable(data.Tallies, Cells, estimate.Law.Lifetime);
        edges = EdgesOfBands(data.Tallies.Failures);

        var failures = ByBand(table.Failures);
        var time = ByBand(
            Spans.Tabulate(table.Cells, cell => table.AtRisk[cell] * (table.Edges[cell + 1] - table.Edges[cell]))
        );
        var ages = Array.ConvertAll(edges, edge => table.Edges[edge]);
        var expected =
            estimate.Law.RepairLevel < 1
                ? ExpectedRepairs.Between(ages, data.Seen.Log!, estimate.Law)
                : Expected(estimate.Law);
        Bands = Spans.Tabulate(failures.Length, i => new AgeBand(
            ages[i],
            ages[i + 1],
            failures[i],
            time[i],
            expected[i]
        ));
        if (data.Tallies.Failures >= FitWarnings.FewFailures)
        {
            Judge();
        }
    }

    public AgeBand[] Bands { get; }

    /// <summary>The furthest departure, in standard deviations.</summary>
    public double Surprise { get; private set; }

    /// <summary>Null if the failures are too few to judge by.</summary>
    public FitCheck? Verdict { get; private set; }

    // The root of the deviance of a Poisson count, which is nearly standard normal even for small means.
    private static double Deviation(double count, double mean) =>
        Math.Sqrt(2 * Math.Max(0, (count > 0 ? count * Math.Log(count / mean) : 0) - count + mean));

    private int[] EdgesOfBands(double failures)
    {
        var shares = new List<double> { 0 };
        foreach (var share in SharesOfFailures)
        {
            if (Math.Min(share - shares[^1], 1 - share) * failures >= FewestInBand)
            {
                shares.Add(share);
            }
        }

        return [.. shares.Append(1).Select(table.EdgeAtShareOfFailures).Append(table.Cells).Distinct()];
    }

    private double[] ByBand(double[] byCell) =>
        Spans.Tabulate(edges.Length - 1, band => byCell[edges[band]..edges[band + 1]].Sum());

    private double[] Expected(FailureLaw law) => ByBand(table.Expected(law.Lifetime));

    private void Judge()
    {
        var slopes = SlopesOfExpected();
        var runs = (
            from first in Enumerable.Range(0, Bands.Length)
            from end in Enumerable.Range(first + 1, Bands.Length - first)
            select RunOf(first..end, slopes)
        )
            .Where(run => double.IsFinite(run.Surprise))
            .ToList();
        if (runs.MaxBy(run => run.Surprise) is not { } furthest)
        {
            return;
        }

        var worst = runs.Where(run => run.Surprise > BeyondChance && run.Matters).MaxBy(run => run.Surprise);
        var shown = worst ?? furthest;
        Surprise = furthest.Surprise;
        Verdict = new FitCheck(Passed: worst is null, shown.From, shown.To, shown.Failures, shown.Expected);
    }

    // The variance of failures less expected is E − gᵀ·I⁻¹·g, for g the slope of E in the coordinates.
    private Run RunOf(Range bands, double[][] slopes)
    {
        var run = Bands[bands];
        var failures = run.Sum(band => band.Failures);
        var expected = run.Sum(band => band.Expected);
        var absorbed = slopes.Sum(byBand => Math.Pow(byBand[bands].Sum(), 2));
        var share = Math.Max(LeastShareOfVariance, 1 - (absorbed / expected));
        return new Run(run[0].From, run[^1].To, failures, expected, Deviation(failures, expected) / Math.Sqrt(share));
    }

    /// <summary>
    /// L⁻¹·g by band, where I = L·Lᵀ. Coordinates that move the ages themselves come last, and are taken as known.
    /// </summary>
    private double[][] SlopesOfExpected()
    {
        var at = estimate.Peak.At;
        var moving = estimate.Law.RepairLevel < 1 ? 0 : at.Length - (estimate.Effects?.Coordinates ?? 0);
        var slopes = Spans.Tabulate(moving, i =>
        {
            var moved = estimate.Likelihood.LawAt(Newton.Moved(at, i, LawFigure.Step)) is { } law
                ? Expected(law)
                : null;
            return Spans.Tabulate(Bands.Length, band => (moved?[band] - Bands[band].Expected) / LawFigure.Step ?? 0);
        });
        estimate.Peak.Curvature.DivideByFactor(slopes);
        return slopes;
    }

    private sealed record Run(double From, double To, double Failures, double Expected, double Surprise)
    {
        public bool Matters => Math.Abs(Failures - Expected) > LeastDeparture * Expected;
    }
}
