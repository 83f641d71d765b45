using System.Runtime.CompilerServices;

namespace Warrantor.Claims;

/// <summary>Rows sorted by a small whole number, by counting. Rows with the same number keep their order.</summary>
internal sealed class RowBuckets
{
    private readonly int[] starts;

    private RowBuckets(int[] order, int[] starts)
    {
        Order = order;
        this.starts = starts;
    }

    /// <summary>All the rows, one bucket after another.</summary>
    public int[] Order { get; }

    public Span<int> this[int key] => Order.AsSpan(starts[key], starts[key + 1] - starts[key]);

    /// <summary>Where a bucket's rows stand in <see cref="Order"/>.</summary>
    public RowRange PlacesOf(int key) => new(starts[key], starts[key + 1]);

    /// <param name="keys">Each row's bucket. A row whose key is below 0 is in none.</param>
    /// <param name="rows">How many rows there are.</param>
    /// <param name="buckets">One more than the largest key.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static RowBuckets Of(Column<int> keys, int rows, int buckets)
    {
        // Counts stand two places on, so that filling the buckets moves each start to its own place.
        var starts = new int[buckets + 2];
        for (var row = 0; row < rows; row++)
        {
            if (keys[row] is >= 0 and var key)
            {
                starts[key + 2]++;
            }
        }

        for (var at = 2; at < starts.Length; at++)
        {
            starts[at] += starts[at - 1];
        }

        var order = new int[starts[^1]];
        for (var row = 0; row < rows; row++)
        {
            if (keys[row] is >= 0 and var key)
            {
                order[starts[key + 1]++] = row;
            }
        }

        return new RowBuckets(order, starts);
    }
}
