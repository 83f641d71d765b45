using Warrantor.Numerics;
using Warrantor.Repairs.Simulation;

namespace Warrantor.Tests.Repairs.Simulation;

public sealed class Avx512LaneMathTests() : LaneMathTests(new Checks<Avx512Lanes>());

public sealed class PortableLaneMathTests() : LaneMathTests(new Checks<PortableLanes>());

public abstract class LaneMathTests
{
    // Two units in a float's last place.
    private const double Tolerance = 2.4e-7;
    private readonly IChecks lanes;

    private protected LaneMathTests(IChecks lanes)
    {
        Needs.OfMachine(lanes.IsSupported, "This processor lacks these vectors.");
        this.lanes = lanes;
    }

    private protected interface IChecks
    {
        bool IsSupported { get; }

        float Log2(float x);

        float Exp2(float x);

        float ExponentialQuantile(double u, double complement);

        float Exponential(UnitDraw draw, int unit);
    }

    [Fact]
    public void Logarithms_match_the_runtime()
    {
        foreach (var x in Between(-120, 120).Concat(Between(-1, 1)).Select(power => (float)Math.Pow(2, power)))
        {
            Close.Relative(Math.Log2(x), lanes.Log2(x), Tolerance);
        }
    }

    [Fact]
    public void Powers_match_the_runtime_and_stay_finite()
    {
        foreach (var x in Between(-200, 200).Concat(Between(-1, 1)).Select(power => (float)power))
        {
            Close.Relative(Math.Pow(2, Math.Clamp(x, -120, 120)), lanes.Exp2(x), Tolerance);
        }
    }

    [Fact]
    public void Exponential_quantiles_are_precise_in_both_tails()
    {
        foreach (var exponential in Between(-38, 3.6).Select(Math.Exp))
        {
            Close.Relative(
                exponential,
                lanes.ExponentialQuantile(-LogSpace.ExpM1(-exponential), Math.Exp(-exponential)),
                Tolerance
            );
        }
    }

    [Fact]
    public void Vector_draws_are_the_scalar_draws()
    {
        for (var i = 0; i < 20_000; i++)
        {
            var draw = new UnitDraw((ulong)i / 100, i % 7);
            Close.Relative(
                draw.Exponential(i % UnitDraw.BlockSize),
                lanes.Exponential(draw, i % UnitDraw.BlockSize),
                2 * Tolerance
            );
        }
    }

    private static IEnumerable<double> Between(double low, double high)
    {
        var random = new RandomStream(1);
        return Enumerable.Range(0, 10_000).Select(_ => random.NextBetween(low, high));
    }

    private protected sealed class Checks<T> : IChecks
        where T : struct, ILanes<T>
    {
        public bool IsSupported => T.IsSupported;

        public float Log2(float x) => First(LaneMath<T>.Log2(T.All(x)));

        public float Exp2(float x) => First(LaneMath<T>.Exp2(T.All(x)));

        public float ExponentialQuantile(double u, double complement) =>
            First(LaneMath<T>.ExponentialQuantile(T.All((float)u), T.All((float)complement)));

        public float Exponential(UnitDraw draw, int unit) => First(draw.Exponential(T.Sequence(unit)));

        private static float First(T lanes)
        {
            var row = new float[T.Count];
            T.Store(lanes, ref row[0], 0);
            return row[0];
        }
    }
}
