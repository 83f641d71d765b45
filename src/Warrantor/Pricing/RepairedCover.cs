using Warrantor.Buyers;
using Warrantor.Lifetimes;
using Warrantor.Numerics;
using Warrantor.Repairs;

namespace Warrantor.Pricing;

/// <summary>Replacement, or any mix of repairs, by the recursion that gives expected failures.</summary>
internal sealed class RepairedCover(
    PriceScenario scenario,
    Lifetime lifetime,
    double end,
    double tolerance,
    GridBudget budget,
    CancellationToken cancellation
) : Cover(scenario, lifetime, end)
{
    private const int FinestRiskGrid = 181;
    private static readonly (double Node, double Complement, double Weight)[] Rule = TanhSinh.Rule(0.2);

    private readonly FailureSolver toEnd = new(lifetime, [end], budget);
    private readonly Dictionary<FailureGrid, Dictionary<Payment, double>> gridMeans = [];
    private (double[] Flat, double[] Shared, double Claims, double Error)? whole;

    public override double ExpectedClaims => Whole.Claims;

    private (double[] Flat, double[] Shared, double Claims, double Error) Whole => whole ??= Integrals([End]);

    public override (double[] Values, double Error) MeansBy(Payment payment, double[] times)
    {
        var (flat, shared, _, error) = times is [var only] && only >= End ? Whole : Integrals(times);
        return (
            Spans.Tabulate(times.Length, i => (payment.Flat * flat[i]) + (payment.Shared * shared[i])),
            error * Math.Abs((payment.Flat * flat[^1]) + (payment.Shared * shared[^1]))
        );
    }

    // The premium for a small risk aversion r is r/2 times the variance.
    public override Approximation Variance(Payment payment)
    {
        var small = 1e-6 / Math.Max(Largest(payment), Mean(payment).Value / 100);
        return double.IsFinite(small) && Premium(payment, small) is var (premium, error)
            ? new(2 * premium / small, 2 * error / small)
            : default;
    }

    public override Approximation CertaintyEquivalent(Payment payment, double riskAversion)
    {
        var (mean, reach) = (Mean(payment), Math.Abs(riskAversion) * Largest(payment));
        var premium =
            reach == 0 ? default
            : reach < 1e-7 ? new(riskAversion * Variance(payment).Value / 2)
            : Premium(payment, riskAversion);
        return new(mean.Value + premium.Value, mean.Error + premium.Error);
    }

    // With u = (E[exp(r·cost)] − 1)/r, a failure adds (φ − 1)/r and multiplies the u that follows by φ. The mean is
    // taken off on the same grid, which cancels most of the grid's error.
    private Approximation Premium(Payment payment, double riskAversion)
    {
        double Solve(FailureGrid grid, double r) => FailureEquation.Solve(grid, Scenario.Repair, cancellation, age =>
            {
                var burden = Costs.Burden(r, PresentValue(payment, Math.Clamp(age, 0, End)));
                return (burden, 1 + (r * burden));
            })[0];
        double[] OnGrid(FailureGrid grid)
        {
            var means = gridMeans.TryGetValue(grid, out var known) ? known : gridMeans[grid] = [];
            return
            [
                LogOver(riskAversion, Solve(grid, riskAversion))
                    - (means.TryGetValue(payment, out var mean) ? mean : means[payment] = Solve(grid, 0)),
            ];
        }

        // Three such failures would overflow, so no grid is worth trying.
        if (!double.IsFinite(Math.Pow(Costs.Generating(riskAversion * Largest(payment)), 3)))
        {
            return new(double.PositiveInfinity);
        }

        var hasKink = Scenario.Warranty.FreeUntil is > 0 and var kink && kink < End && payment.Shared != 0;
        var (values, error) = toEnd.Refine(
            Scenario.Repair,
            OnGrid,
            Math.Max(2 * tolerance, hasKink ? 1e-3 : 0),
            FinestRiskGrid
        );
        return double.IsFinite(values[0]) && error < 1
            ? new(values[0], error * Math.Abs(values[0]))
            : new(double.PositiveInfinity);
    }

    // By parts, ∫ g dM = g·M − ∫ g′·M dt, for g = G and g = G·s; M is smooth where its slope need not be.
    private (double[] Flat, double[] Shared, double Claims, double Error) Integrals(double[] times)
    {
        var terms = Scenario.Warranty;
        double[] cuts =
        [
            .. times.Append(0).Concat(Kinks).Append(End).Select(time => Math.Min(time, End)).Distinct().Order(),
        ];
        double[] ages =
        [
            .. cuts.Skip(1)
                .SelectMany((to, i) => Rule.Select(point => cuts[i] + ((to - cuts[i]) * point.Node)).Append(to)),
        ];
        var (failures, error) = Failures(ages);
        var (flat, shared, flatSoFar, sharedSoFar) = (new double[times.Length], new double[times.Length], 0.0, 0.0);
        for (var piece = 0; piece < cuts.Length - 1; piece++)
        {
            var (first, to) = (piece * (Rule.Length + 1), cuts[piece + 1]);
            var slope = to <= terms.FreeUntil ? 0 : -1 / (terms.Length - terms.FreeUntil);
            for (var i = 0; i < Rule.Length; i++)
            {
                var term =
                    (to - cuts[piece]) * Rule[i].Weight * failures[first + i] * Math.Exp(Growth * ages[first + i]);
                (flatSoFar, sharedSoFar) = (
                    flatSoFar + (term * Growth),
                    sharedSoFar + (term * ((Growth * terms.MakersShare(ages[first + i])) + slope))
                );
            }

            var reached = failures[first + Rule.Length] * Math.Exp(Growth * to);
            for (var i = 0; i < times.Length; i++)
            {
                (flat[i], shared[i]) =
                    times[i] >= to
                        ? (reached - flatSoFar, (reached * terms.MakersShare(to)) - sharedSoFar)
                        : (flat[i], shared[i]);
            }
        }

        return (flat, shared, failures[^1], error);
    }

    private FailureCurve Failures(double[] ages) =>
        new FailureSolver(Lifetime, ages, budget).Approximate(
            Scenario.Repair,
            tolerance,
            FailureSolver.FinestGrid,
            cancellation
        );
}
