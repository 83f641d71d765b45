using System.Globalization;

namespace Warrantor.Tests.Robustness;

/// <summary>Seeded choices. Most numbers are ordinary, so that the few extreme ones reach deep into a study.</summary>
internal sealed class Dice
{
    private static readonly double[] Extremes =
    [
        0,
        1e-300,
        1e-100,
        1e-30,
        1e-9,
        0.001,
        0.05,
        1 - 1e-9,
        1,
        1 + 1e-9,
        30,
        1000,
        1e6,
        1e9,
        1e15,
        1e30,
        1e100,
    ];

    private readonly Random random;

    // The chance that a number is extreme.
    private readonly double wildness;

    public Dice(int seed)
    {
        random = new(seed);
        wildness = Pick(0.04, 0.1, 0.2, 0.5);
    }

    public int Below(int count) => random.Next(count);

    public bool Chance(double probability) => random.NextDouble() < probability;

    public T Pick<T>(params IReadOnlyList<T> items) => items[Below(items.Count)];

    public string Maybe(string text, double probability = 0.5) => Chance(probability) ? text : "";

    /// <summary>Within half of the usual value either way, or now and then an extreme.</summary>
    public double Value(double usual, double min = 0, double max = 1e100)
    {
        var value = Chance(wildness)
            ? Pick(Extremes) * (min < 0 ? Pick(1, -1) : 1)
            : Math.Round(usual * (0.5 + random.NextDouble()), 5);
        return Math.Clamp(value, min, max);
    }

    public string Number(double usual, double min = 0, double max = 1e100) => Show(Value(usual, min, max));

    public string Positive(double usual) => Number(usual, 1e-300);

    public string Share(double usual = 0.5) => Number(usual, 0, 1);

    /// <summary>A fixed number, or a range.</summary>
    public string Bounds(double low, double high, double max = 1e100)
    {
        var one = Value(low, 0, max);
        var other = Value(high, 0, max);
        return Chance(0.6) ? Show(one) : $"{{min: {Show(Math.Min(one, other))}, max: {Show(Math.Max(one, other))}}}";
    }

    public static string Show(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    public static string List(int count, Func<int, string> item) =>
        $"[{string.Join(", ", Enumerable.Range(0, count).Select(item))}]";
}

internal static class OptionalText
{
    public static string Only(this string text, bool when) => when ? text : "";
}
