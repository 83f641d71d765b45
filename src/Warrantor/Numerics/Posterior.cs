namespace Warrantor.Numerics;

/// <summary>A draw of a model's parameters.</summary>
/// <param name="At">The parameters.</param>
/// <param name="LogDensity">The log of the density from which they were drawn, less that at the peak.</param>
internal readonly record struct PosteriorDraw(double[] At, double LogDensity);

/// <summary>
/// What the data leave open of a model's parameters: a normal law about their peak, in any dimension.
/// </summary>
/// <param name="Peak">The best estimate.</param>
/// <param name="Information">The curvature there, which is the inverse of the covariance.</param>
internal sealed record Posterior(double[] Peak, Cholesky Information)
{
    /// <summary>
    /// Standard normal variates, with a row for each dimension and a column for each draw. Draw 0 is all zeros, and
    /// the others come in opposite pairs, which halves the work and steadies the means.
    /// </summary>
    public static double[][] StandardDraws(int dimensions, int draws, ulong key) =>
        Spans.Tabulate(dimensions, dimension =>
        {
            var random = new RandomStream(RandomStream.Key(key, dimension));
            var row = new double[draws];
            for (var draw = 1; draw < draws; draw++)
            {
                row[draw] = draw % 2 == 1 ? MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1) : -row[draw - 1];
            }

            return row;
        });

    /// <summary>A row for each parameter and a column for each draw. Draw 0 is the peak.</summary>
    public double[][] Draws(int draws, ulong key)
    {
        var rows = StandardDraws(Peak.Length, draws, key);
        Information.DivideByTranspose(rows);
        foreach (var (row, peak) in rows.Zip(Peak))
        {
            for (var draw = 0; draw < draws; draw++)
            {
                row[draw] += peak;
            }
        }

        return rows;
    }

    /// <summary>
    /// Draws for importance sampling, which are spread evenly in the first few dimensions and at random in any others.
    /// </summary>
    /// <param name="draws">How many.</param>
    /// <param name="key">Names their random numbers.</param>
    /// <param name="widening">Multiplies their distance from the peak.</param>
    public PosteriorDraw[] EvenDraws(int draws, ulong key, double widening)
    {
        var rows = StandardDraws(Peak.Length, draws, key);
        var even = new EvenSequence(key);
        for (var dimension = 0; dimension < Math.Min(rows.Length, EvenSequence.ParameterDimensions); dimension++)
        {
            rows[dimension] = Spans.Tabulate(draws, draw => NormalTail.Quantile(even.At(dimension, draw)));
        }

        var logDensities = Spans.Tabulate(draws, draw => -rows.Sum(row => row[draw] * row[draw]) / 2);
        Information.DivideByTranspose(rows);
        double[] Parameters(int draw) => Spans.Tabulate(Peak.Length, i => Peak[i] + (widening * rows[i][draw]));
        return Spans.Tabulate(draws, draw => new PosteriorDraw(Parameters(draw), logDensities[draw]));
    }

    /// <summary>Of a function of the parameters that has this gradient at the peak: the delta method.</summary>
    public double StandardError(double[] gradient) => Math.Sqrt(Spans.Dot(gradient, Information.Solve(gradient)));
}
