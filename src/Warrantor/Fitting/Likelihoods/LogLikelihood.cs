using System.Runtime.CompilerServices;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Fitting.Likelihoods;

/// <summary>
/// With h the hazard and H its integral, ln L = Σ ln h(failure) − Σ H(exit) + Σ H(entry) + Σ ln P(span). A first
/// failure in a span (a, b] exits at a and has P = 1 − exp(H(a) − H(b)); a repeated one has P = H(b) − H(a).
/// </summary>
internal static class LogLikelihood
{
    // Late entry subtracts one large hazard from another; past this ratio, rounding alone could make a peak.
    private const double MostCancellation = 1e9;

    /// <summary>Of the ages as they were written, for a lifetime in the terms' unit. −∞ if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Of(AgeTerms terms, Lifetime? lifetime)
    {
        if (lifetime is null)
        {
            return double.NegativeInfinity;
        }

        var sum = -terms.ExactFailures * Math.Log(terms.Unit);
        foreach (var (age, weight) in terms.Failures)
        {
            sum += weight * lifetime.LogHazard(age);
        }

        var exposure = 0.0;
        var magnitude = 0.0;
        foreach (var (age, weight) in terms.Exits)
        {
            var term = weight * lifetime.CumulativeHazard(age);
            exposure += term;
            magnitude += Math.Abs(term);
        }

        var hazards = Array.ConvertAll(terms.SpanEnds, lifetime.CumulativeHazard);
        foreach (var (from, to, count) in terms.Spans)
        {
            var gained = hazards[to] - hazards[from];
            sum += count * (terms.Recurring ? Math.Log(gained) : LogSpace.LogComplement(-gained));
        }

        var isPrecise = magnitude <= MostCancellation * (1 + Math.Abs(exposure));
        return isPrecise && double.IsFinite(sum - exposure) ? sum - exposure : double.NegativeInfinity;
    }

    /// <summary>The derivative in each of the hazard's coordinates. NaN if there is no hazard.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Gradient(AgeTerms terms, IHazard? hazard, int coordinates)
    {
        var gradient = new double[coordinates];
        if (hazard is null)
        {
            Array.Fill(gradient, double.NaN);
            return gradient;
        }

        var slopes = new double[coordinates];
        foreach (var (age, weight) in terms.Failures)
        {
            hazard.LogHazard(age, slopes);
            Spans.AddScaled(gradient, slopes, weight);
        }

        foreach (var (age, weight) in terms.Exits)
        {
            hazard.CumulativeHazard(age, slopes);
            Spans.AddScaled(gradient, slopes, -weight);
        }

        AddSpans(gradient, terms, hazard);
        return gradient;
    }

    // With G = H(b) − H(a), d ln P = dG / (exp(G) − 1) for a first failure, and dG / G for a repeated one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddSpans(double[] gradient, AgeTerms terms, IHazard hazard)
    {
        var ends = terms.SpanEnds;
        var width = gradient.Length;
        var hazards = new double[ends.Length];
        var slopes = new double[ends.Length * width];
        for (var end = 0; end < ends.Length; end++)
        {
            if (ends[end] > 0)
            {
                hazards[end] = hazard.CumulativeHazard(ends[end], slopes.AsSpan(end * width, width)).Value;
            }
        }

        foreach (var (from, to, count) in terms.Spans)
        {
            var gained = hazards[to] - hazards[from];
            var factor = count / (terms.Recurring ? gained : LogSpace.ExpM1(gained));

            // A failure that is certain adds nothing, even where H(b) and its slopes have overflowed.
            if (factor == 0)
            {
                continue;
            }

            for (var i = 0; i < width; i++)
            {
                gradient[i] += factor * (slopes[(to * width) + i] - slopes[(from * width) + i]);
            }
        }
    }
}
