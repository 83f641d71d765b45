namespace Warrantor.Numerics;

/// <summary>A function of several variables that knows its own gradient.</summary>
internal interface ISmoothFunction
{
    /// <summary>−∞ outside the function's domain.</summary>
    double Value(double[] at);

    /// <summary>NaN outside the function's domain.</summary>
    double[] Gradient(double[] at);

    /// <summary>The negative of the Hessian, if the function knows a quicker way to it than differences.</summary>
    double[][]? Curvature(double[] at) => null;

    /// <summary>
    /// Where a search keeps a variable, or null for anywhere. The domain must reach a little further.
    /// </summary>
    Interval? RangeOf(int variable) => null;
}
