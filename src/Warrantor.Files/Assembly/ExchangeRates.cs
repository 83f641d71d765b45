using System.Globalization;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;
using Warrantor.Inputs;

namespace Warrantor.Files.Assembly;

/// <summary>A currency among the amounts that count, with how many rows have it and where the first is.</summary>
/// <param name="Code">Null for amounts that show none.</param>
/// <param name="Rows">How many.</param>
/// <param name="First">The first.</param>
internal sealed record CurrencyUse(string? Code, long Rows, Place First);

/// <summary>The values of --exchange: what one unit of each currency is worth in the user's own.</summary>
internal sealed class ExchangeRates
{
    private const string Name = "--exchange";

    private readonly Dictionary<string, double> rates = [];

    public ExchangeRates(IEnumerable<string> options)
    {
        foreach (var option in options)
        {
            if (option.Split('=') is not [{ Length: > 0 } name, var number] || RateIn(number) is not { } rate)
            {
                const string Form = "should be a currency and what one unit of it is worth in yours, such as USD=0.9";
                throw new BadInputException(new Place(Name), $"{Cell.Quote(option)} {Form}");
            }

            if (!rates.TryAdd(Currency.CodeOf(name), rate))
            {
                throw new BadInputException(new Place(Name), $"{Cell.Quote(name)} is given twice; give it one rate");
            }
        }
    }

    /// <summary>The rate of a currency, which is 1 if none was given.</summary>
    public double Of(string? code) => Given(code) ?? 1;

    /// <summary>
    /// Throws unless at most one of the currencies in use is left without a rate, which is then the user's own.
    /// </summary>
    /// <param name="uses">The currencies.</param>
    /// <param name="columns">The columns that show them, for a message.</param>
    /// <param name="notes">Takes what was done.</param>
    public void Settle(IReadOnlyList<CurrencyUse> uses, string columns, Notes notes)
    {
        var named = uses.Where(use => use.Code is not null).OrderByDescending(use => use.Rows).ToList();
        var unrated = named.FindAll(use => Given(use.Code) is null);
        if (unrated.Count > 1)
        {
            throw Mixed(named, unrated, columns);
        }

        if (named.Except(unrated).Select(use => $"{use.Code} at {Of(use.Code)}").ToList() is { Count: > 0 } converted)
        {
            notes.HowRead.Add($"Money was converted: {string.Join(", ", converted)}.");
        }

        if (unrated is [var own] && rates.Count > 0)
        {
            notes.Warnings.Add(
                $"{own.Code} has no rate, and was taken as your own currency on {Mentions.Counted(own.Rows, "row")}. "
                    + $"If it is, add {Advice.Option(Name, $"{own.Code}=1")}; if not, give its rate."
            );
        }

        if (uses.FirstOrDefault(use => use.Code is null) is { } bare && (named.Count > 1 || rates.Count > 0))
        {
            notes.Warnings.Add(
                $"The amounts on {Mentions.Counted(bare.Rows, "row")} show no currency, first at {bare.First}, "
                    + "and were not converted."
            );
        }
    }

    private static double? RateIn(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var rate)
        && rate is > 0 and <= AllowedAttribute.Largest
            ? rate
            : null;

    private static BadInputException Mixed(List<CurrencyUse> named, List<CurrencyUse> unrated, string columns)
    {
        const int MostListed = 12;
        var listed = named
            .Take(MostListed)
            .Select(use => $"{Cell.Quote(use.Code!)} on {Mentions.Counted(use.Rows, "row")}");
        var options = unrated.Take(MostListed).Select(use => Advice.Option(Name, $"{use.Code}=RATE"));
        return new BadInputException(
            unrated[1].First,
            $"the money is in several currencies, as {columns} shows: {string.Join(", ", listed)}; "
                + $"add {string.Join(' ', options)}, with what one unit of each is worth in yours for RATE"
        );
    }

    private double? Given(string? code)
    {
        var rated = code is null ? [] : Currency.Behind(code).Prepend(code).Where(rates.ContainsKey).ToList();
        return rated.Count == 1 || (rated.Count > 1 && rated[0] == code) ? rates[rated[0]] : null;
    }
}
