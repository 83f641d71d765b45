using System.IO.Enumeration;

namespace Warrantor.Files.Scenarios;

/// <summary>Which of a scenario's numbers have a unit of time in them.</summary>
internal static class TimePowers
{
    private static readonly string[] Lengths =
    [
        "sales_periods",
        "service_periods",
        "demand.peak_period",
        "demand.today.base_warranty",
        "extended_uptake.today.length",
        "extended_uptake.slope",
        "spares.last_production_period",
        "decisions.base_warranty*",
        "decisions.extended_warranty*",
        "warranty.start",
        "warranty.*length",
        "preventive.every*",
        "age",
        "age.m??",
        "*.age",
        "useful_life",
        "decisions.upgrade*",
        "decisions.warranty*",
        "steps.warranty",
        "mission.duration",
        "break.allowed_time",
        "components.*.time",
    ];

    private static readonly string[] Rates =
    [
        "price_decline",
        "demand.market",
        "demand.initial",
        "demand.growth",
        "demand.potential.*",
        "demand.price_effect",
        "spares.holding_cost",
        "usage.nominal_rate",
        "break.delay_penalty",
        "quote.labour_rate",
        "contract.revenue_rate",
        "contract.labour_factor",
    ];

    /// <summary>1 for a length of time, −1 for so much in each unit of time, and 0 for a number with none.</summary>
    public static int Of(string key, string? kind) =>
        key switch
        {
            // Sales in a period, for each period of warranty.
            "demand.warranty_effect" => -2,

            // A dealer's sales are in all, and a plan's in each period.
            _ when Matches("demand.today.units*", key) => kind == "plan" ? -1 : 0,
            _ when Lengths.Any(pattern => Matches(pattern, key)) => 1,
            _ => Rates.Any(pattern => Matches(pattern, key)) ? -1 : 0,
        };

    /// <summary>Whether it counts a plan's periods, and so must be whole.</summary>
    public static bool IsWhole(string key, string? kind) =>
        kind == "plan" && Of(key, kind) == 1 && key is not ("demand.peak_period" or "extended_uptake.slope");

    private static bool Matches(string pattern, string key) =>
        FileSystemName.MatchesSimpleExpression(pattern, key, ignoreCase: false);
}
