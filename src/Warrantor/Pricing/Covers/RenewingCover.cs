using Warrantor.Buyers;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Pricing;

/// <summary>
/// Each replacement starts a new warranty, until a unit outlives one. The cost is then C = x + G·C′ after a failure
/// under cover, with x the payment's present value, G its discount, and C′ distributed as C.
/// </summary>
internal sealed class RenewingCover : Cover
{
    private const int MostMoments = 500;
    private const double NegligibleTerm = 1e-13;

    // The split into years: the cells of one warranty, how many warranties it follows, and its error as a share.
    private const int Cells = 128;
    private const int MostWarranties = 100;
    private const double ErrorOfSplit = 1e-3;

    private const int MostPaths = 40_000;
    private const double MostClaimsSimulated = 2e6;

    private readonly FailureNode[] nodes;
    private readonly RunOptions run;

    public RenewingCover(PriceScenario scenario, Lifetime lifetime, double end, RunOptions run)
        : base(scenario, lifetime, end)
    {
        nodes = Nodes(0, end, firstOnly: true);
        this.run = run;
    }

    public override double ExpectedClaims => LogSpace.ExpM1(Lifetime.CumulativeHazard(End));

    public override double ExpectedLength => End + (Sum(nodes, age => age) / Lifetime.Survival(End));

    public override Approximation Mean(Payment payment) =>
        new(Over(Sum(nodes, age => PresentValue(payment, age)), Escape(1)));

    public override (double[] Values, double Error) MeansBy(Payment payment, double[] times)
    {
        var step = End / Cells;
        var total = Mean(payment).Value;
        var spent = step > 0 ? SpentByStep(payment, step, times[^1]) : [0];
        double SpentBy(double time)
        {
            var at = time / step;
            return Math.Min(
                total,
                at < spent.Count - 1 ? double.Lerp(spent[(int)at], spent[(int)at + 1], at % 1) : spent[^1]
            );
        }

        return (Array.ConvertAll(times, SpentBy), ErrorOfSplit * total);
    }

    public override Approximation Variance(Payment payment)
    {
        var mean = Mean(payment).Value;
        var first = Sum(nodes, age =>
            payment.MeanSquare(At(age)) + (2 * PresentValue(payment, age) * mean * At(age).Worth)
        );
        return new(Math.Max(0, Over(first, Escape(2)) - (mean * mean)));
    }

    public override Approximation CertaintyEquivalent(Payment payment, double riskAversion)
    {
        if (riskAversion == 0 || Largest(payment) == 0 || ClaimProbability == 0)
        {
            return Mean(payment);
        }

        if (Growth == 0)
        {
            // E[exp(r·C)] = S / (1 − ∫ φ dF).
            var excess = Sum(nodes, age => payment.Burden(riskAversion, At(age))) / Lifetime.Survival(End);
            return new(riskAversion * excess < 1 ? LogOver(-riskAversion, excess) : double.PositiveInfinity);
        }

        // With growth, a long enough run of failures outweighs its own rarity.
        return riskAversion < 0
            ? Simulated(payment, riskAversion)
            : new(Growth > 0 ? double.PositiveInfinity : FromMoments(payment, riskAversion));
    }

    private static double Over(double amount, double escape) =>
        amount == 0 ? 0
        : escape > 0 ? amount / escape
        : double.PositiveInfinity;

    /// <summary>1 − ∫ Gⁿ dF, without cancellation.</summary>
    private double Escape(int power) =>
        Lifetime.Survival(End) - Sum(nodes, age => LogSpace.ExpM1(power * Growth * age));

    /// <summary>The cost up to each point of a grid, from the defective renewal equation.</summary>
    private List<double> SpentByStep(Payment payment, double step, double until)
    {
        // The discounted chance of a replacement at each point, and the cost of a first one by then.
        var gaps = new double[Cells + 2];
        var firstCost = new double[Cells + 1];
        for (var cell = 0; cell < Cells; cell++)
        {
            var age = (cell + 0.5) * step;
            var from = Lifetime.Survival(cell * step);
            var to = Lifetime.Survival((cell + 1) * step);

            // By Simpson's rule, the part of the cell's failures that goes to its later end.
            var late = ((from + (4 * Lifetime.Survival(age)) + to) / 6) - to;
            gaps[cell] += (from - to - late) * At(age).Worth;
            gaps[cell + 1] = late * At(age).Worth;
            firstCost[cell + 1] = firstCost[cell] + ((from - to) * PresentValue(payment, age));
        }

        var spent = new List<double> { 0 };
        while ((spent.Count - 1) * step < until && spent.Count < MostWarranties * Cells)
        {
            var sum = firstCost[Math.Min(spent.Count, Cells)];
            for (var back = 1; back <= Math.Min(Cells, spent.Count); back++)
            {
                sum += gaps[back] * spent[^back];
            }

            spent.Add(sum / (1 - gaps[0]));
        }

        return spent;
    }

    // The terms m(n) = E[(r·C)ⁿ]/n! obey m(n)·(1 − ∫ Gⁿ dF) = Σ over j < n of m(j)·∫ Gʲ·a(n − j) dF, with
    // a(k) = E[(r·x)ᵏ]/k!.
    private double FromMoments(Payment payment, double riskAversion)
    {
        var isFixed = Scenario.RepairCost.Distribution == CostDistribution.Fixed;
        var own = Array.ConvertAll(nodes, _ => new double[MostMoments + 1]);
        var later = Array.ConvertAll(nodes, _ => new double[MostMoments + 1]);
        var sum = 0.0;
        var term = 1.0;
        for (var n = 1; n <= MostMoments && double.IsFinite(sum); n++)
        {
            var next = 0.0;
            for (var i = 0; i < nodes.Length; i++)
            {
                var z = riskAversion * PresentValue(payment, nodes[i].Age);
                own[i][^n] = (n == 1 ? 1 : own[i][^(n - 1)]) * (isFixed ? z / n : z);
                later[i][n - 1] = term * Math.Exp((n - 1) * Growth * nodes[i].Age);
                next += nodes[i].Weight * Spans.Dot(own[i].AsSpan(^n), later[i]);
            }

            term = next / Escape(n);
            sum += term;
            if (term < NegligibleTerm * sum)
            {
                return LogSpace.Log1P(sum) / riskAversion;
            }
        }

        return double.PositiveInfinity;
    }

    // exp(r·C) lies between 0 and 1 for a risk seeker, so a plain mean of it has an honest error.
    private Approximation Simulated(Payment payment, double riskAversion)
    {
        var random = new RandomStream(RandomStream.Key(run.Seed, 1));
        var unit = new ClaimingUnit(this, payment);
        var paths = (int)Math.Clamp(MostClaimsSimulated / (1 + ExpectedClaims), 2, MostPaths);
        var ofClaimers = new Spread(
            Spans.Tabulate(paths, _ =>
                LogSpace.ExpM1(riskAversion * unit.Cost(random, run.Cancellation)) / riskAversion
            )
        );
        var excess = ClaimProbability * ofClaimers.Mean;
        var error = 2 * ClaimProbability * ofClaimers.StandardError!.Value;
        return new(LogOver(riskAversion, excess), error / (1 + (riskAversion * excess)));
    }
}
