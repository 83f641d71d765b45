namespace Warrantor.Fitting.Models;

/// <summary>A likelihood with one of its coordinates held still, as a function of the others.</summary>
internal sealed class HeldLikelihood(IModelLikelihood whole, int held, double value) : IModelLikelihood
{
    public long Cost => whole.Cost;

    public double Value(double[] at) => whole.Value(With(at));

    public double[] Gradient(double[] at) => Without(whole.Gradient(With(at)));

    public double[][]? Curvature(double[] at) =>
        whole.Curvature(With(at)) is { } rows ? Array.ConvertAll(Without(rows), Without) : null;

    public Interval? RangeOf(int variable) => whole.RangeOf(variable < held ? variable : variable + 1);

    public FailureLaw? LawAt(double[] at) => whole.LawAt(With(at));

    /// <summary>All the coordinates, given those that are free.</summary>
    public double[] With(double[] free) => [.. free[..held], value, .. free[held..]];

    /// <summary>Leaves out the item of the coordinate that is held.</summary>
    public T[] Without<T>(T[] all) => [.. all[..held], .. all[(held + 1)..]];
}
