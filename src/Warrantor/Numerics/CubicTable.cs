using System.Numerics;
using System.Runtime.CompilerServices;

namespace Warrantor.Numerics;

/// <summary>
/// A smooth function of a positive float, as one cubic for each of several equal cells in every octave. A float's
/// leading bits are then its cell's number, so the cells are spaced like a logarithm's but none is taken.
/// </summary>
internal sealed class CubicTable
{
    private const int MantissaBits = 23;
    private const int FewestCellBits = 4;
    private const int MostCellBits = 8;
    private const double Tolerance = 1e-7;

    // Leaves a cubic's coefficients room within a float's range.
    private const double LargestValue = 1e30;

    // The Chebyshev nodes of a cubic on (−1, 1) are ±Inner and ±Outer.
    private const double Inner = 0.3826834323650898;
    private const double Outer = 0.9238795325112867;

    private readonly Vector4[] cubics;
    private readonly int lowBits;
    private readonly int highBits;
    private readonly int shift;

    private CubicTable(float low, float high, int cellBits)
    {
        lowBits = BitConverter.SingleToInt32Bits(low);
        highBits = BitConverter.SingleToInt32Bits(high);
        shift = MantissaBits - cellBits;
        cubics = new Vector4[(highBits >> shift) - (lowBits >> shift) + 1];
    }

    /// <summary>
    /// The coarsest table within 1e-7 · (value + <paramref name="floor"/>) of a positive function, or null if none is.
    /// </summary>
    public static CubicTable? Fit(Func<double, double> function, float low, float high, double floor)
    {
        for (var cellBits = FewestCellBits; cellBits <= MostCellBits && low > 0 && low < high; cellBits++)
        {
            var table = new CubicTable(low, high, cellBits);
            if (table.TryFill(function, floor))
            {
                return table;
            }
        }

        return null;
    }

    /// <summary>Arguments beyond the table, including 0, get the value at its nearer end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(ReadOnlySpan<float> arguments, Span<float> values)
    {
        // Copies of the fields, which the loop can keep in registers.
        var table = cubics;
        var low = lowBits;
        var high = highBits;
        var cellShift = shift;

        var firstCell = low >> cellShift;
        var withinCell = (1 << cellShift) - 1;
        var one = BitConverter.SingleToInt32Bits(1);
        for (var i = 0; i < arguments.Length; i++)
        {
            var bits = Clamp(BitConverter.SingleToInt32Bits(arguments[i]), low, high);
            ref var cubic = ref table[(bits >> cellShift) - firstCell];
            var x = BitConverter.Int32BitsToSingle(one | ((bits & withinCell) << (MantissaBits - cellShift))) - 1.5f;
            var sum = float.MultiplyAddEstimate(cubic.W, x, cubic.Z);
            sum = float.MultiplyAddEstimate(sum, x, cubic.Y);
            values[i] = float.MultiplyAddEstimate(sum, x, cubic.X);
        }
    }

    // Without branches: whether an argument is 0 is often a coin's toss.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Clamp(int bits, int low, int high)
    {
        var under = bits - low;
        var over = high - bits;
        return bits - (under & (under >> 31)) + (over & (over >> 31));
    }

    // From the top down, where a table that is too coarse usually shows it first.
    private bool TryFill(Func<double, double> function, double floor)
    {
        for (var cell = cubics.Length - 1; cell >= 0; cell--)
        {
            var start = ((lowBits >> shift) + cell) << shift;
            double left = BitConverter.Int32BitsToSingle(start);
            var half = (BitConverter.Int32BitsToSingle(start + (1 << shift)) - left) / 2;
            double At(double x) => function(left + (half * (1 + x)));
            var a = At(-Outer);
            var b = At(-Inner);
            var c = At(Inner);
            var d = At(Outer);

            // The even and the odd part are each a line in x².
            const double Spread = (Outer * Outer) - (Inner * Inner);
            var square = (a + d - b - c) / (2 * Spread);
            var cube = (((d - a) / Outer) - ((c - b) / Inner)) / (2 * Spread);
            var constant = ((b + c) / 2) - (square * Inner * Inner);
            var linear = ((c - b) / (2 * Inner)) - (cube * Inner * Inner);

            // The error of this interpolation peaks at the ends and in the middle, about equally.
            var middle = At(0);
            if (!(Math.Abs(constant - middle) <= Tolerance * (middle + floor) && d < LargestValue))
            {
                return false;
            }

            // Evaluate's x runs from −½ to ½.
            cubics[cell] = new((float)constant, (float)(2 * linear), (float)(4 * square), (float)(8 * cube));
        }

        return true;
    }
}
