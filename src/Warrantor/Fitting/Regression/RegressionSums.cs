using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>
/// A regression's log-likelihood over some of its terms, with the gradient and the curvature. A term depends on a
/// coefficient b only through z = ln t − Σ b·x, so d/db = −x·d/dz. The model's own coordinates come first.
/// </summary>
internal sealed class RegressionSums(Jet layout, Design design)
{
    private readonly double[] own = new double[layout.Length];

    // For each coefficient, Σ x times the terms' jets.
    private readonly double[][] byValue = Matrices.Zeros(design.Width, layout.Length);

    // The lower triangle of Σ x·xᵀ·d²/dz².
    private readonly double[][] products = Matrices.Zeros(design.Width, design.Width);

    private readonly int[] places = new int[design.Regressors.Count];
    private readonly double[] values = new double[design.Regressors.Count];

    public double Value => own[Jet.Value];

    private int OwnCount => layout.Variables - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int origin, double weight, ReadOnlySpan<double> jet)
    {
        Spans.AddVectors(own, jet, weight);
        var bend = weight * jet[layout.Bend(0, 0)];
        var count = design.Read(origin, places, values);
        for (var i = 0; i < count; i++)
        {
            Spans.AddVectors(byValue[places[i]], jet, weight * values[i]);
            var line = products[places[i]];
            var factor = bend * values[i];
            for (var j = 0; j <= i; j++)
            {
                line[places[j]] += factor * values[j];
            }
        }
    }

    public RegressionSums Add(RegressionSums other)
    {
        Spans.AddScaled(own, other.own, 1);
        for (var place = 0; place < design.Width; place++)
        {
            Spans.AddScaled(byValue[place], other.byValue[place], 1);
            Spans.AddScaled(products[place], other.products[place], 1);
        }

        return this;
    }

    public double[] Gradient() =>
        [.. own.AsSpan(Jet.Slope(1), OwnCount), .. byValue.Select(sums => -sums[Jet.Slope(0)])];

    public double[][] Curvature()
    {
        var size = OwnCount + design.Width;
        return Spans.Tabulate(size, i => Spans.Tabulate(size, j => Curvature(Math.Max(i, j), Math.Min(i, j))));
    }

    private double Curvature(int later, int earlier) =>
        later < OwnCount ? -own[layout.Bend(1 + later, 1 + earlier)]
        : earlier < OwnCount ? byValue[later - OwnCount][layout.Bend(1 + earlier, 0)]
        : -products[later - OwnCount][earlier - OwnCount];
}
