namespace Warrantor.Numerics;

/// <summary>
/// Points that fill the unit cube more evenly than random ones would: a Kronecker sequence, shifted at random. It has
/// few dimensions, because among many some pair moves almost in step for thousands of points.
/// </summary>
internal sealed class EvenSequence
{
    /// <summary>The first dimensions, which a posterior takes. The other three are for what follows a draw.</summary>
    public const int ParameterDimensions = 3;

    // Keeps a normal quantile within six standard deviations.
    private const double Margin = 1e-9;

    private static readonly double[] Steps =
    [
        Math.Sqrt(2),
        Math.Sqrt(3),
        Math.Sqrt(7),
        (1 + Math.Sqrt(5)) / 2,
        Math.Sqrt(11),
        Math.Sqrt(19),
    ];

    private readonly double[] shifts;

    public EvenSequence(ulong key)
    {
        var random = new RandomStream(key);
        shifts = Spans.Tabulate(Steps.Length, _ => random.NextDouble());
    }

    /// <summary>One coordinate of one point, strictly between 0 and 1.</summary>
    public double At(int dimension, int index) =>
        Math.Clamp((shifts[dimension] + (index * Steps[dimension])) % 1, Margin, 1 - Margin);
}
