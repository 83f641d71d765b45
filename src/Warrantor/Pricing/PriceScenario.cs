using Warrantor.Buyers;
using Warrantor.Inputs;
using Warrantor.Lifetimes;
using Warrantor.Repairs;

namespace Warrantor.Pricing;

/// <summary>The cost of one repair to the maker.</summary>
public sealed record RepairCost
{
    /// <summary>Its mean, today.</summary>
    [Allowed(0)]
    public required double Mean { get; init; }

    /// <summary>How it varies, for the maker and for buyers alike.</summary>
    public CostDistribution Distribution { get; init; }
}

/// <summary>How hard buyers use the product.</summary>
public sealed record Usage : IHasRules
{
    /// <summary>The distribution of a buyer's usage per time unit, written like a lifetime.</summary>
    public required Lifetime Rate { get; init; }

    /// <summary>The rate of use at which the lifetime holds as written.</summary>
    [Allowed(0, AboveMin = true)]
    public double? NominalRate { get; init; }

    /// <summary>
    /// Life is multiplied by (nominal_rate / rate) to this power: 0 if use does not matter, 1 if only use does.
    /// </summary>
    [Allowed(0, 10)]
    public double Acceleration { get; init; }

    IEnumerable<InputProblem> IHasRules.BrokenRules()
    {
        if (Acceleration > 0 && NominalRate is null)
        {
            yield return new("nominal_rate", "is missing; an acceleration needs the rate at which the lifetime holds");
        }

        if (Rate.HasWeakUnits && Rate.Survival(double.MaxValue) > 0)
        {
            yield return new(
                "rate",
                "is defective, and so gives some buyers no finite rate; choose another distribution"
            );
        }
    }
}

/// <summary>The two figures that the pricing paper's formula needs.</summary>
public sealed record PublishedTerms
{
    /// <summary>The most failures that its sum counts.</summary>
    [Allowed(1, 1_000_000)]
    public required int Failures { get; init; }

    /// <summary>What a buyer saves on each failure.</summary>
    [Allowed(0)]
    public required double SavingPerFailure { get; init; }
}

/// <summary>A product, a warranty on it, and the buyers to whom that is offered.</summary>
public sealed record PriceScenario : IHasRules
{
    /// <summary>The unit of every time and rate.</summary>
    public TimeUnit TimeUnit { get; init; } = TimeUnit.Month;

    /// <summary>The rise in costs per time unit, as a fraction.</summary>
    [Allowed(MoneyRates.Lowest, MoneyRates.Highest)]
    [MoneyRate]
    public double Inflation { get; init; }

    /// <summary>The discount rate per time unit, as a fraction.</summary>
    [Allowed(MoneyRates.Lowest, MoneyRates.Highest)]
    [MoneyRate]
    public double DiscountRate { get; init; }

    /// <summary>How a new unit fails.</summary>
    public required Lifetime Lifetime { get; init; }

    /// <summary>The warranty's terms.</summary>
    public required Warranty Warranty { get; init; }

    /// <summary>What a repair costs the maker.</summary>
    public required RepairCost RepairCost { get; init; }

    /// <summary>
    /// What a repair does: minimal (the default), replace, none (only the first failure is paid), or a mix.
    /// </summary>
    public RepairMix Repair { get; init; } = RepairMix.Minimal;

    /// <summary>How hard buyers use the product. Needed with a limit on usage.</summary>
    public Usage? Usage { get; init; }

    /// <summary>Preventive service under cover, if there is any.</summary>
    public Preventive? Preventive { get; init; }

    /// <summary>The share of the warranty's price that is to be profit, for the price that earns it.</summary>
    [Allowed(0, 1, BelowMax = true)]
    public double? TargetMargin { get; init; }

    /// <summary>The units under warranty, for a fleet's reserve.</summary>
    [Allowed(1, 1e15)]
    public long? Units { get; init; }

    /// <summary>The kinds of buyer, for what the warranty can be sold at.</summary>
    public IReadOnlyList<Buyer> Buyers { get; init; } = [];

    /// <summary>The figures for the paper's truncated formula, which is used only when asked for.</summary>
    public PublishedTerms? Published { get; init; }

    internal MoneyRates Rates => new(Inflation, DiscountRate);

    IEnumerable<InputProblem> IHasRules.BrokenRules()
    {
        if (Warranty.Renewing && !Repair.AlwaysRenews)
        {
            yield return new(
                "warranty.renewing",
                "needs 'repair: replace', since only a replacement starts a new warranty"
            );
        }

        if (Warranty.UsageLimit is not null && Usage is null)
        {
            yield return new(
                "warranty.usage_limit",
                "needs a usage block, with the distribution of buyers' rate of use"
            );
        }

        foreach (
            var problem in Rates
                .BrokenRules(Warranty.Length)
                .Concat(Market.BrokenRules(Buyers))
                .Concat(BrokenRulesOfService())
        )
        {
            yield return problem;
        }

        if (
            Warranty.Renewing
            && Payment.OfMaker(this).IsSplit
            && Rates.NetGrowth < 0
            && Buyers.Any(buyer => buyer.MayBeAverse)
        )
        {
            yield return new(
                "warranty.deductible",
                "cannot be valued for buyers under a renewing warranty with discounting and exponential costs; "
                    + "make repair_cost.distribution fixed, or leave out the buyers"
            );
        }
    }

    private IEnumerable<InputProblem> BrokenRulesOfService()
    {
        if (
            Preventive is not null
            && Repair != RepairMix.Minimal with { Kijima = Repair.Kijima, RepairLevel = Repair.RepairLevel }
        )
        {
            yield return new("preventive", "needs 'repair: minimal', so that only a service takes off age");
        }

        var shortest = Warranty.Length / Preventive.MostServices;
        if (Preventive?.Every.Min < shortest)
        {
            yield return new(
                "preventive.every",
                Text.Of(
                    $"gives over {Preventive.MostServices} services under this warranty; make it at least {shortest}"
                )
            );
        }
    }
}
