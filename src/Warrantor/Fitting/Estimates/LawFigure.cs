using Warrantor.Fitting.Models;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>Some figure of a law, such as its B10 life, as a function of a model's coordinates.</summary>
internal sealed class LawFigure(IModelLikelihood likelihood, Func<FailureLaw, double> figure)
{
    /// <summary>For central differences in the coordinates.</summary>
    public const double Step = 1e-5;

    /// <summary>NaN outside the model.</summary>
    public double Value(double[] at) => likelihood.LawAt(at) is { } law ? figure(law) : double.NaN;

    public double[] Gradient(double[] at) =>
        Spans.Tabulate(at.Length, i =>
            (Value(Newton.Moved(at, i, Step)) - Value(Newton.Moved(at, i, -Step))) / (2 * Step)
        );
}
