using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Numerics;

namespace Warrantor.Fitting.Likelihoods;

/// <summary>A term of a weighted sum over ages.</summary>
internal readonly record struct WeightedAge(double Age, double Weight);

/// <summary>The ages that a sum may hold.</summary>
/// <param name="Youngest">No age above 0 will be lower.</param>
/// <param name="Oldest">No age will be higher.</param>
/// <param name="Spacing">The step in the log of the age that the function needs.</param>
internal readonly record struct AgeRange(double Youngest, double Oldest, double Spacing);

/// <summary>
/// A weighted sum of some smooth function over many ages. Given a grid in the log of the age, it spreads each weight
/// over six nodes by Lagrange interpolation, so that a million ages cost no more than a thousand each time the sum is
/// taken.
/// </summary>
internal sealed class WeightedAges
{
    private const int MostNodes = 20_000;

    // So few ages are quick enough to sum exactly.
    private const int FewAges = 500;

    // A grid that is coarser than was asked by more than this would lose digits.
    private const int MostCoarsening = 4;

    private readonly List<WeightedAge> terms = [];
    private readonly double[]? grid;
    private readonly double origin;
    private readonly double step;
    private readonly int lastNode;

    /// <param name="count">About how many ages will be added.</param>
    /// <param name="range">Where they will lie.</param>
    public WeightedAges(long count, AgeRange range)
    {
        var width = Math.Log(range.Oldest / range.Youngest);
        var wantedNodes = width / range.Spacing;
        lastNode = (int)Math.Clamp(wantedNodes, Stencil.Nodes, MostNodes);
        var savesWork = count > 2 * lastNode && count > FewAges;
        if (savesWork && width > 0 && wantedNodes < MostCoarsening * MostNodes)
        {
            grid = new double[lastNode + Stencil.Lanes];
            origin = Math.Log(range.Youngest);
            step = width / lastNode;
        }
    }

    /// <summary>Adds nothing at age 0, where every hazard's integral is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double age, double weight)
    {
        if (age > 0)
        {
            Add(age, Math.Log(age), weight);
        }
    }

    /// <summary>For an age above 0 whose log is already known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double age, double logAge, double weight)
    {
        if (grid is null)
        {
            terms.Add(new(age, weight));
        }
        else
        {
            Stencil.At((logAge - origin) / step, lastNode).AddTo(grid, weight);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(AgeTally tally, double sign)
    {
        var ages = tally.Ages;
        var counts = tally.Counts;
        for (var i = 0; i < ages.Length; i++)
        {
            Add(ages[i], sign * counts[i]);
        }
    }

    /// <summary>The terms of the sum, with ages in units of <paramref name="unit"/>.</summary>
    public WeightedAge[] Terms(double unit)
    {
        var all = grid?.Select((weight, node) => new WeightedAge(Math.Exp(origin + (node * step)), weight)) ?? terms;
        return [.. all.Where(term => term.Weight != 0).Select(term => term with { Age = term.Age / unit })];
    }
}
