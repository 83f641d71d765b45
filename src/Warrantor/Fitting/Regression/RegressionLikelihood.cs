using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Warrantor.Fitting.Models;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>
/// Accelerated failure times: a unit with covariates x lives exp(Σ b·x) times as long as one of the baseline. The
/// coordinates are the baseline model's, and then the b. One pass over the terms gives the value and both derivatives.
/// </summary>
/// <param name="model">The baseline.</param>
/// <param name="design">The covariates.</param>
/// <param name="terms">The data, without the units of any level that has no failures.</param>
/// <param name="unit">The age that the baseline counts as 1.</param>
/// <param name="run">The threads.</param>
internal sealed class RegressionLikelihood(
    LifetimeModel model,
    Design design,
    KeptTerms terms,
    double unit,
    RunOptions run
) : IModelLikelihood
{
    // The terms are summed in pieces that do not depend on the threads, so neither does the result.
    private const int TermsInPiece = 1 << 15;

    // Past this, an age moved to the given conditions may overflow.
    private const double LargestShift = 200;

    private readonly Jet layout = new(1 + model.Parameters.Count);
    private readonly double logUnit = Math.Log(unit);
    private readonly double[] shifts = new double[terms.All.Count];
    private readonly Lock gate = new();
    private Pass? latest;

    public long Cost => terms.All.Count;

    /// <summary>Added to the shift at the given conditions, for levels whose own shifts are only bounds.</summary>
    public double ShiftOfBounds { get; set; }

    private int OwnCount => model.Parameters.Count;

    private int Pieces => (terms.All.Count + TermsInPiece - 1) / TermsInPiece;

    // A failure's term is ln(t·h), since t·h is the same at the real age as at the shifted one.
    public double Value(double[] at) =>
        SumsAt(at)?.Value - terms.LogAgesOfFailures is { } value && double.IsFinite(value)
            ? value
            : double.NegativeInfinity;

    public double[] Gradient(double[] at) => SumsAt(at)?.Gradient() ?? Array.ConvertAll(at, _ => double.NaN);

    public double[][] Curvature(double[] at) => SumsAt(at)?.Curvature() ?? Array.ConvertAll(at, _ => Gradient(at));

    public Interval? RangeOf(int variable) => variable < OwnCount ? model.Parameters[variable].Range : null;

    /// <summary>That at the given conditions.</summary>
    public FailureLaw? LawAt(double[] at)
    {
        var shift = design.ShiftAtGiven(at[OwnCount..]) + ShiftOfBounds;
        try
        {
            return Math.Abs(shift) < LargestShift && BaselineAt(at) is { } baseline
                ? new(baseline.Scaled(Math.Exp(shift)))
                : null;
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    /// <summary>The lifetime of a unit that no covariate shifts.</summary>
    public Lifetime? BaselineAt(double[] at) => model.HazardAt(at.AsSpan(0, OwnCount))?.Lifetime.Scaled(unit);

    private RegressionSums? SumsAt(double[] at)
    {
        lock (gate)
        {
            if (latest is null || !latest.At.AsSpan().SequenceEqual(at))
            {
                var hazards = NearbyHazards.Of(model, at[..OwnCount]);
                latest = new Pass([.. at], hazards is null ? null : Sum(hazards, at[OwnCount..]));
            }

            return latest.Sums;
        }
    }

    private RegressionSums Sum(NearbyHazards hazards, double[] coefficients)
    {
        int[] pieces = [.. Enumerable.Range(0, Pieces)];
        var ranges = Workers.Map(pieces, run, piece => Shift(piece, coefficients));
        var logAges = new Interval(ranges.Min(range => range.Lower), ranges.Max(range => range.Upper));
        ITermCurve CurveOf(bool fails, bool leaves) =>
            TabledCurve.IfQuicker(new ExactCurve(hazards, fails, leaves), layout, logAges, terms.All.Count);
        var exit = CurveOf(fails: false, leaves: true);
        var failure = CurveOf(fails: true, leaves: !terms.Recurring);
        return Workers.Map(pieces, run, piece => Sum(piece, exit, failure)).Aggregate((all, more) => all.Add(more));
    }

    private Range PlacesOf(int piece) => (piece * TermsInPiece)..Math.Min(terms.All.Count, (piece + 1) * TermsInPiece);

    /// <summary>Works out a piece's shifts, and returns the range of its shifted log ages.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Interval Shift(int piece, double[] coefficients)
    {
        var own = CollectionsMarshal.AsSpan(terms.All)[PlacesOf(piece)];
        var ownShifts = shifts.AsSpan(PlacesOf(piece));
        var lowest = double.PositiveInfinity;
        var highest = double.NegativeInfinity;
        for (var at = 0; at < own.Length; at++)
        {
            ref var term = ref own[at];
            var shift = ownShifts[at] = logUnit + design.ShiftOf(term.Origin, coefficients);
            var earliest = term.Kind == TermKind.Span && double.IsFinite(term.LogStart) ? term.LogStart : term.LogAge;
            lowest = earliest - shift < lowest ? earliest - shift : lowest;
            highest = term.LogAge - shift > highest ? term.LogAge - shift : highest;
        }

        return new Interval(lowest, highest);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RegressionSums Sum(int piece, ITermCurve exit, ITermCurve failure)
    {
        var own = CollectionsMarshal.AsSpan(terms.All)[PlacesOf(piece)];
        var ownShifts = shifts.AsSpan(PlacesOf(piece));
        var sums = new RegressionSums(layout, design);
        var jet = new double[layout.Length];
        var atStart = new double[layout.Length];
        for (var at = 0; at < own.Length; at++)
        {
            ref var term = ref own[at];
            (term.Kind == TermKind.Failure ? failure : exit).At(term.LogAge - ownShifts[at], jet);
            if (term.Kind == TermKind.Span)
            {
                if (double.IsFinite(term.LogStart))
                {
                    exit.At(term.LogStart - ownShifts[at], atStart);
                    Spans.AddVectors(jet, atStart, -1);
                }

                ToSpan(jet);
            }

            sums.Add(term.Origin, term.Weight, jet);
        }

        return sums;
    }

    // From the jet of L = H(start) − H(end) to that of ln(1 − exp(L)) for a first failure, or ln(−L) for a repeated
    // one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ToSpan(Span<double> jet)
    {
        var lost = jet[Jet.Value];
        if (terms.Recurring)
        {
            layout.Chain(jet, Math.Log(-lost), 1 / lost, -1 / (lost * lost));
            return;
        }

        var slope = -1 / LogSpace.ExpM1(-lost);
        if (slope == 0)
        {
            // The failure is certain, and H(end) may have overflowed.
            jet.Clear();
            return;
        }

        layout.Chain(jet, LogSpace.LogComplement(lost), slope, slope * (1 - slope));
    }

    private sealed record Pass(double[] At, RegressionSums? Sums);
}
