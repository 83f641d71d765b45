using Warrantor.Buyers;
using Warrantor.Lifetimes;
using Warrantor.Numerics;
using Warrantor.Repairs;

namespace Warrantor.Pricing;

/// <summary>
/// Someone's mean payment for a failure at age t, in today's money: Flat + Shared · (the maker's share at t).
/// </summary>
internal readonly record struct Payment(double Flat, double Shared);

/// <summary>A figure, and how far a numerical method may have left it from the truth.</summary>
internal readonly record struct Approximation(double Value, double Error = 0);

/// <summary>
/// One unit's stream of failures while it is covered, at one rate of use, and the present value of paying for them.
/// </summary>
internal abstract class Cover(PriceScenario scenario, Lifetime lifetime, double end)
{
    private static readonly (double Node, double Complement, double Weight)[] Rule = TanhSinh.Rule(
        1.0 / 16,
        reach: 3.2
    );

    private readonly double growth = scenario.Rates.NetGrowth;

    private readonly double[] kinks = [scenario.Warranty.FreeUntil, .. lifetime.Bends(end)];

    public PriceScenario Scenario => scenario;

    public Lifetime Lifetime => lifetime;

    /// <summary>The age at which cover ends.</summary>
    public double End => end;

    public double ClaimProbability => lifetime.FailureProbability(end);

    public abstract double ExpectedClaims { get; }

    public virtual double ExpectedLength => end;

    protected CostDistribution Costs => scenario.RepairCost.Distribution;

    /// <summary>
    /// The age at which the maker's share starts to fall, and those at which the hazard turns sharply.
    /// </summary>
    protected IReadOnlyList<double> Kinks => kinks;

    /// <summary>The continuous rate at which a payment's present value grows with its date.</summary>
    protected double Growth => growth;

    public static Cover Of(
        PriceScenario scenario,
        Lifetime lifetime,
        double end,
        double tolerance,
        GridBudget budget,
        RunOptions run
    ) =>
        scenario.Warranty.Renewing ? new RenewingCover(scenario, lifetime, end, run)
        : scenario.Repair.EndsAtFirstFailure ? new FirstFailureCover(scenario, lifetime, end)
        : scenario.Repair.ChangesNothingOn(lifetime) || lifetime.CumulativeHazard(end) < 1e-30
            ? new PoissonCover(scenario, lifetime, end)
        : new RepairedCover(scenario, lifetime, end, tolerance, budget, run.Cancellation);

    /// <summary>The expected present value of the payments for failures up to each of some ascending times.</summary>
    public abstract (double[] Values, double Error) MeansBy(Payment payment, double[] times);

    public virtual Approximation Mean(Payment payment)
    {
        var (values, error) = MeansBy(payment, [End]);
        return new(values[0], error);
    }

    public abstract Approximation Variance(Payment payment);

    /// <summary>
    /// (1/r)·ln E[exp(r·present value)]: the sure sum that a buyer of risk aversion r finds as bad. Infinite where it
    /// overflows.
    /// </summary>
    public abstract Approximation CertaintyEquivalent(Payment payment, double riskAversion);

    public double PresentValue(Payment payment, double age) =>
        (payment.Flat + (payment.Shared * scenario.Warranty.MakersShare(age))) * Math.Exp(growth * age);

    /// <summary>The largest present value of one payment.</summary>
    public double Largest(Payment payment)
    {
        // On the falling part, (a + b·t)·exp(γ·t) turns once.
        var free = Math.Min(scenario.Warranty.FreeUntil, end);
        var turn =
            scenario.Warranty.Length
            + (payment.Flat / payment.Shared * (scenario.Warranty.Length - free))
            - (1 / growth);
        return new[] { 0, free, end, turn > free && turn < end ? turn : 0 }.Max(age => PresentValue(payment, age));
    }

    /// <summary>ln(1 + r·x)/r, which is x at r = 0.</summary>
    protected static double LogOver(double riskAversion, double excess) =>
        Math.Abs(riskAversion * excess) < 1e-200 ? excess : LogSpace.Log1P(riskAversion * excess) / riskAversion;

    /// <summary>
    /// Quadrature nodes for dH, or for dF, between two ages. Integrating over the hazard leaves no singularity at age
    /// 0, and a split at each kink leaves none.
    /// </summary>
    protected (double Age, double Weight)[] Nodes(double from, double to, bool firstOnly)
    {
        if (Array.Find(kinks, age => from < age && age < to) is > 0 and var kink)
        {
            return [.. Nodes(from, kink, firstOnly), .. Nodes(kink, to, firstOnly)];
        }

        double start = lifetime.CumulativeHazard(from),
            stop = Math.Min(lifetime.CumulativeHazard(to), firstOnly ? 700 : double.MaxValue);
        return stop <= start ? [] : Array.ConvertAll(Rule, point =>
            {
                var hazard = start + ((stop - start) * point.Node);
                return (
                    Math.Clamp(lifetime.AgeAtCumulativeHazard(hazard), from, to),
                    (stop - start) * point.Weight * (firstOnly ? Math.Exp(-hazard) : 1)
                );
            });
    }

    protected static double Sum((double Age, double Weight)[] nodes, Func<double, double> integrand)
    {
        var sum = 0.0;
        foreach (var (age, weight) in nodes)
        {
            sum += weight > 0 ? weight * integrand(age) : 0;
        }

        return sum;
    }

    protected (double[] Values, double Error) Accumulate(Payment payment, double[] times, bool firstOnly)
    {
        var total = 0.0;
        return (
            Spans.Tabulate(times.Length, i =>
                total += Sum(Nodes(Math.Min(i > 0 ? times[i - 1] : 0, end), Math.Min(times[i], end), firstOnly), age =>
                    PresentValue(payment, age)
                )
            ),
            0
        );
    }
}
