using Warrantor.Fitting.Models;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>Standard errors and intervals from the curvature at a peak, by the delta method.</summary>
internal sealed class EstimateIntervals(Estimate estimate, double level)
{
    private readonly FailureLaw law = estimate.Law;
    private readonly double z = NormalTail.Quantile((1 + level) / 2);

    public FittedModel Describe()
    {
        var values = estimate.Model.ValuesOf(law);
        var errors = values.Keys.ToDictionary(name => name, _ => (double?)null);
        var intervals = values.Keys.ToDictionary(name => name, _ => (Interval?)null);
        foreach (var parameter in estimate.Model.Parameters)
        {
            var value = values[parameter.Name];
            var errorOnLine = ErrorOnLine(parameter);
            var error = errorOnLine * parameter.Transform.Slope(value);
            errors[parameter.Name] = double.IsFinite(error) ? error : null;
            intervals[parameter.Name] = Around(value, errorOnLine, parameter.Transform);
        }

        return new(estimate)
        {
            Parameters = values,
            StandardErrors = errors,
            Intervals = intervals,
            B10 = Life(0.1),
            Median = Life(0.5),
        };
    }

    /// <summary>An interval that is symmetric in the log of the quantity. Null if it has no finite end.</summary>
    public Interval? OfPositive(Func<FailureLaw, double> quantity) =>
        Around(quantity(law), Error(moved => Math.Log(quantity(moved))), Transform.Log);

    private LifeQuantile? Life(double share)
    {
        var age = law.Lifetime.Quantile(share);
        return double.IsFinite(age) ? new(age, OfPositive(moved => moved.Lifetime.Quantile(share))) : null;
    }

    private Interval? Around(double value, double errorOnLine, Transform transform)
    {
        var centre = transform.ToLine(value);
        var lower = transform.FromLine(centre - (z * errorOnLine));
        var upper = transform.FromLine(centre + (z * errorOnLine));
        return double.IsFinite(lower) && double.IsFinite(upper) ? new(lower, upper) : null;
    }

    private double ErrorOnLine(Parameter parameter) =>
        estimate.IsFree(parameter)
            ? Error(moved => parameter.Transform.ToLine(estimate.Model.ValuesOf(moved)[parameter.Name]))
            : double.NaN;

    private double Error(Func<FailureLaw, double> quantity) =>
        estimate.IsShortestLife
            ? double.NaN
            : estimate.Posterior.StandardError(new LawFigure(estimate.Likelihood, quantity).Gradient(estimate.Peak.At));
}
