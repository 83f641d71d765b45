using Warrantor.Lifetimes;
using Warrantor.Numerics;
using Warrantor.Repairs;

namespace Warrantor.Pricing;

/// <summary>A figure, and how far a numerical method may have left it from the truth.</summary>
internal readonly record struct Approximation(double Value, double Error = 0);

/// <summary>A node of a quadrature over failures.</summary>
internal readonly record struct FailureNode(double Age, double Weight);

/// <summary>
/// One unit's stream of failures while it is covered, at one rate of use, and the present value of paying for them.
/// Its ages count from the start of cover, and so does its money.
/// </summary>
internal abstract class Cover(PriceScenario scenario, Lifetime lifetime, double end)
{
    // With less hazard than this, no unit fails twice.
    private const double NegligibleHazard = 1e-30;

    // With more, no unit is left to fail for the first time.
    private const double HighestHazard = 700;

    private static readonly (double Node, double Complement, double Weight)[] Rule = TanhSinh.Rule(
        1.0 / 16,
        reach: 3.2
    );

    private readonly double growth = scenario.Rates.NetGrowth;
    private readonly double[] kinks = [.. lifetime.Bends(end).Append(scenario.Warranty.FreeUntil).Order()];

    public PriceScenario Scenario => scenario;

    public Lifetime Lifetime => lifetime;

    /// <summary>The age at which cover ends.</summary>
    public double End => end;

    public virtual double ClaimProbability => lifetime.FailureProbability(end);

    public abstract double ExpectedClaims { get; }

    public virtual double ExpectedLength => end;

    /// <summary>The times of the preventive services that fall under cover.</summary>
    public IReadOnlyList<double> Services { get; private init; } = [];

    /// <summary>
    /// The age at which the maker's share starts to fall, and those at which the hazard turns sharply.
    /// </summary>
    protected IReadOnlyList<double> Kinks => kinks;

    /// <summary>The continuous rate at which a payment's present value grows with its date.</summary>
    protected double Growth => growth;

    /// <param name="scenario">The terms. Any preventive service has one interval.</param>
    /// <param name="lifetime">A new unit's.</param>
    /// <param name="end">The time from the start of cover to its end.</param>
    /// <param name="solving">For repairs that have no closed form.</param>
    public static Cover Of(PriceScenario scenario, Lifetime lifetime, double end, Solving solving)
    {
        var start = scenario.Warranty.Start;
        var services = scenario.Preventive?.TimesBefore(end) ?? [];
        var covered = CoveredLifetime.Of(lifetime, start, services, scenario.Preventive?.AgeFactor ?? 1);
        var isPoisson =
            scenario.Repair.ChangesNothingOn(lifetime)
            || end == 0
            || lifetime.CumulativeHazard(start + end) < NegligibleHazard;
        return scenario.Warranty.Renewing ? new RenewingCover(scenario, lifetime, end, solving.Run)
            : scenario.Repair.EndsAtFirstFailure ? new FirstFailureCover(scenario, covered, end)
            : isPoisson ? new PoissonCover(scenario, covered, end) { Services = services }
            : start > 0 ? new LaterCover(scenario, lifetime, end, solving)
            : new RepairedCover(scenario, lifetime, end, solving);
    }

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

    public Occasion At(double age) => new(scenario.Warranty.MakersShare(age), Math.Exp(growth * age));

    public double PresentValue(Payment payment, double age) => payment.Mean(At(age));

    /// <summary>The present value of what is paid for the services up to a time.</summary>
    public double ServiceCost(Payment payment, double upTo = double.PositiveInfinity) =>
        payment.PaysService
            ? Services.Where(time => time < upTo).Sum(time => scenario.Preventive!.Cost * At(time).Worth)
            : 0;

    /// <summary>The largest present value of one mean payment.</summary>
    public double Largest(Payment payment) => PresentValue(payment, DearestAge(payment));

    /// <summary>ln(1 + r·x)/r, which is x at r = 0.</summary>
    protected static double LogOver(double riskAversion, double excess) =>
        Math.Abs(riskAversion * excess) < 1e-200 ? excess : LogSpace.Log1P(riskAversion * excess) / riskAversion;

    protected static double Sum(FailureNode[] nodes, Func<double, double> integrand)
    {
        var sum = 0.0;
        foreach (var (age, weight) in nodes)
        {
            sum += weight > 0 ? weight * integrand(age) : 0;
        }

        return sum;
    }

    // On the falling part, (a + b·t)·exp(γ·t) turns once.
    protected double DearestAge(Payment payment)
    {
        var length = scenario.Warranty.Length;
        var free = Math.Min(scenario.Warranty.FreeUntil, end);
        var turn = length + (payment.Flat / payment.Shared * (length - free)) - (1 / growth);
        double[] candidates = [0, free, end, turn > free && turn < end ? turn : 0];
        return candidates.MaxBy(age => PresentValue(payment, age));
    }

    /// <summary>
    /// Quadrature nodes for dH, or for dF, between two ages. Integrating over the hazard leaves no singularity at age
    /// 0, and a split at each kink leaves none.
    /// </summary>
    protected FailureNode[] Nodes(double from, double to, bool firstOnly)
    {
        double[] cuts = [from, .. kinks.Where(age => from < age && age < to), to];
        return [.. cuts.Zip(cuts.Skip(1), (low, high) => SmoothNodes(low, high, firstOnly)).SelectMany(nodes => nodes)];
    }

    protected (double[] Values, double Error) Accumulate(Payment payment, double[] times, bool firstOnly)
    {
        var totals = new double[times.Length];
        var total = 0.0;
        for (var i = 0; i < times.Length; i++)
        {
            var nodes = Nodes(Math.Min(i > 0 ? times[i - 1] : 0, end), Math.Min(times[i], end), firstOnly);
            total += Sum(nodes, age => PresentValue(payment, age));
            totals[i] = total + ServiceCost(payment, upTo: times[i]);
        }

        return (totals, 0);
    }

    private FailureNode[] SmoothNodes(double from, double to, bool firstOnly)
    {
        var start = lifetime.CumulativeHazard(from);
        var stop = Math.Min(lifetime.CumulativeHazard(to), firstOnly ? HighestHazard : double.MaxValue);
        FailureNode NodeAt(double share, double weight)
        {
            var hazard = start + ((stop - start) * share);
            var age = Math.Clamp(lifetime.AgeAtCumulativeHazard(hazard), from, to);
            return new FailureNode(age, (stop - start) * weight * (firstOnly ? Math.Exp(-hazard) : 1));
        }

        return stop <= start ? [] : Array.ConvertAll(Rule, point => NodeAt(point.Node, point.Weight));
    }
}

/// <summary>How far to go with a recursion.</summary>
/// <param name="Tolerance">Its relative accuracy.</param>
/// <param name="Budget">The work that it may share with others.</param>
/// <param name="Run">The seed and the cancellation.</param>
internal sealed record Solving(double Tolerance, GridBudget Budget, RunOptions Run);
