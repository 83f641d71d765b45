namespace Warrantor.Tests.Support;

internal static class Close
{
    public static void Relative(double expected, double actual, double tolerance, string what = "") =>
        Assert.True(
            Math.Abs(actual - expected) <= tolerance * Math.Abs(expected),
            $"{what} expected {expected:R}, got {actual:R}: "
                + $"off by {Math.Abs((actual / expected) - 1):G2}, more than {tolerance}"
        );

    public static void Absolute(double expected, double actual, double tolerance, string what = "") =>
        Assert.True(
            Math.Abs(actual - expected) <= tolerance,
            $"{what} expected {expected:R}, got {actual:R}: off by more than {tolerance:G3}"
        );
}
