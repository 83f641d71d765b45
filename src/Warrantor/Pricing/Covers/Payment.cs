using Warrantor.Buyers;
using Warrantor.Numerics;

namespace Warrantor.Pricing;

/// <summary>
/// What someone pays for a repair of cost C, in today's money. With d the deductible and s the maker's share, it is
/// first·min(C, d) + (flat + shared·s)·max(C − d, 0).
/// </summary>
internal readonly record struct Payment
{
    private readonly CostDistribution distribution;
    private readonly double cost;
    private readonly double deductible;
    private readonly bool paysDeductible;
    private readonly double flat;
    private readonly double shared;

    private Payment(RepairCost repair, double deductible, bool paysDeductible, double flat, double shared)
    {
        distribution = repair.Distribution;
        cost = repair.Mean;
        this.deductible = deductible;
        this.paysDeductible = paysDeductible;
        this.flat = flat;
        this.shared = shared;

        var above = IsSplit ? cost * ChanceAbove : Math.Max(0, cost - deductible);
        Flat = (paysDeductible ? cost - above : 0) + (flat * above);
        Shared = shared * above;
    }

    /// <summary>The mean payment is Flat + Shared·s.</summary>
    public double Flat { get; }

    public double Shared { get; }

    /// <summary>Whether the payer also pays for preventive service.</summary>
    public bool PaysService { get; private init; }

    /// <summary>Whether only some repairs pass the deductible, so that payments are no multiple of the cost.</summary>
    public bool IsSplit => distribution == CostDistribution.Exponential && deductible > 0 && cost > 0;

    // An exponential cost that passes the deductible does so by an exponential amount of the same mean.
    private double ChanceAbove => Math.Exp(-deductible / cost);

    public static Payment OfMaker(PriceScenario scenario) =>
        new(scenario.RepairCost, scenario.Warranty.Deductible, paysDeductible: false, flat: 0, shared: 1)
        {
            PaysService = true,
        };

    public static Payment OfCoveredBuyer(PriceScenario scenario) =>
        new(scenario.RepairCost, scenario.Warranty.Deductible, paysDeductible: true, flat: 1, shared: -1);

    public static Payment OfBuyerAlone(PriceScenario scenario, Buyer buyer)
    {
        var repair = scenario.RepairCost with { Mean = buyer.RepairCost ?? scenario.RepairCost.Mean };
        return new(repair, deductible: 0, paysDeductible: false, flat: 1, shared: 0);
    }

    public double Mean(Occasion at) => (Flat + (Shared * at.MakersShare)) * at.Worth;

    public double MeanSquare(Occasion at)
    {
        if (!IsSplit)
        {
            return distribution.SecondMoment() * Math.Pow(Mean(at), 2);
        }

        // E[min(C, d)²] = 2c·(c − (c + d)·P), for c the mean and P the chance of passing d.
        var first = paysDeductible ? deductible : 0;
        var ofFirst = paysDeductible ? 2 * cost * (cost - ((cost + deductible) * ChanceAbove)) : 0;
        var beyond = ShareAbove(at) * cost;
        return at.Worth * at.Worth * (ofFirst + (2 * ChanceAbove * beyond * (first + beyond)));
    }

    /// <summary>
    /// (E[exp(r·X)] − 1)/r for the payment X: what one expected Poisson repair weighs at risk aversion r.
    /// </summary>
    public double Burden(double riskAversion, Occasion at)
    {
        if (!IsSplit)
        {
            return distribution.Burden(riskAversion, Mean(at));
        }

        // It is ∫ exp(r·x)·P(X > x) dx, taken up to the deductible and then beyond it.
        var beyond = distribution.Burden(riskAversion, ShareAbove(at) * cost * at.Worth);
        if (!paysDeductible)
        {
            return ChanceAbove * beyond;
        }

        var exponent = ((riskAversion * at.Worth) - (1 / cost)) * deductible;
        var upToIt = at.Worth * deductible * (exponent == 0 ? 1 : LogSpace.ExpM1(exponent) / exponent);
        return upToIt + (Math.Exp(exponent) * beyond);
    }

    /// <summary>E[exp(r·X)].</summary>
    public double Generating(double riskAversion, Occasion at) =>
        IsSplit ? 1 + (riskAversion * Burden(riskAversion, at)) : distribution.Generating(riskAversion * Mean(at));

    /// <summary>The payment for one repair, drawn at random.</summary>
    public double Draw(Occasion at, RandomStream random)
    {
        if (!IsSplit)
        {
            return Mean(at) * (distribution == CostDistribution.Fixed ? 1 : random.NextExponential());
        }

        var drawn = cost * random.NextExponential();
        var first = paysDeductible ? Math.Min(drawn, deductible) : 0;
        return at.Worth * (first + (ShareAbove(at) * Math.Max(0, drawn - deductible)));
    }

    private double ShareAbove(Occasion at) => flat + (shared * at.MakersShare);
}

/// <summary>The time of a repair, as far as it bears on the payment.</summary>
/// <param name="MakersShare">The maker's share then.</param>
/// <param name="Worth">The present value of a repair then that costs 1 today.</param>
internal readonly record struct Occasion(double MakersShare, double Worth);
