using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>The terms that a regression fits.</summary>
internal sealed record KeptTerms(List<RiskTerm> All, bool Recurring)
{
    // A sample has about so many terms, and is not worth having unless there are several times as many.
    private const int Sampled = 30_000;
    private const int LeastStride = 4;

    /// <summary>Σ ln t, over the failures at known ages.</summary>
    public double LogAgesOfFailures { get; } = SumOfLogAges(All);

    /// <summary>
    /// The terms of some of the units, whose peak saves half the passes over all. Null if all are few.
    /// </summary>
    public KeptTerms? Sample()
    {
        var stride = (ulong)(All.Count / Sampled);
        return stride < LeastStride
            ? null
            : new KeptTerms(All.FindAll(term => RandomStream.Key(0UL, term.Origin) % stride == 0), Recurring);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double SumOfLogAges(List<RiskTerm> terms)
    {
        var sum = 0.0;
        foreach (ref var term in CollectionsMarshal.AsSpan(terms))
        {
            sum += term.Kind == TermKind.Failure ? term.Weight * term.LogAge : 0;
        }

        return sum;
    }
}
