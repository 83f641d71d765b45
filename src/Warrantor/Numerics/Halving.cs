namespace Warrantor.Numerics;

/// <summary>Bisection on a yes or no, where there is no smooth function for a root finder.</summary>
internal static class Halving
{
    /// <summary>Narrows a range, by so many halvings, to where a condition that holds at its low end stops.</summary>
    public static (double Low, double High) Narrow(Func<double, bool> holds, double low, double high, int halvings) =>
        Narrow(holds, low, high, halvings, static (from, to) => (from + to) / 2);

    /// <summary>The same on the logarithm, for a positive range of many orders of magnitude.</summary>
    public static (double Low, double High) NarrowOnLog(
        Func<double, bool> holds,
        double low,
        double high,
        int halvings
    ) => Narrow(holds, low, high, halvings, static (from, to) => Math.Sqrt(from) * Math.Sqrt(to));

    private static (double Low, double High) Narrow(
        Func<double, bool> holds,
        double low,
        double high,
        int halvings,
        Func<double, double, double> middleOf
    )
    {
        for (var halving = 0; halving < halvings; halving++)
        {
            var middle = middleOf(low, high);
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
