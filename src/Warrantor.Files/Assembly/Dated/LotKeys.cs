using System.Runtime.CompilerServices;
using Warrantor.Claims;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>
/// Numbers the combinations of values that both a sale and a claim show, by which a claim with no serial finds its
/// units.
/// Rows of either kind with the same values get the same number.
/// </summary>
internal sealed class LotKeys(LotKeys.Part[] parts)
{
    private readonly Dictionary<Step, int> numbers = [];

    /// <summary>One value, as a number, on a row of sales and on a row of claims.</summary>
    internal sealed record Part(Func<int, int> OfSale, Func<int, int> OfClaim)
    {
        public static Part Of(LabelColumn sales, LabelColumn claims)
        {
            var numbers = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
            int Number(string label) => numbers.TryAdd(label, numbers.Count) ? numbers.Count - 1 : numbers[label];
            int[] ofSales = [.. Enumerable.Range(0, sales.LabelCount).Select(label => Number(sales.Label(label)))];
            int[] ofClaims = [.. Enumerable.Range(0, claims.LabelCount).Select(label => Number(claims.Label(label)))];
            return new Part(row => ofSales[sales.Numbers[row]], row => ofClaims[claims.Numbers[row]]);
        }

        /// <summary>Dates match when they fall in the same period of the sales'.</summary>
        public static Part Of(Column<DatePeriod> sales, Column<DatePeriod> claims, DatePeriod model)
        {
            var starts = new Dictionary<DatePeriod, int>();
            int Start(DatePeriod date)
            {
                if (date.Unit == DateUnit.Day && model.Unit == DateUnit.Day)
                {
                    return date.First;
                }

                if (!starts.TryGetValue(date, out var start) && date.IsDate)
                {
                    // A month of one calendar lies in no one month of the other.
                    var isForeign = date.Unit != DateUnit.Day && date.Solar != model.Solar;
                    starts[date] = start = isForeign
                        ? -1
                        : new DatePeriod(date.First, solar: model.Solar).Within(model.Unit).First;
                }

                return start;
            }

            return new Part(row => Start(sales[row]), row => Start(claims[row]));
        }
    }

    public int OfSale(int row) => NumberOf(row, isSale: true);

    public int OfClaim(int row) => NumberOf(row, isSale: false);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NumberOf(int row, bool isSale)
    {
        var number = -1;
        for (var at = 0; at < parts.Length; at++)
        {
            var key = new Step(number, isSale ? parts[at].OfSale(row) : parts[at].OfClaim(row));
            number = numbers.TryGetValue(key, out var known) ? known : numbers[key] = numbers.Count;
        }

        return number;
    }

    /// <summary>The number of the values so far, and the next value.</summary>
    private readonly record struct Step(int Before, int Value);
}
