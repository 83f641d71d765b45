namespace Warrantor.Numerics;

/// <summary>A function of several variables that knows its own gradient.</summary>
internal interface ISmoothFunction
{
    /// <summary>−∞ outside the function's domain.</summary>
    double Value(double[] at);

    /// <summary>NaN outside the function's domain.</summary>
    double[] Gradient(double[] at);
}
