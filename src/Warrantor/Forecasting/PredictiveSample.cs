using Warrantor.Fitting;
using Warrantor.Numerics;

namespace Warrantor.Forecasting;

/// <summary>
/// Outlooks under many plausible models and parameters. Parameters are drawn about each peak and weighted by their
/// likelihood, so a skewed likelihood gives a skewed interval; each draw then yields counts with its mean and variance.
/// </summary>
internal sealed class PredictiveSample
{
    private const int Draws = 1000,
        CountsPerDraw = 4;
    private const double Widening = 1.25,
        MostWeighingWork = 6e6;

    // Kronecker sequences on these spread the draws more evenly than random numbers would.
    private static readonly double[] Irrationals =
    [
        Math.Sqrt(2),
        Math.Sqrt(3),
        Math.Sqrt(7),
        (1 + Math.Sqrt(5)) / 2,
        Math.Sqrt(11),
        Math.Sqrt(19),
    ];

    private readonly List<(Outlook Outlook, double Weight)> draws = [];
    private readonly double[] shifts;
    private readonly double level;
    private readonly RunOptions run;

    public PredictiveSample(
        Fleet fleet,
        IEnumerable<(Estimate Estimate, double Weight, Outlook Exact)> models,
        double level,
        RunOptions run
    )
    {
        var random = new RandomStream(RandomStream.Key(run.Seed, 0));
        (shifts, this.level, this.run) = (Spans.Tabulate(Irrationals.Length, _ => random.NextDouble()), level, run);
        foreach (var (estimate, weight, exact) in models)
        {
            var (count, coarse) = (
                (int)Math.Max(50, Draws * weight * (level > 0.96 ? 4 : 1)),
                fleet.Coarse(estimate.Law)
            );
            var weighs = (double)count * estimate.Cost < MostWeighingWork;
            var drawn = new (Outlook? Outlook, double Odds)[count];
            Workers.For(count, run, index =>
            {
                if (Draw(estimate, index, weighs) is ({ } law, > 1e-6 and var odds))
                {
                    drawn[index] = (
                        Project(fleet, law)?.Corrected(exact, coarse) is { } outlook
                        && outlook.Means.All(double.IsFinite)
                            ? outlook
                            : null,
                        odds
                    );
                }
            });
            LeftOut += drawn.Sum(draw => draw.Odds) is > 0 and var all
                ? weight * drawn.Where(draw => draw.Outlook is null).Sum(draw => draw.Odds) / all
                : 0;
            var kept = drawn
                .Where(draw => draw.Outlook is not null)
                .DefaultIfEmpty((Outlook: exact, Odds: 1.0))
                .ToList();
            var total = kept.Sum(draw => draw.Odds);
            draws.AddRange(kept.Select(draw => (draw.Outlook!, weight * draw.Odds / total)));
        }
    }

    /// <summary>A warning if the draws with too many claims to compute are a tenth or more of the upper tail.</summary>
    public IEnumerable<string> Warnings =>
        LeftOut < (1 - level) / 20
            ? []
            :
            [
                Text.Of(
                    $"The upper ends of the intervals are too low: {100 * LeftOut:G2} % of the plausible parameters give too many claims to compute, and were left out. Forecast fewer periods, or choose a simpler model."
                ),
            ];

    private double LeftOut { get; }

    public Prediction Claims(Outlook expected, int index) =>
        Around(expected.Means[index], (outlook, i) => Count(outlook, index, i));

    /// <summary>Given their number, the claims' present value is a gamma variate with their mean and variance.</summary>
    public Prediction Reserve(Outlook expected, ClaimCosts costs) => Around(costs.Mean * expected.Worth, (outlook, i) =>
        {
            var (claims, mean) = (Count(outlook, outlook.Reserved, i), outlook.Means[outlook.Reserved]);
            if (claims == 0 || costs.Mean == 0 || outlook.Worth == 0)
            {
                return 0;
            }

            // Squared coefficients of variation: of one claim's worth, and of the mean cost as estimated.
            var ofCost = Math.Pow(costs.Sd / costs.Mean, 2);
            var ofClaim = Math.Max(
                0,
                ((1 + ofCost) * (outlook.SquaredWorth / outlook.Worth) * (mean / outlook.Worth)) - 1
            );
            return claims
                * costs.Mean
                * outlook.Worth
                / mean
                * UnitGamma(ofClaim / claims, Even(4, i))
                * UnitGamma(ofCost / Math.Max(1, costs.Claims), Even(5, i));
        });

    // Wilson and Hilferty's (1931) quantile of a gamma of mean 1.
    private static double UnitGamma(double variance, double probability) =>
        Math.Pow(Math.Max(0, 1 - (variance / 9) + (NormalTail.Quantile(probability) * Math.Sqrt(variance / 9))), 3);

    private static Outlook? Project(Fleet fleet, FailureLaw law)
    {
        try
        {
            return fleet.Coarse(law);
        }
        catch (NoAnswerException) when (!fleet.IsExhausted)
        {
            return null;
        }
    }

    private double Even(int dimension, int index) =>
        Math.Clamp((shifts[dimension] + (index * Irrationals[dimension])) % 1, 1e-9, 1 - 1e-9);

    private double Count(Outlook outlook, int index, int sample) =>
        CountQuantile.Of(outlook.Means[index], outlook.Variances[index], Even(3, sample));

    // The prior is flat in the first two coordinates, and uniform in a share such as q.
    private (FailureLaw?, double) Draw(Estimate estimate, int index, bool weighs)
    {
        var normals = Spans.Tabulate(estimate.Peak.At.Length, dimension => NormalTail.Quantile(Even(dimension, index)));
        double[] at = [.. estimate.Peak.At];
        Spans.AddScaled(at, Newton.Times(estimate.Peak.Root, normals), weighs ? Widening : 1);
        var prior = at.Length == 3 ? Family.Logistic(at[2]) * Family.Logistic(-at[2]) : 1;
        var law = estimate.LawAt(at);
        return (
            law,
            !weighs || law is null
                ? 1
                : prior
                    * Math.Exp(
                        Math.Min(
                            5,
                            estimate.LogLikelihood(at) - estimate.Peak.Value + (Spans.Dot(normals, normals) / 2)
                        )
                    )
        );
    }

    private Prediction Around(double expected, Func<Outlook, int, double> sample)
    {
        run.Cancellation.ThrowIfCancellationRequested();
        var values = Spans.Tabulate(draws.Count * CountsPerDraw, i => sample(draws[i / CountsPerDraw].Outlook, i));
        var weights = Spans.Tabulate(values.Length, i => draws[i / CountsPerDraw].Weight);
        Array.Sort(values, weights);
        double Quantile(double probability)
        {
            var (index, left) = (0, probability * weights.Sum());
            while (index < values.Length - 1 && (left -= weights[index]) > 0)
            {
                index++;
            }

            return values[index];
        }

        return new(
            expected,
            Math.Min(expected, Quantile((1 - level) / 2)),
            Math.Max(expected, Quantile((1 + level) / 2))
        );
    }
}
