using System.Collections.Concurrent;
using Warrantor.Lifetimes;

namespace Warrantor.Repairs;

/// <summary>
/// Expected failures by each age, and the largest relative gap between the two finest grids that were used.
/// </summary>
internal sealed record FailureCurve(double[] Values, double Error);

/// <summary>
/// Expected failures at fixed ages, for any mix of repairs. Refines its grid until two in a row agree. Thread-safe.
/// </summary>
internal sealed class FailureSolver(Lifetime lifetime, double[] ages, GridBudget? budget = null)
{
    /// <summary>The relative accuracy that results promise.</summary>
    public const double Accuracy = 1e-4;

    public const int CoarsestGrid = 16;

    public const int FinestGrid = 410;

    private const int FinestRenewalGrid = 8000;

    // With a lower cumulative hazard, failures after the first are far below the accuracy.
    private const double RareHazard = 1e-7;

    private readonly ConcurrentDictionary<(int Steps, bool Renews), Lazy<FailureGrid>> grids = new();
    private readonly double[] cumulativeHazards = Array.ConvertAll(ages, lifetime.CumulativeHazard);

    /// <summary>The curve to the promised accuracy, or no answer.</summary>
    public double[] Solve(RepairMix mix, CancellationToken cancellation)
    {
        var curve = Approximate(mix, Accuracy / 2, FinestGrid, cancellation);
        return curve.Error <= Accuracy && curve.Values.All(double.IsFinite) ? curve.Values : throw OutOfReach();
    }

    public FailureCurve Approximate(RepairMix mix, double tolerance, int mostSteps, CancellationToken cancellation)
    {
        var secondFailuresAreNegligible = cumulativeHazards.All(hazard => hazard < RareHazard);
        return mix.EndsAtFirstFailure ? new(Array.ConvertAll(ages, lifetime.FailureProbability), 0)
            : mix.ChangesNothingOn(lifetime) || secondFailuresAreNegligible ? new(cumulativeHazards, 0)
            : Refine(mix, tolerance, mostSteps, cancellation);
    }

    /// <summary>The numerical solution, even where there is a closed form.</summary>
    public FailureCurve Refine(RepairMix mix, double tolerance, int mostSteps, CancellationToken cancellation) =>
        Refine(mix, grid => FailureEquation.Solve(grid, mix, cancellation), tolerance, mostSteps);

    /// <summary>Any figures worked out on a grid that suits the mix.</summary>
    public FailureCurve Refine(RepairMix mix, Func<FailureGrid, double[]> solve, double tolerance, int mostSteps)
    {
        var renews = mix.AlwaysRenews;
        FailureCurve? best = null;
        double[]? coarser = null;
        var finest = renews ? mostSteps * FinestRenewalGrid / FinestGrid : mostSteps;
        for (var steps = CoarsestGrid; steps <= finest; steps += steps / 2)
        {
            var grid = GridOf(steps, renews);
            budget?.Spend(grid);
            var values = solve(grid);
            var error = coarser is null ? double.PositiveInfinity : LargestGap(coarser, values);
            best = best is null || error <= best.Error ? new(values, error) : best;
            coarser = values;
            if (best.Error <= tolerance || IsHopeless(best.Error, steps, renews))
            {
                break;
            }
        }

        return best!;
    }

    // The last few grids take nearly all the time, and cannot close a gap this wide.
    private static bool IsHopeless(double error, int steps, bool renews) =>
        renews ? steps > 900 && error > 0.3 : (steps > 120 && error > 0.3) || (steps > 270 && error > 0.02);

    private static double LargestGap(double[] coarse, double[] fine)
    {
        var gap = 0.0;
        for (var i = 0; i < fine.Length; i++)
        {
            gap = Math.Max(gap, Math.Abs(coarse[i] - fine[i]) / (Math.Abs(fine[i]) + 1e-300));
        }

        return double.IsNaN(gap) ? double.PositiveInfinity : gap;
    }

    private FailureGrid GridOf(int steps, bool renews) =>
        grids.GetOrAdd((steps, renews), key => new(() => new(lifetime, ages, key.Steps, key.Renews))).Value;

    private NoAnswerException OutOfReach() =>
        new(
            Text.Of($"Expected failures cannot be computed to {Accuracy:0.##%} for the lifetime {lifetime} ")
                + Text.Of($"up to age {ages.Max():G6}: units fail too often or too regularly. ")
                + "Check that the lifetime is in the same time unit as the rest, or shorten the horizon."
        );
}
