namespace Warrantor.Numerics;

/// <summary>
/// A SplitMix64 generator (Steele, Lea and Flood, 2014) whose streams are named by a seed and an index, so that work
/// gives the same result however it is shared among threads. It is a <see cref="Random"/> for Math.NET's samplers.
/// </summary>
internal sealed class RandomStream(ulong key) : Random
{
    private const ulong Golden = 0x9E3779B97F4A7C15;
    private ulong state = Mix(key);

    /// <summary>The key of the <paramref name="index"/>-th stream under <paramref name="parent"/>.</summary>
    public static ulong Key(ulong parent, long index) => Mix(Mix(parent + Golden) ^ ((ulong)index * Golden));

    public static ulong Key(long seed, long index) => Key((ulong)seed, index);

    public ulong NextBits() => Mix(state += Golden);

    /// <summary>Uniform on (0, 1), never 0 or 1.</summary>
    public override double NextDouble() => ((NextBits() >> 12) + 0.5) / (1UL << 52);

    public override int Next(int maxValue) => (int)(NextDouble() * maxValue);

    public override int Next() => Next(int.MaxValue);

    public override int Next(int minValue, int maxValue) => minValue + Next(maxValue - minValue);

    public double NextExponential() => -Math.Log(NextDouble());

    public double NextBetween(double low, double high) => low + ((high - low) * NextDouble());

    protected override double Sample() => NextDouble();

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
