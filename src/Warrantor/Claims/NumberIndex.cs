using System.Runtime.CompilerServices;

namespace Warrantor.Claims;

/// <summary>
/// Numbers the amounts in a column from 1, in order of first sight; 0 is NaN. Once there are very many, an amount is
/// no longer looked up, and gets a new number each time.
/// </summary>
internal sealed class NumberIndex
{
    private const int MostLookedUp = 2000;

    private readonly Dictionary<double, int> known = [];
    private readonly Column<double> amounts = new(double.NaN);

    public int Count { get; private set; } = 1;

    public double this[int number] => amounts[number];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int NumberOf(double amount)
    {
        if (double.IsNaN(amount))
        {
            return LabelColumn.Blank;
        }

        if (Count <= MostLookedUp && !known.TryAdd(amount, Count))
        {
            return known[amount];
        }

        amounts[Count] = amount;
        return Count++;
    }
}
