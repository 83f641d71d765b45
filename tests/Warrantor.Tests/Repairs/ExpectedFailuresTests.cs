using Warrantor.Lifetimes;
using Warrantor.Repairs;
using Warrantor.Repairs.Simulation;

namespace Warrantor.Tests.Repairs;

public class ExpectedFailuresTests
{
    private static readonly double[] Ages = [.. ReferenceFailures.Ages];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void The_solution_matches_the_reference_table() =>
        Assert.All(ReferenceFailures.All, row => Check(row.Failures, row.Lifetime, row.Mix));

    [Theory]
    [InlineData(42, 2.4)]
    [InlineData(12, 2)]
    [InlineData(30, 0.3)]
    public void The_grid_finds_the_cumulative_hazard_under_minimal_repair(double scale, double shape) =>
        Check([.. Ages.Select(age => Math.Pow(age / scale, shape))], Lifetime.Weibull(scale, shape), RepairMix.Minimal);

    [Fact]
    public void The_grid_finds_a_straight_line_for_an_exponential_under_any_mix() =>
        Check(
            [.. Ages.Select(age => age / 7)],
            Lifetime.Exponential(7),
            new()
            {
                PerfectShare = 0.2,
                ImperfectShare = 0.5,
                RepairLevel = 0.3,
            }
        );

    [Theory]
    [InlineData(20)]
    [InlineData(0.05)]
    public void Perfect_repair_gives_the_renewal_function_of_a_two_stage_gamma(double scale) =>
        Check(
            [.. Ages.Select(age => (age / (2 * scale)) - ((1 - Math.Exp(-2 * age / scale)) / 4))],
            Lifetime.Gamma(scale, 2),
            RepairMix.Perfect
        );

    // Brown and Proschan (1983): with perfect and minimal repairs only, renewals have the hazard p·h.
    [Fact]
    public void Perfect_and_minimal_repairs_are_a_thinned_renewal_process()
    {
        var renewals = ExpectedFailures.ByAge(
            Lifetime.Weibull(15 / Math.Pow(0.25, 1 / 2.5), 2.5),
            RepairMix.Perfect,
            Ages,
            Cancellation
        );
        Check([.. renewals.Select(count => count / 0.25)], Lifetime.Weibull(15, 2.5), new() { PerfectShare = 0.25 });
    }

    [Fact]
    public void The_simulator_agrees_over_random_lifetimes_and_mixes()
    {
        var random = new Random(4);
        for (var trial = 0; trial < 25; trial++)
        {
            var life = RandomScenarios.Lifetime(random, 15);
            var perfect = random.Between(0, 0.6);
            var mix = new RepairMix
            {
                PerfectShare = perfect,
                ImperfectShare = random.Between(0, 1 - perfect),
                RepairLevel = random.NextDouble(),
                Kijima = random.Next(1, 3),
                PerfectKeepsAge = trial % 5 == 0,
            };
            var simulator = new FleetSimulator(life, 48);
            var simulated = new Spread([
                .. Enumerable
                    .Range(0, 30)
                    .Select(batch =>
                    {
                        var counts = new long[48 * FleetSimulator.Stride];
                        simulator.Simulate(
                            mix,
                            new(10_000, 48, 0, 1, 0, (ulong)((100 * trial) + batch)),
                            counts,
                            Cancellation
                        );
                        return counts.Sum() / 10_000.0;
                    }),
            ]);
            Close.Absolute(
                simulated.Mean,
                ExpectedFailures.ByAge(life, mix, [48], Cancellation)[0],
                4.5 * simulated.StandardError!.Value,
                $"{life} {mix}"
            );
        }
    }

    private static void Check(double[] expected, Lifetime life, RepairMix mix)
    {
        var solved = new FailureSolver(life, Ages).Refine(mix, FailureSolver.Accuracy / 2, 410, Cancellation).Values;
        Assert.All(expected, (value, i) => Close.Relative(value, solved[i], 1e-4, $"M({Ages[i]})"));
    }
}
