using Warrantor.Buyers;
using Warrantor.Lifetimes;
using Warrantor.Numerics;

namespace Warrantor.Pricing;

/// <summary>
/// Each replacement starts a new warranty, until a unit outlives one. The cost is then C = x + G·C′ after a failure under
/// cover, with x the payment's present value, G its discount, and C′ distributed as C.
/// </summary>
internal sealed class RenewingCover : Cover
{
    private const int MostMoments = 500,
        Cells = 128,
        Paths = 40_000;

    private readonly (double Age, double Weight)[] nodes;
    private readonly RunOptions run;

    public RenewingCover(PriceScenario scenario, Lifetime lifetime, double end, RunOptions run)
        : base(scenario, lifetime, end) => (nodes, this.run) = (Nodes(0, end, firstOnly: true), run);

    public override double ExpectedClaims => LogSpace.ExpM1(Lifetime.CumulativeHazard(End));

    public override double ExpectedLength => End + (Sum(nodes, age => age) / Lifetime.Survival(End));

    public override Approximation Mean(Payment payment) =>
        new(Over(Sum(nodes, age => PresentValue(payment, age)), Escape(1)));

    // The chance of a replacement at each point of a grid, from the defective renewal equation.
    public override (double[] Values, double Error) MeansBy(Payment payment, double[] times)
    {
        var (step, total) = (End / Cells, Mean(payment).Value);
        var (gaps, firstCost) = (new double[Cells + 2], new double[Cells + 1]);
        for (var cell = 0; cell < Cells && step > 0; cell++)
        {
            double from = Lifetime.Survival(cell * step),
                middle = Lifetime.Survival((cell + 0.5) * step),
                to = Lifetime.Survival((cell + 1) * step);
            var (mass, late, age) = (from - to, ((from + (4 * middle) + to) / 6) - to, (cell + 0.5) * step);
            (gaps[cell], gaps[cell + 1]) = (
                gaps[cell] + ((mass - late) * Math.Exp(Growth * age)),
                late * Math.Exp(Growth * age)
            );
            firstCost[cell + 1] = firstCost[cell] + (mass * PresentValue(payment, age));
        }

        var spent = new List<double> { 0 };
        while (step > 0 && (spent.Count - 1) * step < times[^1] && spent.Count < 100 * Cells)
        {
            var sum = firstCost[Math.Min(spent.Count, Cells)];
            for (var back = 1; back <= Math.Min(Cells, spent.Count); back++)
            {
                sum += gaps[back] * spent[^back];
            }

            spent.Add(sum / (1 - gaps[0]));
        }

        return (
            Array.ConvertAll(times, time =>
                time / step is var at && at < spent.Count - 1
                    ? Math.Min(total, double.Lerp(spent[(int)at], spent[(int)at + 1], at % 1))
                    : Math.Min(total, spent[^1])
            ),
            1e-3 * total
        );
    }

    public override Approximation Variance(Payment payment)
    {
        var mean = Mean(payment).Value;
        var first = Sum(nodes, age =>
        {
            var paid = PresentValue(payment, age);
            return paid * ((Costs.SecondMoment() * paid) + (2 * mean * Math.Exp(Growth * age)));
        });
        return new(Math.Max(0, Over(first, Escape(2)) - (mean * mean)));
    }

    public override Approximation CertaintyEquivalent(Payment payment, double riskAversion)
    {
        if (riskAversion == 0 || Largest(payment) == 0 || ClaimProbability == 0)
        {
            return Mean(payment);
        }

        // E[exp(r·C)] = S / (1 − ∫ φ dF) with no growth. With growth, a long enough run of failures outweighs its own rarity.
        return Growth == 0
                ? new(
                    Sum(nodes, age => Costs.Burden(riskAversion, PresentValue(payment, age))) / Lifetime.Survival(End)
                        is var excess
                    && riskAversion * excess < 1
                        ? LogOver(-riskAversion, excess)
                        : double.PositiveInfinity
                )
            : riskAversion < 0 ? Simulated(payment, riskAversion)
            : new(Growth > 0 ? double.PositiveInfinity : FromMoments(payment, riskAversion));
    }

    private static double Over(double amount, double escape) =>
        amount == 0 ? 0
        : escape > 0 ? amount / escape
        : double.PositiveInfinity;

    /// <summary>1 − ∫ Gⁿ dF, without cancellation.</summary>
    private double Escape(int power) =>
        Lifetime.Survival(End) - Sum(nodes, age => LogSpace.ExpM1(power * Growth * age));

    // The terms m(n) = E[(r·C)ⁿ]/n! obey m(n)·(1 − ∫ Gⁿ dF) = Σ over j < n of m(j)·∫ Gʲ·a(n − j) dF, with a(k) = E[(r·x)ᵏ]/k!.
    private double FromMoments(Payment payment, double riskAversion)
    {
        var own = Array.ConvertAll(nodes, _ => new double[MostMoments + 1]);
        var later = Array.ConvertAll(nodes, _ => new double[MostMoments + 1]);
        var (sum, term) = (0.0, 1.0);
        for (var n = 1; n <= MostMoments && double.IsFinite(sum); n++)
        {
            var next = 0.0;
            for (var i = 0; i < nodes.Length; i++)
            {
                var z = riskAversion * PresentValue(payment, nodes[i].Age);
                own[i][^n] = (n == 1 ? 1 : own[i][^(n - 1)]) * (Costs == CostDistribution.Fixed ? z / n : z);
                later[i][n - 1] = term * Math.Exp((n - 1) * Growth * nodes[i].Age);
                next += nodes[i].Weight * Spans.Dot(own[i].AsSpan(^n), later[i]);
            }

            sum += term = next / Escape(n);
            if (term < 1e-13 * sum)
            {
                return LogSpace.Log1P(sum) / riskAversion;
            }
        }

        return double.PositiveInfinity;
    }

    // exp(r·C) lies between 0 and 1 for a risk seeker, so a plain mean of it has an honest error.
    private Approximation Simulated(Payment payment, double riskAversion)
    {
        var (random, unit) = (new RandomStream(RandomStream.Key(run.Seed, 1)), new ClaimingUnit(this, payment));
        var excess = new Spread(
            Spans.Tabulate((int)Math.Clamp(50 * Paths / (1 + ExpectedClaims), 2, Paths), _ =>
                LogSpace.ExpM1(riskAversion * unit.Cost(random, run.Cancellation)) / riskAversion
            )
        );
        return new(
            LogOver(riskAversion, ClaimProbability * excess.Mean),
            2 * ClaimProbability * excess.StandardError!.Value / (1 + (riskAversion * ClaimProbability * excess.Mean))
        );
    }
}
