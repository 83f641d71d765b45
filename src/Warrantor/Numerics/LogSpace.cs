namespace Warrantor.Numerics;

/// <summary>Logarithms and exponentials that keep small arguments, which <see cref="double.LogP1"/> loses.</summary>
internal static class LogSpace
{
    /// <summary>ln(1 + x), by Kahan's correction for the rounding of 1 + x.</summary>
    public static double Log1P(double x)
    {
        var rounded = 1 + x;
        return rounded == 1 ? x
            : x > 1 ? Math.Log(rounded)
            : Math.Log(rounded) * x / (rounded - 1);
    }

    /// <summary>exp(x) − 1, by the same correction.</summary>
    public static double ExpM1(double x)
    {
        var rounded = Math.Exp(x);
        return rounded == 1 ? x
            : Math.Abs(x) > 0.5 ? rounded - 1
            : (rounded - 1) * x / Math.Log(rounded);
    }

    /// <summary>ln(1 − exp(x)) for x ≤ 0.</summary>
    public static double LogComplement(double x) => x > -0.693 ? Math.Log(-ExpM1(x)) : Log1P(-Math.Exp(x));

    /// <summary>ln(exp(x) + exp(y)).</summary>
    public static double LogSum(double x, double y)
    {
        var larger = Math.Max(x, y);
        return double.IsInfinity(larger) ? larger : larger + Log1P(Math.Exp(-Math.Abs(x - y)));
    }

    /// <summary>1/(1 + exp(−x)): the chance whose log odds are x.</summary>
    public static double Logistic(double x) => 1 / (1 + Math.Exp(-x));

    /// <summary>ln(1 + exp(x)).</summary>
    public static double Softplus(double x) => Math.Max(x, 0) + Log1P(Math.Exp(-Math.Abs(x)));
}
