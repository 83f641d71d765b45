using Warrantor.Inputs;

namespace Warrantor;

/// <summary>
/// A scenario whose model takes money at face value. It accepts the rates that every scenario may have, and says that
/// they are not used.
/// </summary>
public abstract record UndiscountedScenario
{
    private protected UndiscountedScenario() { }

    /// <summary>The unit of every time and rate.</summary>
    public TimeUnit TimeUnit { get; init; } = TimeUnit.Month;

    /// <summary>Not used by this model, which takes money at face value.</summary>
    [Allowed(MoneyRates.Lowest, MoneyRates.Highest)]
    [MoneyRate]
    public double Inflation { get; init; }

    /// <summary>Not used by this model, which takes money at face value.</summary>
    [Allowed(MoneyRates.Lowest, MoneyRates.Highest)]
    [MoneyRate]
    public double DiscountRate { get; init; }

    internal string[] RateWarnings =>
        Inflation == 0 && DiscountRate == 0
            ? []
            : ["inflation and discount_rate were not used: this model takes money at face value."];
}
