using Warrantor.Lifetimes;
using Warrantor.Numerics;
using Warrantor.Repairs;
using Warrantor.Repairs.Simulation;

namespace Warrantor.Tests.Repairs.Simulation;

internal static class Fleets
{
    public const double StandardErrors = 4.5;

    public static RepairMix Mixed { get; } =
        new()
        {
            PerfectShare = 0.3,
            ImperfectShare = 0.45,
            RepairLevel = 0.4,
        };

    /// <summary>
    /// A simulator that is certain to use the named kernel. Skips the test on a processor without it.
    /// </summary>
    public static FleetSimulator Using(string kernel, Lifetime lifetime, int horizon)
    {
        var kind = Enum.Parse<KernelKind>(kernel);
        Needs.OfMachine(
            kind switch
            {
                KernelKind.Avx512 => Avx512Lanes.IsSupported,
                KernelKind.Portable => PortableLanes.IsSupported,
                _ => true,
            },
            $"This processor cannot run the {kernel} kernel."
        );
        var simulator = new FleetSimulator(lifetime, horizon, kind);
        Assert.Equal(kind, simulator.Kernel);
        return simulator;
    }

    public static FleetBatch Batch(long units, int periods, ulong stream = 1) =>
        new(units, periods, periods / 3, 0.8, 0.25, stream);

    public static long[] Run(this FleetSimulator simulator, RepairMix mix, FleetBatch batch)
    {
        var counts = new long[batch.Periods * FleetSimulator.Stride];
        simulator.Simulate(mix, batch, counts, TestContext.Current.CancellationToken);
        return counts;
    }

    public static long FailuresBy(this long[] counts, int age) => counts.Take(age * FleetSimulator.Stride).Sum();

    public static void AssertPoisson(double mean, long count, string what) =>
        Close.Absolute(mean, count, StandardErrors * Math.Sqrt(mean), what);

    public static Lifetime Named(string distribution, double first, double second) =>
        distribution switch
        {
            "weibull" => Lifetime.Weibull(first, second),
            "exponential" => Lifetime.Exponential(first),
            "lognormal" => Lifetime.Lognormal(first, second),
            "gamma" => Lifetime.Gamma(first, second),
            _ => Lifetime.Loglogistic(first, second),
        };
}
