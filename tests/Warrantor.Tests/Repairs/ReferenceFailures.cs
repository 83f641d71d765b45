using Warrantor.Lifetimes;
using Warrantor.Repairs;

namespace Warrantor.Tests.Repairs;

/// <summary>Expected failures by each of <see cref="Ages"/>, from the integral equation by quadrature.</summary>
internal sealed record ReferenceFailures(Lifetime Lifetime, RepairMix Mix, double[] Failures)
{
    public static readonly int[] Ages = [12, 24, 60, 96];

    private static readonly RepairMix Usual = MixOf(0.3, 0.45, 0.4);

    public static IReadOnlyList<ReferenceFailures> All { get; } =
    [
        new(Lifetime.Weibull(42, 2.4), Usual, [0.0488828, 0.245893, 1.56884, 3.24151]),
        new(Lifetime.Weibull(42, 2.4), Usual with { Kijima = 2 }, [0.0488816, 0.245738, 1.52352, 2.96971]),
        new(Lifetime.Weibull(42, 2.4), Usual with { PerfectKeepsAge = true }, [0.0488839, 0.246041, 1.62701, 3.85197]),
        new(Lifetime.Weibull(90, 0.7), Usual, [0.248308, 0.407632, 0.792649, 1.12207]),
        new(Lifetime.Weibull(20, 3), MixOf(0.1, 0.5, 0.6), [0.208463, 1.38340, 9.54929, 17.6513]),
        new(
            Lifetime.Lognormal(3.6, 0.7),
            MixOf(0.2, 0.5, 0.5) with
            {
                Kijima = 2,
            },
            [0.0563549, 0.301865, 1.29225, 2.28930]
        ),
    ];

    private static RepairMix MixOf(double perfect, double imperfect, double level) =>
        new()
        {
            PerfectShare = perfect,
            ImperfectShare = imperfect,
            RepairLevel = level,
        };
}
