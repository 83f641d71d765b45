using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Files.Recognition;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>Brings the amounts of claims into one currency.</summary>
internal static class Conversion
{
    /// <summary>Only the rows that count need a rate. Others' amounts stay as they are if they have none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Convert(DatedRows claims, ExchangeRates rates, Notes notes)
    {
        var currencies = claims.Currency;
        var rows = new long[currencies.LabelCount];
        var firstRows = new int[currencies.LabelCount];
        for (var row = claims.Count - 1; row >= 0; row--)
        {
            if (claims.IsKept(row) && !double.IsNaN(claims.Amount[row]))
            {
                rows[currencies.Numbers[row]]++;
                firstRows[currencies.Numbers[row]] = row;
            }
        }

        string? CodeOf(int number) => number == LabelColumn.Blank ? null : currencies.Label(number);
        var numbers = Enumerable.Range(0, rows.Length).ToList();
        var uses = numbers
            .Where(number => rows[number] > 0)
            .Select(number => new CurrencyUse(CodeOf(number), rows[number], claims.PlaceOf(firstRows[number])));
        rates.Settle([.. uses], ColumnsShowing(claims), notes);

        var factors = numbers.ConvertAll(number => rates.Of(CodeOf(number)));
        for (var row = 0; row < claims.Count && !currencies.Numbers.IsBlank; row++)
        {
            claims.Amount[row] *= factors[currencies.Numbers[row]];
        }
    }

    private static string ColumnsShowing(DatedRows claims) =>
        string.Join(
            " or ",
            claims
                .Tables.Select(table => (table.Plan[Roles.Currency] ?? table.Plan[Roles.Cost])?.Quoted)
                .OfType<string>()
                .Distinct()
        );
}
