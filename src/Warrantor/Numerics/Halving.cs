namespace Warrantor.Numerics;

/// <summary>Bisection on a yes or no, where there is no smooth function for a root finder.</summary>
internal static class Halving
{
    /// <summary>Narrows a range, by so many halvings, to where a condition that holds at its low end stops.</summary>
    public static (double Low, double High) Narrow(Func<double, bool> holds, double low, double high, int halvings)
    {
        for (var halving = 0; halving < halvings; halving++)
        {
            var middle = (low + high) / 2;
            if (holds(middle))
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return (low, high);
    }
}
