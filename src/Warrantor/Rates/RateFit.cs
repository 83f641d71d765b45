using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Rates;

/// <summary>A count that is Poisson, with a mean of its exposure times the rate at its levels.</summary>
internal readonly record struct Count(ByEffect<int> Levels, double Exposure, double Events);

/// <summary>
/// Fits ln(rate) = ln(crude rate) + age + expiry + batch + calendar to counts, by penalised Newton steps.
/// </summary>
internal sealed class RateFit
{
    private const int MostRounds = 60;
    private const int MostFinalSteps = 20;
    private const int MostHalvings = 30;

    // In the logarithm of a standard deviation, and of the likelihood.
    private const double SettledSd = 0.01;
    private const double SettledGain = 1e-8;

    private readonly Count[] counts;
    private readonly Effect[] effects;
    private readonly int[] starts;
    private double[] levels;

    private RateFit(ByEffect<Effect> effects, Count[] counts, double crudeRate, CancellationToken cancellation)
    {
        Effects = effects;
        CrudeRate = crudeRate;
        this.counts = counts;
        this.effects = effects.ToArray();
        starts = Spans.Tabulate(this.effects.Length + 1, at => this.effects.Take(at).Sum(effect => effect.Axis.Count));
        levels = new double[starts[^1]];
        for (var round = 0; round < MostRounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            var step = Climb();

            // Far from the peak, the curvature says little of the variances.
            if (step.Gain < levels.Length && Learn(step.Information.Inverse()) < SettledSd)
            {
                break;
            }
        }

        var last = Climb();
        for (var step = 0; step < MostFinalSteps && last.Gain > SettledGain; step++)
        {
            last = Climb();
        }

        Posterior = new Posterior(levels, last.Information);
        LogEvidence =
            Height(levels) - (last.Information.LogDeterminant / 2) + this.effects.Sum(effect => effect.LogWeight);
    }

    public ByEffect<Effect> Effects { get; }

    public double CrudeRate { get; }

    public IReadOnlyList<Count> Counts => counts;

    /// <summary>Of the levels of all the effects, one effect after another.</summary>
    public Posterior Posterior { get; }

    /// <summary>
    /// The logarithm of the chance of the counts under these effects, less a constant, by Laplace's method.
    /// </summary>
    public double LogEvidence { get; }

    /// <param name="axes">The levels.</param>
    /// <param name="wiggles">How the rate may vary along each axis.</param>
    /// <param name="counts">The counts.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <param name="crudeRate">
    /// The rate where every effect is 0. By default, all the events over all the exposure.
    /// </param>
    public static RateFit Of(
        ByEffect<Axis> axes,
        ByEffect<Wiggle[]> wiggles,
        Count[] counts,
        CancellationToken cancellation,
        double? crudeRate = null
    ) =>
        new(
            axes.Zip(wiggles, (axis, ofAxis) => new Effect(axis, ofAxis)),
            counts,
            crudeRate ?? (counts.Sum(count => count.Events) / counts.Sum(count => count.Exposure)),
            cancellation
        );

    /// <summary>Parts a list that has something for every level into those of each effect.</summary>
    public ByEffect<T[]> Part<T>(T[] all) =>
        new(all[..starts[1]], all[starts[1]..starts[2]], all[starts[2]..starts[3]], all[starts[3]..]);

    /// <summary>The best estimate of the rate at some levels.</summary>
    public double RateAt(ByEffect<int> at) => CrudeRate * Math.Exp(LogRatio(levels, at));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LogRatio(double[] values, ByEffect<int> at) =>
        values[at.Age] + values[starts[1] + at.Expiry] + values[starts[2] + at.Batch] + values[starts[3] + at.Calendar];

    private double Learn(double[][] covariance)
    {
        var largest = 0.0;
        for (var at = 0; at < effects.Length; at++)
        {
            var own = starts[at]..starts[at + 1];
            largest = Math.Max(
                largest,
                effects[at].Learn(levels.AsSpan(own), Array.ConvertAll(covariance[own], row => row[own]))
            );
        }

        return largest;
    }

    // One Newton step, halved until it gains.
    private Step Climb()
    {
        var gradient = new double[levels.Length];
        var curvature = Matrices.Zeros(levels.Length, levels.Length);
        AddCounts(gradient, curvature);
        AddPriors(gradient, curvature);
        var information = Cholesky.Of(curvature) ?? throw NoAnswerException.Overflow();
        var direction = information.Solve(gradient);
        var before = Height(levels);
        for (var halvings = 0; halvings < MostHalvings; halvings++)
        {
            var trial = levels.ToArray();
            Spans.AddScaled(trial, direction, Math.ScaleB(1, -halvings));
            if (Height(trial) - before is >= 0 and var gain)
            {
                levels = trial;
                return new Step(information, gain);
            }
        }

        return new Step(information, 0);
    }

    // Fills the lower triangle of the curvature.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCounts(double[] gradient, double[][] curvature)
    {
        foreach (var (at, exposure, events) in counts)
        {
            var expected = exposure * RateAt(at);
            ReadOnlySpan<int> own = [at.Age, starts[1] + at.Expiry, starts[2] + at.Batch, starts[3] + at.Calendar];
            for (var i = 0; i < own.Length; i++)
            {
                gradient[own[i]] += events - expected;
                for (var j = 0; j <= i; j++)
                {
                    curvature[own[i]][own[j]] += expected;
                }
            }
        }
    }

    private void AddPriors(double[] gradient, double[][] curvature)
    {
        foreach (var (effect, start) in effects.Zip(starts))
        {
            for (var level = 0; level < effect.Axis.Count; level++)
            {
                var row = effect.Precision[level];
                gradient[start + level] -= Spans.Dot(row, levels.AsSpan(start));
                Spans.AddScaled(curvature[start + level].AsSpan(start), row, 1);
            }
        }
    }

    // The logarithm of the likelihood times the prior, less a constant.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Height(double[] values)
    {
        var height = 0.0;
        foreach (var (at, exposure, events) in counts)
        {
            var logRatio = LogRatio(values, at);
            height += (events * logRatio) - (exposure * CrudeRate * Math.Exp(logRatio));
        }

        foreach (var (effect, start) in effects.Zip(starts))
        {
            var own = values.AsSpan(start, effect.Axis.Count);
            height -= Spans.Dot(own, Matrices.Times(effect.Precision, own)) / 2;
        }

        return height;
    }

    private readonly record struct Step(Cholesky Information, double Gain);
}
