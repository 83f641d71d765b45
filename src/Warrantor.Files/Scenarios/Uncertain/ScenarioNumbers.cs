using System.Globalization;
using Warrantor.Inputs;
using Warrantor.Lifetimes;

namespace Warrantor.Files.Scenarios;

/// <summary>The numbers of a scenario, for studies that vary them.</summary>
internal static class ScenarioNumbers
{
    private static readonly string[] Codes =
    [
        "version",
        "kijima",
        "state",
        "from",
        "to",
        "name",
        "structure",
        "blocks",
        "depends_on",
        LifetimeBlock.ObservedKey,
    ];

    /// <summary>Whether the numbers under a key name something, and are no amounts.</summary>
    public static bool AreCodes(string key) => Codes.Contains(key);

    public static bool IsRate(string key) => key is MoneyRates.InflationKey or MoneyRates.DiscountRateKey;

    /// <summary>A rate that is written with its period, as 5%/year is.</summary>
    public static WrittenRate? RateAt(string key, Node? node) =>
        IsRate(key) && node is ScalarNode scalar ? WrittenRate.Read(scalar.Text) : null;

    /// <summary>A number, or a rate for a period.</summary>
    public static ScalarNode Written(Place place, double value, RatePeriod? period) =>
        new(
            place,
            period is null
                ? value.ToString("R", CultureInfo.InvariantCulture)
                : WrittenRate.OfFraction(value, period).ToString()
        );

    public static Node Written(Place place, Lifetime lifetime) =>
        YamlReader.Read(lifetime.Written("R"), _ => place, []);
}
