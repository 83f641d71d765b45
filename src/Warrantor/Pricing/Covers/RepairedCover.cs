using Warrantor.Lifetimes;
using Warrantor.Numerics;
using Warrantor.Repairs;

namespace Warrantor.Pricing;

/// <summary>Replacement, or any mix of repairs, by the recursion that gives expected failures.</summary>
internal class RepairedCover(PriceScenario scenario, Lifetime lifetime, double end, Solving solving)
    : Cover(scenario, lifetime, end)
{
    private const int FinestRiskGrid = 181;

    // The grid knows nothing of where the maker's share starts to fall, and so converges only this far.
    private const double ToleranceAtKink = 1e-3;

    // Risk aversion times the largest payment: at which the variance is measured, and below which it says all.
    private const double SmallReach = 1e-6;
    private const double NegligibleReach = 1e-7;

    // With more claims than this, the risk aversion is made smaller still.
    private const double ManyClaims = 100;

    private static readonly (double Node, double Complement, double Weight)[] Rule = TanhSinh.Rule(0.2);

    private readonly FailureSolver toEnd = new(lifetime, [end], solving.Budget);
    private readonly Dictionary<(FailureGrid, Payment), double> gridMeans = [];

    public override double ExpectedClaims => Whole.Claims;

    protected Solving Solving => solving;

    private Integrals Whole => field ??= IntegralsUpTo([End]);

    public override (double[] Values, double Error) MeansBy(Payment payment, double[] times)
    {
        var integrals = times is [var only] && only >= End ? Whole : IntegralsUpTo(times);
        var means = Spans.Tabulate(times.Length, i =>
            (payment.Flat * integrals.Flat[i]) + (payment.Shared * integrals.Shared[i])
        );
        return (means, integrals.Error * Math.Abs(means[^1]));
    }

    // The premium for a small risk aversion r is r/2 times the variance.
    public override Approximation Variance(Payment payment)
    {
        var dearest = Math.Sqrt(payment.MeanSquare(At(DearestAge(payment))));
        var small =
            SmallReach / Math.Max(payment.IsSplit ? dearest : Largest(payment), Mean(payment).Value / ManyClaims);
        return double.IsFinite(small) && Premium(payment, small) is var (premium, error)
            ? new(2 * premium / small, 2 * error / small)
            : default;
    }

    public override Approximation CertaintyEquivalent(Payment payment, double riskAversion)
    {
        var mean = Mean(payment);
        var reach = Math.Abs(riskAversion) * Largest(payment);
        var premium =
            reach == 0 ? default
            : reach < NegligibleReach ? new(riskAversion * Variance(payment).Value / 2)
            : Premium(payment, riskAversion);
        return new(mean.Value + premium.Value, mean.Error + premium.Error);
    }

    /// <summary>The expected failures under cover by each of some ascending ages.</summary>
    protected virtual FailureCurve Failures(double[] ages) =>
        new FailureSolver(Lifetime, ages, solving.Budget).Approximate(
            Scenario.Repair,
            solving.Tolerance,
            FailureSolver.FinestGrid,
            solving.Run.Cancellation
        );

    // The mean is taken off on the same grid, which cancels most of the grid's error.
    private Approximation Premium(Payment payment, double riskAversion)
    {
        // Three such failures would overflow, so no grid is worth trying.
        if (!double.IsFinite(Math.Pow(payment.Generating(riskAversion, At(DearestAge(payment))), 3)))
        {
            return new(double.PositiveInfinity);
        }

        double[] OnGrid(FailureGrid grid)
        {
            if (!gridMeans.TryGetValue((grid, payment), out var mean))
            {
                mean = gridMeans[(grid, payment)] = Excess(grid, payment, riskAversion: 0);
            }

            return [LogOver(riskAversion, Excess(grid, payment, riskAversion)) - mean];
        }

        var hasKink = Scenario.Warranty.FreeUntil is > 0 and var kink && kink < End && payment.Shared != 0;
        var tolerance = Math.Max(2 * solving.Tolerance, hasKink ? ToleranceAtKink : 0);
        var (values, error) = toEnd.Refine(Scenario.Repair, OnGrid, tolerance, FinestRiskGrid);
        return double.IsFinite(values[0]) && error < 1
            ? new(values[0], error * Math.Abs(values[0]))
            : new(double.PositiveInfinity);
    }

    // This is u = (E[exp(r·cost)] − 1)/r. A failure adds (φ − 1)/r, and multiplies the u that follows by φ.
    private double Excess(FailureGrid grid, Payment payment, double riskAversion)
    {
        (double Gain, double Growth) Worth(double age)
        {
            var burden = payment.Burden(riskAversion, At(Math.Clamp(age, 0, End)));
            return (burden, 1 + (riskAversion * burden));
        }

        return FailureEquation.Solve(grid, Scenario.Repair, solving.Run.Cancellation, Worth)[0];
    }

    // By parts, ∫ g dM = g·M − ∫ g′·M dt, for g = G and g = G·s; M is smooth where its slope need not be.
    private Integrals IntegralsUpTo(double[] times)
    {
        var terms = Scenario.Warranty;
        double[] cuts =
        [
            .. times.Concat(Kinks).Append(0).Append(End).Select(time => Math.Min(time, End)).Distinct().Order(),
        ];
        IEnumerable<double> AgesOf(double from, double to) =>
            Rule.Select(point => from + ((to - from) * point.Node)).Append(to);
        double[] ages = [.. cuts.Zip(cuts.Skip(1), AgesOf).SelectMany(piece => piece)];
        var (failures, error) = Failures(ages);

        var integrals = new Integrals(new double[times.Length], new double[times.Length], failures[^1], error);
        var flatSoFar = 0.0;
        var sharedSoFar = 0.0;
        for (var piece = 0; piece < cuts.Length - 1; piece++)
        {
            var first = piece * (Rule.Length + 1);
            var to = cuts[piece + 1];
            var slope = to <= terms.FreeUntil ? 0 : -1 / (terms.Length - terms.FreeUntil);
            for (var i = 0; i < Rule.Length; i++)
            {
                var (share, worth) = At(ages[first + i]);
                var term = (to - cuts[piece]) * Rule[i].Weight * failures[first + i] * worth;
                flatSoFar += term * Growth;
                sharedSoFar += term * ((Growth * share) + slope);
            }

            var reached = failures[first + Rule.Length] * At(to).Worth;
            foreach (var later in Enumerable.Range(0, times.Length).Where(i => times[i] >= to))
            {
                integrals.Flat[later] = reached - flatSoFar;
                integrals.Shared[later] = (reached * terms.MakersShare(to)) - sharedSoFar;
            }
        }

        return integrals;
    }

    /// <param name="Flat">∫ G dM up to each time.</param>
    /// <param name="Shared">∫ G·s dM up to each time.</param>
    /// <param name="Claims">M at the end of cover.</param>
    /// <param name="Error">Their relative error.</param>
    private sealed record Integrals(double[] Flat, double[] Shared, double Claims, double Error);
}
