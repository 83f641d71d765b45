using Warrantor.Lifetimes;
using Warrantor.Repairs;
using Warrantor.Repairs.Simulation;

namespace Warrantor.Tests.Repairs;

public class ExpectedFailuresTests
{
    private static readonly double[] Ages = [12, 24, 60, 96];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(42, 2.4, 0.3, 0.45, 0.4, 1, false, 0.0488828, 0.245893, 1.56884, 3.24151)]
    [InlineData(42, 2.4, 0.3, 0.45, 0.4, 2, false, 0.0488816, 0.245738, 1.52352, 2.96971)]
    [InlineData(42, 2.4, 0.3, 0.45, 0.4, 1, true, 0.0488839, 0.246041, 1.62701, 3.85197)]
    [InlineData(90, 0.7, 0.3, 0.45, 0.4, 1, false, 0.248308, 0.407632, 0.792649, 1.12207)]
    [InlineData(20, 3, 0.1, 0.5, 0.6, 1, false, 0.208463, 1.38340, 9.54929, 17.6513)]
    public void Weibull_matches_the_reference_table(
        double scale,
        double shape,
        double perfect,
        double imperfect,
        double level,
        int kijima,
        bool published,
        params double[] expected
    ) =>
        Check(
            expected,
            Lifetime.Weibull(scale, shape),
            new()
            {
                PerfectShare = perfect,
                ImperfectShare = imperfect,
                RepairLevel = level,
                Kijima = kijima,
                PerfectKeepsAge = published,
            }
        );

    [Fact]
    public void Lognormal_matches_the_reference_table() =>
        Check(
            [0.0563549, 0.301865, 1.29225, 2.28930],
            Lifetime.Lognormal(3.6, 0.7),
            new()
            {
                PerfectShare = 0.2,
                ImperfectShare = 0.5,
                RepairLevel = 0.5,
                Kijima = 2,
            }
        );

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
            var (life, perfect) = (RandomScenarios.Lifetime(random, 15), random.Between(0, 0.6));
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
