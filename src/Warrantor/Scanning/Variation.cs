using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Scanning;

/// <summary>What the usual variation adds to the variance of a window's log-ratio, under each guess at it.</summary>
/// <param name="Chances">Of each guess, given the data.</param>
/// <param name="Variances">Under each.</param>
internal sealed record Spread(double[] Chances, double[] Variances)
{
    public double Mean => Spans.Dot(Chances, Variances);
}

/// <summary>
/// How far the rates of batches, periods or values vary beyond chance when nothing is wrong. Their logarithms are
/// taken as normal, with some standard deviation and some correlation between neighbours. Few steps leave both in
/// doubt, so a range of guesses is weighed.
/// </summary>
internal static class Variation
{
    // Before the data, chance alone is so likely, and the chance of more falls by e with each such deviation.
    private const double ChanceOfNone = 0.25;
    private const double TypicalSd = 0.12;

    // A step with fewer says next to nothing of variation, and is far from normal.
    private const double FewestExpected = 2;

    // A step may be a fault in its own right, which must not hide another by passing for variation.
    private const double ChanceOfOutlier = 0.02;
    private const double VarianceOfOutlier = 1.5;

    // The level, the window itself and the curve by age bend to the steps, and so hide about as much variation as so
    // many steps have.
    private const double StepsSpent = 4;

    // What the parts show in common is added to the prior, which counts as so many of them.
    private const double WeightOfPrior = 2;
    private const int RoundsOfPooling = 10;

    private static readonly double[] Sds = [0, 0.02, 0.04, 0.07, 0.1, 0.14, 0.2, 0.28, 0.4, 0.56, 0.8, 1.1];
    private static readonly (double Value, double Chance)[] Correlations = [(0, 0.8), (0.6, 0.12), (0.9, 0.08)];
    private static readonly Guess[] Guesses = [.. AllGuesses()];

    /// <summary>For steps in time.</summary>
    public static double[] Prior { get; } = Array.ConvertAll(Guesses, guess => guess.Chance);

    /// <summary>For values, which have no neighbours.</summary>
    public static double[] PriorOfValues { get; } =
        Normalised(Array.ConvertAll(Guesses, guess => guess.Correlation == 0 ? guess.Chance : 0));

    /// <summary>Of each guess, as a share of the greatest.</summary>
    public static double[] Likelihoods(Tally residuals)
    {
        var departures = Spans.Tabulate(residuals.Count, step =>
            Departure(residuals.Observed[step], residuals.Expected[step])
        );
        var centre = Centre(departures, residuals.Expected);
        var logs = Array.ConvertAll(Guesses, guess => LogLikelihood(departures, centre, residuals.Expected, guess));
        var best = logs.Max();
        return Array.ConvertAll(logs, log => Math.Exp(log - best));
    }

    /// <summary>
    /// For each of some parts, the prior that the others' likelihoods give; and last, that of them all.
    /// </summary>
    public static double[][] PooledPriors(double[][] likelihoods)
    {
        var common = Prior;
        double[][] posteriors = [];
        double[] Pool(int leftOut)
        {
            var sum = Array.ConvertAll(Prior, chance => WeightOfPrior * chance);
            foreach (var posterior in posteriors.Where((_, part) => part != leftOut))
            {
                Spans.AddScaled(sum, posterior, 1);
            }

            return Normalised(sum);
        }

        for (var round = 0; round < RoundsOfPooling; round++)
        {
            posteriors = Array.ConvertAll(likelihoods, ofPart => Posterior(common, ofPart));
            common = Pool(leftOut: -1);
        }

        return Spans.Tabulate(likelihoods.Length + 1, Pool);
    }

    /// <param name="residuals">From which the variation is learned.</param>
    /// <param name="prior">The chance of each guess before them.</param>
    /// <param name="contrast">How much each step's logarithm adds to the window's log-ratio.</param>
    public static Spread SpreadOf(Tally residuals, double[] prior, double[] contrast)
    {
        var understated = 1 + (StepsSpent / Math.Max(StepsSpent, residuals.Count));
        var variances = Array.ConvertAll(Guesses, guess => understated * VarianceOf(contrast, guess));
        return new Spread(Posterior(prior, Likelihoods(residuals)), variances);
    }

    /// <summary>
    /// A window's statistic, cut down to what it is worth amid the variation. The chance of so large a statistic S is
    /// about exp(−S), so the guesses are averaged on that scale.
    /// </summary>
    /// <param name="statistic">What it is worth if there is only chance.</param>
    /// <param name="observed">The claims in the window.</param>
    /// <param name="expected">Those expected.</param>
    /// <param name="spreads">Along each axis. The doubt in all but the widest matters little.</param>
    public static double Allow(double statistic, double observed, double expected, IReadOnlyList<Spread> spreads)
    {
        var plain = Kulldorff.Deviance(observed, expected);
        if (!(plain > 0 && statistic > 0))
        {
            return 0;
        }

        var widest = spreads.MaxBy(spread => spread.Mean)!;
        var others = spreads.Sum(spread => spread.Mean) - widest.Mean;
        var logs = Spans.Tabulate(Guesses.Length, guess =>
            Math.Log(widest.Chances[guess])
            - (statistic * Deviance(observed, expected, widest.Variances[guess] + others) / plain)
        );
        var largest = logs.Max();
        return -(largest + Math.Log(logs.Sum(log => Math.Exp(log - largest))));
    }

