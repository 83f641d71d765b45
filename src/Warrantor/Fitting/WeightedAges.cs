using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Numerics;

namespace Warrantor.Fitting;

/// <summary>
/// A weighted sum of some smooth function over many ages. Given a grid in the log of the age, it spreads each weight
/// over six nodes by Lagrange interpolation, so that a million ages cost no more than a thousand each time the sum is taken.
/// </summary>
internal sealed class WeightedAges
{
    private const int MostNodes = 20_000;

    private readonly List<(double Age, double Weight)> terms = [];
    private readonly double[]? grid;
    private readonly double origin,
        step;
    private readonly int lastNode;

    /// <param name="count">About how many ages will be added.</param>
    /// <param name="youngest">No age above 0 will be lower.</param>
    /// <param name="oldest">No age will be higher.</param>
    /// <param name="spacing">The step in the log of the age that the function needs.</param>
    public WeightedAges(long count, double youngest, double oldest, double spacing)
    {
        var range = Math.Log(oldest / youngest);
        lastNode = (int)Math.Clamp(range / spacing, Stencil.Nodes, MostNodes);
        if (count > 2 * lastNode && count > 500 && range > 0 && range / spacing < 4 * MostNodes)
        {
            (grid, origin, step) = (new double[lastNode + Stencil.Lanes], Math.Log(youngest), range / lastNode);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double age, double weight)
    {
        if (age > 0 && grid is not null)
        {
            Stencil.At((Math.Log(age) - origin) / step, lastNode).AddTo(grid, weight);
        }
        else if (age > 0)
        {
            terms.Add((age, weight));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(AgeTally tally, double sign)
    {
        ReadOnlySpan<double> ages = tally.Ages,
            counts = tally.Counts;
        for (var i = 0; i < ages.Length; i++)
        {
            Add(ages[i], sign * counts[i]);
        }
    }

    /// <summary>The terms of the sum, with ages in units of <paramref name="unit"/>.</summary>
    public (double Age, double Weight)[] Terms(double unit) =>
        [
            .. (grid?.Select((weight, node) => (Age: Math.Exp(origin + (node * step)), Weight: weight)) ?? terms)
                .Where(term => term.Weight != 0)
                .Select(term => (term.Age / unit, term.Weight)),
        ];
}
