using MathNet.Numerics.Statistics;
using Warrantor.Lifetimes;
using Warrantor.Numerics;
using Warrantor.Repairs;

namespace Warrantor.Pricing;

/// <summary>
/// Cover that begins at a later age, on a unit whose repairs take off age before it and under it alike. The mean is
/// exact. The spread depends on the virtual age at the start, and is taken from simulated units that claim.
/// </summary>
internal sealed class LaterCover(PriceScenario scenario, Lifetime lifetime, double end, Solving solving)
    : RepairedCover(scenario, lifetime, end, solving)
{
    private const int MostHistories = 40_000;
    private const int FewestHistories = 100;
    private const double MostFailuresSimulated = 1e6;

    // With more to a unit, even the fewest histories would take many seconds.
    private const int MostFailuresOfUnit = 50_000;

    // An error is given as so many standard errors.
    private const double Errors = 2;

    // Where one history carries more than this share of a mean, its standard error cannot be believed.
    private const double MostOfOne = 0.02;

    // A control that varies less than this says nothing of a slope, and the figure is scaled in proportion to it.
    private const double LeastSpread = 1e-12;

    public override double ClaimProbability =>
        Math.Clamp(Estimate(ExpectedClaims, ages => ages.Length, _ => 1).Value, 0, 1);

    private double Start => Scenario.Warranty.Start;

    private List<History> Histories => field ??= Simulate();

    private double[] ChanceUpTo => field ??= RunningChances();

    public override Approximation Variance(Payment payment)
    {
        double MeanSquare(double[] ages)
        {
            var spread = ages.Sum(age => payment.MeanSquare(At(age)) - Math.Pow(PresentValue(payment, age), 2));
            return Math.Pow(Paid(payment, ages), 2) + spread;
        }

        var mean = Mean(payment).Value;
        var meanSquare = Estimate(mean, ages => Paid(payment, ages), MeanSquare);
        return meanSquare with { Value = Math.Max(0, meanSquare.Value - (mean * mean)) };
    }

    public override Approximation CertaintyEquivalent(Payment payment, double riskAversion)
    {
        var mean = Mean(payment);
        if (riskAversion == 0)
        {
            return mean;
        }

        // (E[exp(r·cost)] − 1)/r, given the ages of the claims.
        double Excess(double[] ages) =>
            ages.Select(age => payment.Burden(riskAversion, At(age)))
                .Aggregate((sum, more) => sum + more + (riskAversion * sum * more));
        var excess = Estimate(mean.Value, ages => Paid(payment, ages), Excess);
        var generating = 1 + (riskAversion * excess.Value);
        return generating > 0 && double.IsFinite(excess.Error)
            ? new(LogOver(riskAversion, excess.Value), mean.Error + (excess.Error / generating))
            : new(double.PositiveInfinity);
    }

    /// <summary>The ages of the claims of a unit that has some, drawn at random.</summary>
    public double[] DrawClaims(RandomStream random)
    {
        var drawn = Spans.FirstAbove(ChanceUpTo, random.NextDouble() * ChanceUpTo[^1]);
        return Histories[Math.Min(drawn, Histories.Count - 1)].Ages;
    }

    // The failures by each age less those by the start. Adding the last of them to all makes the grids agree to a
    // share of that, which the tiny figures just after the start never could of themselves.
    protected override FailureCurve Failures(double[] ages)
    {
        double[] Raised(FailureGrid grid)
        {
            var fromNew = FailureEquation.Solve(grid, Scenario.Repair, Solving.Run.Cancellation);
            return Array.ConvertAll(fromNew[1..], failures => failures + fromNew[^1] - (2 * fromNew[0]));
        }

        var solver = new FailureSolver(Lifetime, [Start, .. ages.Select(age => Start + age)], Solving.Budget);
        var (raised, error) = solver.Refine(Scenario.Repair, Raised, Solving.Tolerance / 2, FailureSolver.FinestGrid);
        return new FailureCurve(Array.ConvertAll(raised, failures => failures - (raised[^1] / 2)), 2 * error);
    }

    private double Paid(Payment payment, double[] ages) => ages.Sum(age => PresentValue(payment, age));

    /// <summary>The mean of a figure, by regression in the histories on another whose mean is known exactly.</summary>
    private Approximation Estimate(double known, Func<double[], double> ofKnown, Func<double[], double> figure)
    {
        var guides = Histories.ConvertAll(each => each.Chance * ofKnown(each.Ages));
        var unit = guides.Average();
        if (known == 0 || unit == 0)
        {
            return new(known);
        }

        // In units of the control's mean, so that the squares of tiny chances do not vanish.
        var control = guides.ConvertAll(guide => guide / unit);
        var wanted = Histories.ConvertAll(each => each.Chance * figure(each.Ages) / unit);
        var spread = control.Variance();
        var slope = spread > LeastSpread ? control.Covariance(wanted) / spread : wanted.Average();
        var mean = (unit * wanted.Average()) + (slope * (known - unit));

        var residuals = wanted.Zip(control, (value, guide) => value - (slope * guide));
        var error = Math.Abs(unit) * residuals.StandardDeviation() / Math.Sqrt(wanted.Count);
        var isBelievable = wanted.Max() <= Math.Max(MostOfOne, 2.0 / wanted.Count) * wanted.Sum();
        return new(mean, isBelievable ? Errors * error : double.PositiveInfinity);
    }

    private double[] RunningChances()
    {
        var sum = 0.0;
        return [.. Histories.Select(history => sum += history.Chance)];
    }

    private List<History> Simulate()
    {
        var random = new RandomStream(RandomStream.Key(Solving.Run.Seed, 2));
        var histories = new List<History>();
        var failures = 0L;
        while (
            histories.Count < FewestHistories || (histories.Count < MostHistories && failures < MostFailuresSimulated)
        )
        {
            var unit = new RepairedUnit(Lifetime, Scenario.Repair, random, Solving.Run.Cancellation)
            {
                MostFailures = MostFailuresOfUnit,
            };
            failures += unit.RunFor(Start).Count;
            var chance = unit.ChanceOfFailingWithin(End);
            var ages = unit.RunFor(End, chance);
            failures += ages.Count;
            histories.Add(new History(chance, [.. ages]));
        }

        return histories;
    }

    /// <param name="Chance">That a unit in this one's state at the start claims at all.</param>
    /// <param name="Ages">Its claims, given that it does.</param>
    private sealed record History(double Chance, double[] Ages);
}
