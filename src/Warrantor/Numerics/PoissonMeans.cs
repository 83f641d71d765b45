using MathNet.Numerics.Distributions;

namespace Warrantor.Numerics;

internal static class PoissonMeans
{
    /// <summary>The means of a Poisson count that make it neither too high nor too low (Garwood, 1936).</summary>
    public static Interval Of(long count, double level)
    {
        // With more, Wilson and Hilferty's cube is as good, and far quicker.
        const int MostExact = 100;
        static double Quantile(double shape, double chance) =>
            shape <= MostExact
                ? Gamma.InvCDF(shape, 1, chance)
                : shape * Math.Pow(1 - (1 / (9 * shape)) + (Normal.InvCDF(0, 1, chance) / (3 * Math.Sqrt(shape))), 3);
        var tail = (1 - level) / 2;
        return new Interval(count == 0 ? 0 : Quantile(count, tail), Quantile(count + 1, 1 - tail));
    }
}