    // The least, over the window's own logarithm u, of the Poisson deviance from e·exp(u) and of u²/(2·variance).
    private static double Deviance(double observed, double expected, double variance)
    {
        const int Steps = 12;
        const double Negligible = 1e-12;
        if (variance < Negligible)
        {
            return Kulldorff.Deviance(observed, expected);
        }

        // The slope is convex, so Newton's steps settle from above.
        var shift = observed > expected ? Math.Log(observed / expected) : 0;
        for (var step = 0; step < Steps; step++)
        {
            var mean = expected * Math.Exp(shift);
            shift -= (mean - observed + (shift / variance)) / (mean + (1 / variance));
        }

        return Kulldorff.Deviance(observed, expected * Math.Exp(shift)) + (shift * shift / (2 * variance));
    }

    // Anscombe's (1948) root, 2·(√(o + ⅜) − √(e + ⅛))/√e for o claims where e were expected. It has the variance 1/e by
    // chance, and is about the logarithm of the ratio. Not a number where too few were expected.
    private static double Departure(double observed, double expected) =>
        expected >= FewestExpected
            ? 2 * (Math.Sqrt(observed + 0.375) - Math.Sqrt(expected + 0.125)) / Math.Sqrt(expected)
            : double.NaN;

    // The median, in which a step counts less if chance can move it far.
    private static double Centre(double[] departures, double[] expected)
    {
        var steps = Enumerable.Range(0, departures.Length).Where(step => !double.IsNaN(departures[step]));
        var ordered = steps.OrderBy(step => departures[step]).ToList();
        double Weight(int step) => 1 / Math.Sqrt((1 / expected[step]) + (TypicalSd * TypicalSd));
        var left = ordered.Sum(Weight) / 2;
        foreach (var step in ordered)
        {
            left -= Weight(step);
            if (left <= 0)
            {
                return departures[step];
            }
        }

        return 0;
    }

    // By Kalman's filter, in which a step moves the state only as far as it is no outlier.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LogLikelihood(double[] departures, double centre, double[] expected, Guess guess)
    {
        static double Density(double miss, double variance) =>
            Math.Exp(-miss * miss / (2 * variance)) / Math.Sqrt(variance);

        var steady = guess.Sd * guess.Sd;
        var state = 0.0;
        var doubt = steady;
        var sum = 0.0;
        for (var step = 0; step < departures.Length; step++)
        {
            if (!double.IsNaN(departures[step]))
            {
                var miss = departures[step] - centre - state;
                var variance = doubt + (1 / expected[step]);
                var usual = (1 - ChanceOfOutlier) * Density(miss, variance);
                var any =
                    usual + (ChanceOfOutlier * Density(miss, variance + Math.Max(VarianceOfOutlier, miss * miss)));
                var gain = usual / any * doubt / variance;
                sum += Math.Log(any);
                state += gain * miss;
                doubt *= 1 - gain;
            }

            state *= guess.Correlation;
            doubt = steady + (guess.Correlation * guess.Correlation * (doubt - steady));
        }

        return sum;
    }

    // τ²·Σ c_i·c_j·ρ^|i − j|, with τ the deviation, ρ the correlation and c the contrast.
    private static double VarianceOf(double[] contrast, Guess guess)
    {
        var sum = 0.0;
        var carried = 0.0;
        foreach (var weight in contrast)
        {
            sum += weight * (weight + (2 * carried));
            carried = guess.Correlation * (carried + weight);
        }

        return guess.Sd * guess.Sd * Math.Max(0, sum);
    }

    private static double[] Posterior(double[] prior, double[] likelihoods) =>
        Normalised([.. prior.Zip(likelihoods, (chance, likelihood) => chance * Math.Max(likelihood, 1e-200))]);

    private static double[] Normalised(double[] weights)
    {
        var sum = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / sum);
    }

    private static IEnumerable<Guess> AllGuesses()
    {
        double ChanceAbove(int at) => at + 1 < Sds.Length ? Math.Exp(-(Sds[at] + Sds[at + 1]) / 2 / TypicalSd) : 0;
        var varied =
            from at in Enumerable.Range(1, Sds.Length - 1)
            from correlation in Correlations
            let chance = (ChanceAbove(at - 1) - ChanceAbove(at)) / ChanceAbove(0)
            select new Guess(Sds[at], correlation.Value, (1 - ChanceOfNone) * chance * correlation.Chance);
        return varied.Prepend(new Guess(0, 0, ChanceOfNone));
    }

    private readonly record struct Guess(double Sd, double Correlation, double Chance);
}
