using Warrantor.Inputs;
using Warrantor.Lifetimes;
using Warrantor.Spares;

namespace Warrantor.Planning;

/// <summary>A product, its market and its costs, with the decisions to be made about it.</summary>
public sealed record PlanScenario : IHasRules
{
    private const int MostPeriods = 1200;

    /// <summary>The length of a period, and the unit of every time and rate.</summary>
    public TimeUnit TimeUnit { get; init; } = TimeUnit.Month;

    /// <summary>The periods in which the product is sold.</summary>
    [Allowed(1)]
    public required int SalesPeriods { get; init; }

    /// <summary>
    /// The periods of service after sales end: at least the longest base and extended warranty together.
    /// </summary>
    [Allowed(0)]
    public required int ServicePeriods { get; init; }

    /// <summary>The rise in costs per period, as a fraction.</summary>
    [Allowed(MoneyRates.Lowest, MoneyRates.Highest)]
    [MoneyRate]
    public double Inflation { get; init; }

    /// <summary>The discount rate per period, as a fraction.</summary>
    [Allowed(MoneyRates.Lowest, MoneyRates.Highest)]
    [MoneyRate]
    public double DiscountRate { get; init; }

    /// <summary>The cost of making one unit.</summary>
    [Allowed(0)]
    public required double UnitCost { get; init; }

    /// <summary>The amount by which the price falls each period.</summary>
    public double PriceDecline { get; init; }

    /// <summary>How a new unit fails.</summary>
    public required Lifetime Lifetime { get; init; }

    /// <summary>How many units sell.</summary>
    public required Demand Demand { get; init; }

    /// <summary>Who buys the extended warranty. Needed only if one may be offered.</summary>
    public ExtendedUptake? ExtendedUptake { get; init; }

    /// <summary>What repairs cost and earn.</summary>
    public required RepairTerms Repairs { get; init; }

    /// <summary>What spare parts cost.</summary>
    public required SpareTerms Spares { get; init; }

    /// <summary>The seven decisions, each fixed or left free within bounds.</summary>
    public required DecisionBounds Decisions { get; init; }

    /// <summary>What a buyer pays in a period, counted from 0.</summary>
    internal double PriceIn(int period, double price) => price - (PriceDecline * (period + 1));

    /// <summary>The bounds of a search, which must not choose a repair level only to go without parts.</summary>
    internal DecisionBounds SearchBounds =>
        Decisions with
        {
            RepairLevel = Bounds.Between(
                Decisions.RepairLevel.Min,
                Decisions.RepairLevel.Clamp(Repairs.HighestHonestLevel)
            ),
        };

    IEnumerable<InputProblem> IHasRules.BrokenRules()
    {
        var periods = (long)SalesPeriods + ServicePeriods;
        if (periods > MostPeriods)
        {
            yield return new(
                SalesPeriods > ServicePeriods ? "sales_periods" : "service_periods",
                Text.Of($"makes {periods:N0} periods of sales and service, but the limit is {MostPeriods:N0}; ")
                    + "use a longer time_unit"
            );
            yield break;
        }

        var longest = Decisions.BaseWarranty.Max + Decisions.ExtendedWarranty.Max;
        if (ServicePeriods < longest)
        {
            yield return new(
                "service_periods",
                Text.Of($"is {ServicePeriods}, but the base and extended warranties may run to {longest} periods, ")
                    + Text.Of($"and cover past the end would look free; raise it to {longest} or shorten them")
            );
        }

        if (Demand.Potential is { } potential && potential.Count != SalesPeriods)
        {
            yield return new(
                "demand.potential",
                Text.Of($"has {potential.Count} numbers, but needs one for each of the {SalesPeriods} sales_periods")
            );
        }

        if (ExtendedUptake is null && Decisions.ExtendedWarranty.Max > 0)
        {
            yield return new(
                "decisions.extended_warranty",
                "needs an extended_uptake block to say who buys it; add one, or fix this at 0"
            );
        }

        var ofRates = new MoneyRates(Inflation, DiscountRate).BrokenRules(periods);
        foreach (var problem in ofRates.Concat(BrokenRulesOfToday()))
        {
            yield return problem;
        }
    }

    private IEnumerable<InputProblem> BrokenRulesOfToday()
    {
        if (Demand.Today is not { } today)
        {
            yield break;
        }

        if (today.Units.Count != 1 && today.Units.Count != SalesPeriods)
        {
            yield return new(
                "demand.today.units",
                Text.Of($"has {today.Units.Count} numbers, but needs one, or one for each of the {SalesPeriods} ")
                    + "sales_periods"
            );
        }

        var cover = (long)today.BaseWarranty + (ExtendedUptake?.Today?.Length ?? 0);
        if (cover > ServicePeriods)
        {
            yield return new(
                "service_periods",
                Text.Of($"is {ServicePeriods}, but today's warranties run to {cover} periods; raise it to {cover}")
            );
        }

        var lowest = Math.Min(today.Price, Decisions.Price.Max);
        if (Math.Min(PriceIn(0, lowest), PriceIn(SalesPeriods - 1, lowest)) <= 0)
        {
            yield return new(
                PriceDecline > 0 ? "price_decline" : "decisions.price",
                "leaves a price of 0 or less, at which an elasticity gives no finite sales"
            );
        }
    }
}
