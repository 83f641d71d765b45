using MathNet.Numerics.Statistics;
using Warrantor.Lifetimes;
using Warrantor.Repairs;
using Warrantor.Repairs.Simulation;
using static Warrantor.Tests.Repairs.Simulation.Fleets;

namespace Warrantor.Tests.Repairs.Simulation;

/// <summary>What every kernel must get right.</summary>
public class FleetKernelTests
{
    public static TheoryData<string> Kernels => [.. Enum.GetNames<KernelKind>()];

    [Theory]
    [MemberData(nameof(Kernels))]
    public void Mean_failures_match_the_integral_equation(string kernel)
    {
        var units = kernel == "Scalar" ? 1000 : 15_000;
        foreach (var (lifetime, mix, expected) in ReferenceFailures.All)
        {
            var simulator = Using(kernel, lifetime, 96);
            var runs = Enumerable
                .Range(0, 100)
                .Select(stream => simulator.Run(mix, Batch(units, 96, (ulong)stream)))
                .ToArray();
            foreach (var (age, failures) in ReferenceFailures.Ages.Zip(expected))
            {
                var (mean, deviation) = runs.Select(counts => (double)counts.FailuresBy(age) / units)
                    .MeanStandardDeviation();
                Close.Absolute(
                    failures,
                    mean,
                    StandardErrors * deviation / Math.Sqrt(runs.Length),
                    $"{lifetime} {mix} M({age})"
                );
            }
        }
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void Minimal_repair_fails_as_often_as_the_cumulative_hazard(string kernel)
    {
        (Lifetime, int)[] cases =
        [
            (Lifetime.Weibull(1, 2), 8),
            (Lifetime.Weibull(30, 0.3), 60),
            (Lifetime.Exponential(20), 60),
            (Lifetime.Lognormal(3, 0.4), 60),
            (Lifetime.Lognormal(2, 2.5), 60),
            (Lifetime.Gamma(8, 3), 60),
            (Lifetime.Gamma(40, 0.5), 60),
            (Lifetime.Loglogistic(20, 4), 60),
            (Lifetime.Loglogistic(20, 0.6), 60),
            (Lifetime.Gompertz(15, 0.05), 60),
            (Lifetime.WeibullMixture(0.2, 8, 1.5, 60, 3.5), 60),
            (Lifetime.WeibullBathtub(400, 0.5, 50, 5), 60),
            (Lifetime.WeibullDefective(80, 1.5, 0.4), 60),
            (Lifetime.Combined([Lifetime.Lognormal(4, 0.5), Lifetime.Gamma(90, 0.7)]), 60),
        ];
        foreach (var (lifetime, periods) in cases)
        {
            var units = (long)((kernel == "Scalar" ? 1e5 : 2e6) / lifetime.CumulativeHazard(periods));
            var counts = Using(kernel, lifetime, periods).Run(RepairMix.Minimal, Batch(units, periods));
            foreach (var age in new[] { 1, periods / 2, periods })
            {
                AssertPoisson(units * lifetime.CumulativeHazard(age), counts.FailuresBy(age), $"{lifetime} by {age}");
            }
        }
    }

    [Theory]
    [InlineData("Avx512", 200_000_000, 1e-6)]
    [InlineData("Portable", 100_000_000, 1e-6)]
    [InlineData("Scalar", 2_000_000, 1e-4)]
    public void Rare_failures_come_at_their_rate(string kernel, long units, double hazard)
    {
        var counts = Using(kernel, Lifetime.Weibull(10 / Math.Sqrt(hazard), 2), 10)
            .Run(RepairMix.Minimal, Batch(units, 10));
        AssertPoisson(units * hazard, counts.Sum(), "failures");
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void Failures_fall_into_classes_by_their_shares(string kernel)
    {
        // Without ageing, every class is a Poisson process of its own.
        var counts = Using(kernel, Lifetime.Exponential(3), 6).Run(Mixed, Batch(200_000, 6));
        double[] shares = [0.3 * 0.75, 0.3 * 0.25, 0.45, 0.25];
        bool[] either = [true, false];
        var cells =
            from period in Enumerable.Range(0, 6)
            from outcome in Enum.GetValues<RepairOutcome>()
            from toMaker in either
            from covered in either
            select (period, outcome, toMaker, covered);
        foreach (var cell in cells)
        {
            var share = cell.covered == (cell.period < 2) ? shares[(int)cell.outcome] * (cell.toMaker ? 0.8 : 0.2) : 0;
            var index =
                (cell.period * FleetSimulator.Stride) + FailureClass.Index(cell.outcome, cell.toMaker, cell.covered);
            AssertPoisson(200_000 * share / 3, counts[index], $"{cell}");
        }
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void Shares_of_0_and_1_leave_one_class(string kernel)
    {
        var simulator = Using(kernel, Lifetime.Exponential(0.1), 1);
        var first = simulator.Run(RepairMix.Perfect, new(5000, 1, 0, 1, 0, 1));
        var last = simulator.Run(RepairMix.Minimal, new(5000, 1, 1, 0, 1, 1));
        AssertPoisson(50_000, first.Sum(), "failures");
        Assert.Equal(first.Sum(), first[FailureClass.Index(RepairOutcome.NewPart, toMaker: true, covered: false)]);
        Assert.Equal(last.Sum(), last[FailureClass.Index(RepairOutcome.Minimal, toMaker: false, covered: true)]);
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void Neighbouring_streams_give_independent_Poisson_totals(string kernel)
    {
        const int Units = 300;
        var streams = kernel == "Scalar" ? 1000 : 20_000;
        var simulator = Using(kernel, Lifetime.Weibull(1, 2), 2);
        var totals = Enumerable
            .Range(0, streams)
            .Select(stream => (double)simulator.Run(RepairMix.Minimal, Batch(Units, 2, (ulong)stream)).Sum())
            .ToArray();
        Close.Relative(4 * Units, totals.Variance(), StandardErrors * Math.Sqrt(2.0 / streams), "variance");
        Close.Absolute(
            0,
            Correlation.Pearson(totals[1..], totals[..^1]),
            StandardErrors / Math.Sqrt(streams),
            "correlation"
        );
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void A_stream_repeats_on_any_thread_and_adds_to_the_counts(string kernel)
    {
        var simulator = Using(kernel, Lifetime.Weibull(42, 2.4), 96);
        var batch = Batch(2500, 96);
        var once = simulator.Run(Mixed, batch);
        Parallel.For(0, 16, _ => Assert.Equal(once, simulator.Run(Mixed, batch)));
        Assert.NotEqual(once, simulator.Run(Mixed, batch with { Stream = 2 }));

        var twice = once.ToArray();
        simulator.Simulate(Mixed, batch, twice, TestContext.Current.CancellationToken);
        Assert.Equal(once.Select(count => 2 * count), twice);
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void One_more_unit_leaves_the_others_as_they_were(string kernel)
    {
        var simulator = Using(kernel, Lifetime.Weibull(10, 2.4), 96);
        foreach (var units in Enumerable.Range(0, 35).Concat([1023, 1024, 1025, 2048]))
        {
            var added = simulator
                .Run(Mixed, Batch(units + 1, 96))
                .Zip(simulator.Run(Mixed, Batch(units, 96)), (more, fewer) => more - fewer)
                .ToArray();
            Assert.Equal(0, added.Min());
            Assert.InRange(added.Sum(), 1, 60);
        }
    }

    [Theory]
    [MemberData(nameof(Kernels))]
    public void Close_mixes_share_their_random_numbers(string kernel)
    {
        var simulator = Using(kernel, Lifetime.Weibull(42, 2.4), 96);
        double[] Totals(RepairMix mix) =>
            [
                .. Enumerable
                    .Range(0, 100)
                    .Select(stream => (double)simulator.Run(mix, Batch(500, 96, (ulong)stream)).Sum()),
            ];
        Assert.InRange(
            Correlation.Pearson(Totals(Mixed), Totals(Mixed with { PerfectShare = 0.31, RepairLevel = 0.41 })),
            0.95,
            1
        );
    }
}
