using Warrantor.Numerics;

namespace Warrantor.Rates;

/// <summary>One term of a rate's logarithm: a value for each level of an axis, made of some wiggles.</summary>
internal sealed class Effect
{
    // Keeps the covariance of smooth wiggles invertible.
    private const double Jitter = 1e-6;

    // No rate moves by more than this in its logarithm in one step.
    private const double MostSd = 3;

    private readonly double[][][] matrices;

    public Effect(Axis axis, Wiggle[] wiggles)
    {
        Axis = axis;
        Wiggles = wiggles;
        Sds = Array.ConvertAll(wiggles, wiggle => wiggle.TypicalSd);
        matrices = Array.ConvertAll(wiggles, wiggle => wiggle.Matrix(axis.Points));
        Precision = Factor(matrices).Inverse();
    }

    public Axis Axis { get; }

    public Wiggle[] Wiggles { get; }

    /// <summary>Each wiggle's standard deviation, as learned so far.</summary>
    public double[] Sds { get; private set; }

    /// <summary>The inverse of the covariance of its levels before the data.</summary>
    public double[][] Precision { get; private set; }

    /// <summary>The logarithm of the prior's constant factor, times the prior on the standard deviations.</summary>
    public double LogWeight
    {
        get
        {
            static double Penalty(Wiggle wiggle, double sd) =>
                wiggle.IsLearned ? Math.Log(sd) + (Math.Pow(wiggle.TypicalSd / sd, 2) / 2) : 0;
            return -(Factor(matrices).LogDeterminant / 2) - Wiggles.Zip(Sds, Penalty).Sum();
        }
    }

    /// <summary>A copy that can go on learning on its own.</summary>
    public Effect Copy()
    {
        var copy = (Effect)MemberwiseClone();
        copy.Sds = [.. Sds];
        return copy;
    }

    /// <summary>
    /// Moves each variance towards that which makes the data likeliest, and gives the largest change in a logarithm.
    /// With K a wiggle's covariance, P the precision, u the levels, V their covariance given the data, α = P·u and
    /// s the typical deviation, σ² ← (σ⁴·αᵀKα + s²) / (σ²·tr(K·(P − P·V·P)) + 1). This is the update of Fellner (1986)
    /// and Schall (1991) with a prior worth one observation, so the data switch each wiggle on or off.
    /// </summary>
    public double Learn(ReadOnlySpan<double> levels, double[][] covariance)
    {
        var weights = Matrices.Times(Precision, levels);
        var unexplained = Matrices.Sandwich(Precision, covariance);
        var largest = 0.0;
        foreach (var at in Enumerable.Range(0, Wiggles.Length).Where(at => Wiggles[at].IsLearned))
        {
            var variance = Sds[at] * Sds[at];
            var size = variance * variance * Spans.Dot(weights, Matrices.Times(matrices[at], weights));
            var freedom =
                variance
                * (
                    Matrices.TraceOfProduct(matrices[at], Precision)
                    - Matrices.TraceOfProduct(matrices[at], unexplained)
                );
            var typical = Wiggles[at].TypicalSd;
            var learned = Math.Min(
                MostSd,
                Math.Sqrt((Math.Max(0, size) + (typical * typical)) / (Math.Max(0, freedom) + 1))
            );
            largest = Math.Max(largest, Math.Abs(Math.Log(learned / Sds[at])));
            Sds[at] = learned;
        }

        Precision = Factor(matrices).Inverse();
        return largest;
    }

    /// <summary>
    /// By how many standard errors the data would move each of some further wiggles from 0, by a score test.
    /// </summary>
    public double[] Pulls(double[] levels, double[][] covariance, IEnumerable<Wiggle> others)
    {
        var weights = Matrices.Times(Precision, levels);
        var unexplained = Matrices.Sandwich(Precision, covariance);
        double PullOf(Wiggle wiggle)
        {
            var matrix = wiggle.Matrix(Axis.Points);
            var information = Matrices.TraceOfProduct(matrix, Precision) - Matrices.TraceOfProduct(matrix, unexplained);
            var score = Spans.Dot(weights, Matrices.Times(matrix, weights));
            return Math.Sqrt(Math.Max(0, score) / (information + Math.Pow(wiggle.TypicalSd, -2)));
        }

        return [.. others.Select(PullOf)];
    }

    /// <summary>Draws of the levels that a longer axis adds, given draws of those that were fitted.</summary>
    /// <param name="fitted">A row of draws for each level that was fitted.</param>
    /// <param name="longer">A copy of the axis, with more levels.</param>
    /// <param name="shocks">A row of standard variates for each level that it adds.</param>
    public double[][] Extend(double[][] fitted, Axis longer, double[][] shocks)
    {
        if (shocks.Length == 0)
        {
            return fitted;
        }

        // All the levels are L·z, with L·Lᵀ their covariance. The fitted ones settle the first of the z.
        var factor = Factor(Array.ConvertAll(Wiggles, wiggle => wiggle.Matrix(longer.Points)));
        var settled = Array.ConvertAll(fitted, row => row.ToArray());
        factor.DivideByFactor(settled);
        double[][] all = [.. settled, .. shocks];
        var added = Matrices.Zeros(shocks.Length, shocks[0].Length);
        for (var level = 0; level < added.Length; level++)
        {
            var weights = factor.Row(fitted.Length + level);
            for (var earlier = 0; earlier < weights.Length; earlier++)
            {
                Spans.AddScaled(added[level], all[earlier], weights[earlier]);
            }
        }

        return [.. fitted, .. added];
    }

    /// <summary>The part of the levels that one wiggle accounts for, at any point.</summary>
    public double PartOf(int wiggle, ReadOnlySpan<double> levels, double point)
    {
        var weights = Matrices.Times(Precision, levels);
        return Sds[wiggle]
            * Sds[wiggle]
            * weights.Select((weight, level) => weight * Wiggles[wiggle].Covariance(point, Axis.Points[level])).Sum();
    }

    private Cholesky Factor(double[][][] ofWiggles)
    {
        var size = ofWiggles[0].Length;
        var covariance = Matrices.Zeros(size, size);
        for (var level = 0; level < size; level++)
        {
            for (var wiggle = 0; wiggle < Sds.Length; wiggle++)
            {
                Spans.AddScaled(covariance[level], ofWiggles[wiggle][level], Sds[wiggle] * Sds[wiggle]);
            }

            covariance[level][level] += Jitter * Math.Max(1, Jitter * covariance[level][level]);
        }

        return Cholesky.Of(covariance) ?? throw NoAnswerException.Overflow();
    }
}
