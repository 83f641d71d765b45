using System.Runtime.CompilerServices;
using Warrantor.Fitting.Likelihoods;
using Warrantor.Fitting.Models;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>A function of the log of the age. Any thread may use it.</summary>
internal interface ITermCurve
{
    /// <summary>Overwrites a <see cref="Jet"/>.</summary>
    void At(double logAge, Span<double> jet);
}

/// <summary>
/// What one unit adds to the log-likelihood at one point of a model: ln(t·h) if it fails, and −H if it leaves. The
/// second derivatives are central differences of the model's own slopes.
/// </summary>
internal sealed class ExactCurve(NearbyHazards hazards, bool fails, bool leaves) : ITermCurve
{
    private readonly Jet layout = new(1 + hazards.Above.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void At(double logAge, Span<double> jet)
    {
        const double Step = NearbyHazards.Step;
        var variables = layout.Variables;
        Span<double> above = stackalloc double[variables];
        Span<double> below = stackalloc double[variables];
        jet[Jet.Value] = Slopes(hazards.Centre, logAge, jet.Slice(Jet.Slope(0), variables));
        for (var moved = 0; moved < variables; moved++)
        {
            var isAge = moved == 0;
            Slopes(isAge ? hazards.Centre : hazards.Above[moved - 1], isAge ? logAge + Step : logAge, above);
            Slopes(isAge ? hazards.Centre : hazards.Below[moved - 1], isAge ? logAge - Step : logAge, below);
            for (var other = moved; other < variables; other++)
            {
                jet[layout.Bend(other, moved)] = (above[other] - below[other]) / (2 * Step);
            }
        }
    }

    public double ValueAt(double logAge) => Slopes(hazards.Centre, logAge, stackalloc double[layout.Variables]);

    /// <summary>Overwrites the slopes, and returns the value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Slopes(IHazard hazard, double logAge, Span<double> slopes)
    {
        var age = Math.Exp(logAge);
        var value = 0.0;
        slopes.Clear();
        if (fails)
        {
            var rate = hazard.LogHazard(age, slopes[1..]);
            value = rate.Value + logAge;
            slopes[0] = rate.PerLogAge + 1;
        }

        if (leaves)
        {
            Span<double> own = stackalloc double[slopes.Length - 1];
            var worn = hazard.CumulativeHazard(age, own);
            value -= worn.Value;
            slopes[0] -= worn.PerLogAge;
            Spans.AddScaled(slopes[1..], own, -1);
        }

        return value;
    }
}

/// <summary>A model's hazard at one point, and a step either side of it in each coordinate.</summary>
internal sealed record NearbyHazards(IHazard Centre, IHazard[] Above, IHazard[] Below)
{
    public const double Step = 1e-4;

    /// <summary>Null if any is outside the model.</summary>
    public static NearbyHazards? Of(LifetimeModel model, double[] at)
    {
        IHazard[] Moved(double by) =>
            [.. Spans.Tabulate(at.Length, i => model.HazardAt(Newton.Moved(at, i, by))).OfType<IHazard>()];
        var above = Moved(Step);
        var below = Moved(-Step);
        var isInside = above.Length == at.Length && below.Length == at.Length;
        return isInside && model.HazardAt(at) is { } centre ? new NearbyHazards(centre, above, below) : null;
    }
}

/// <summary>A curve from a table, so that a million rows cost the same under any family.</summary>
internal sealed class TabledCurve : ITermCurve
{
    private const int FewestCells = 256;

    // A node costs about as much as a row does without a table.
    private const int RowsForEachCell = 4;

    // Of 1 plus the value. No unit is left at an age whose value is past the second.
    private const double Tolerance = 1e-10;
    private const double LargestValue = 1e3;

    private readonly double[] jets;
    private readonly int length;
    private readonly int cells;
    private readonly double start;
    private readonly double step;

    private TabledCurve(ExactCurve exact, Jet layout, Interval logAges, int cells)
    {
        this.cells = cells;
        length = layout.Length;
        start = logAges.Lower;
        step = (logAges.Upper - logAges.Lower) / cells;
        jets = new double[(cells + 1) * length];
        for (var node = 0; node <= cells; node++)
        {
            exact.At(start + (node * step), jets.AsSpan(node * length, length));
        }
    }

    /// <summary>The coarsest table that is accurate, or the curve itself if a table would save no work.</summary>
    public static ITermCurve IfQuicker(ExactCurve exact, Jet layout, Interval logAges, int rows)
    {
        for (var cells = FewestCells; cells * RowsForEachCell < rows && logAges.Upper > logAges.Lower; cells *= 2)
        {
            var table = new TabledCurve(exact, layout, logAges, cells);
            if (table.Follows(exact))
            {
                return table;
            }
        }

        return exact;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void At(double logAge, Span<double> jet) =>
        Stencil.At((logAge - start) / step, cells).InterpolateRows(jets, jet[..length]);

    private bool Follows(ExactCurve exact)
    {
        Span<double> jet = stackalloc double[length];
        for (var cell = 0; cell < cells; cell++)
        {
            var logAge = start + ((cell + 0.5) * step);
            var value = exact.ValueAt(logAge);
            At(logAge, jet);
            if (
                Math.Abs(value) < LargestValue
                && !(Math.Abs(jet[Jet.Value] - value) <= Tolerance * (1 + Math.Abs(value)))
            )
            {
                return false;
            }
        }

        return true;
    }
}
