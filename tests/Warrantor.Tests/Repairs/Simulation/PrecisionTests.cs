using Warrantor.Lifetimes;
using Warrantor.Numerics;
using Warrantor.Repairs;
using Warrantor.Repairs.Simulation;
using static Warrantor.Tests.Repairs.Simulation.Fleets;

namespace Warrantor.Tests.Repairs.Simulation;

/// <summary>Where single precision serves, where double takes over, and where the simulator refuses.</summary>
public class PrecisionTests
{
    // On the same random numbers sampling error cancels, so this sees a bias far smaller than a standard error.
    [Theory]
    [InlineData("weibull", 42, 2.4)]
    [InlineData("weibull", 4, 2)]
    [InlineData("weibull", 30, 0.21)]
    [InlineData("weibull", 30, 100)]
    [InlineData("exponential", 0.1, 0)]
    [InlineData("lognormal", 3.6, 0.7)]
    [InlineData("lognormal", 3, 0.05)]
    [InlineData("lognormal", 1, 6)]
    [InlineData("gamma", 2, 0.3)]
    [InlineData("gamma", 0.5, 60)]
    [InlineData("loglogistic", 10, 8)]
    public void Vector_kernels_track_the_scalar_kernel(string distribution, double first, double second)
    {
        var lifetime = Named(distribution, first, second);
        foreach (var mix in new[] { Mixed, RepairMix.Minimal })
        {
            // Under minimal repair a steep lifetime fails without end: stop it at about 1,000 failures.
            var periods = (int)Math.Min(96, mix == Mixed ? 96 : lifetime.AgeAtCumulativeHazard(1000));
            var scalar = Using("Scalar", lifetime, periods);
            var batch = Batch(100 * 100_000 / Math.Max(100, scalar.Run(mix, Batch(100, periods)).Sum()), periods);
            var expected = scalar.Run(mix, batch);
            foreach (var kernel in Avx512Lanes.IsSupported ? ["Portable", "Avx512"] : new[] { "Portable" })
            {
                var counts = Using(kernel, lifetime, periods).Run(mix, batch);
                Close.Relative(expected.Sum(), counts.Sum(), 1e-4, $"{kernel} {mix}");
                Assert.InRange(counts.Zip(expected, (a, b) => Math.Abs(a - b)).Sum(), 0, expected.Sum() / 1000);
            }
        }
    }

    [Theory]
    [InlineData("weibull", 10, 0.1, 20)]
    [InlineData("weibull", 10, 0.001, 20)]
    [InlineData("gamma", 10, 0.01, 20)]
    [InlineData("lognormal", 0, 500, 20)]
    [InlineData("weibull", 19.98, 1000, 20)]
    [InlineData("weibull", 20.00002, 1e6, 20)]
    [InlineData("lognormal", 2.9957, 1e-4, 20)]
    [InlineData("exponential", 50_000, 0, 70_000)]
    public void Extreme_lifetimes_are_simulated_in_double_precision(
        string distribution,
        double first,
        double second,
        int periods
    )
    {
        var lifetime = Named(distribution, first, second);
        var simulator = new FleetSimulator(lifetime, periods);
        Assert.Equal(KernelKind.Scalar, simulator.Kernel);
        AssertPoisson(
            20_000 * lifetime.CumulativeHazard(periods),
            simulator.Run(RepairMix.Minimal, Batch(20_000, periods)).Sum(),
            "failures"
        );
    }

    [Theory]
    [InlineData("weibull", 1e300, 2)]
    [InlineData("weibull", 1e300, 0.3)]
    [InlineData("lognormal", 690, 1)]
    [InlineData("gamma", 1e6, 30)]
    public void A_unit_that_lasts_for_ever_never_fails(string distribution, double first, double second) =>
        Assert.Equal(0, new FleetSimulator(Named(distribution, first, second), 96).Run(Mixed, Batch(3000, 96)).Sum());

    [Fact]
    public void Endless_failures_are_refused()
    {
        var refusal = Assert.Throws<NoAnswerException>(() =>
            new FleetSimulator(Lifetime.Exponential(1e-20), 10).Run(RepairMix.Minimal, Batch(5000, 10))
        );
        Assert.Contains("too often to simulate", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Imperfect_repair_of_ages_that_underflow_is_refused() =>
        Assert.Throws<NoAnswerException>(() =>
            new FleetSimulator(Lifetime.Weibull(10, 0.001), 10).Run(Mixed, Batch(10, 10))
        );

    [Fact]
    public void A_batch_beyond_the_horizon_is_refused() =>
        Assert.Throws<ArgumentOutOfRangeException>(() =>
            new FleetSimulator(Lifetime.Gamma(10, 2), 10).Run(Mixed, Batch(10, 11))
        );

    [Fact]
    public void Cancellation_stops_a_batch_that_is_under_way()
    {
        using var cancellation = new CancellationTokenSource(TimeSpan.FromMilliseconds(20));
        var simulator = new FleetSimulator(Lifetime.Weibull(42, 2.4), 96);
        Assert.Throws<OperationCanceledException>(() =>
            simulator.Simulate(
                Mixed,
                Batch(long.MaxValue, 96),
                new long[96 * FleetSimulator.Stride],
                cancellation.Token
            )
        );
    }
}
