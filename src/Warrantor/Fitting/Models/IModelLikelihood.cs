using Warrantor.Numerics;

namespace Warrantor.Fitting.Models;

/// <summary>A model's log-likelihood on one set of data, as a function of the model's coordinates.</summary>
internal interface IModelLikelihood : ISmoothFunction
{
    /// <summary>The work of one evaluation, in terms summed.</summary>
    long Cost { get; }

    /// <summary>The law that the coordinates stand for, in the data's unit of time. Null outside the model.</summary>
    FailureLaw? LawAt(double[] at);
}
