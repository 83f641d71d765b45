namespace Warrantor.Files.Assembly.Ages;

/// <summary>How many units one table has at each age, failed and not, to compare with another table.</summary>
internal sealed class AgeTally
{
    private readonly Dictionary<Point, long> counts = [];
    private readonly long loneFailures;
    private readonly long loneSurvivors;

    /// <param name="rows">The rows of all the tables.</param>
    /// <param name="source">This table.</param>
    /// <param name="usesNames">Whether rows with different names are different units.</param>
    /// <param name="stride">Only one age in so many is tallied, and the same ones in every table.</param>
    public AgeTally(AgeRows rows, AgeSource source, bool usesNames, int stride)
    {
        Source = source;
        foreach (var row in source.Rows)
        {
            var point = new Point(usesNames ? rows.Unit[row] : AgeRows.NoUnit, rows.Age[row], rows.IsFailure(row));
            if (stride == 1 || point.Scatter % (ulong)stride == 0)
            {
                Add(point, rows.Count[row]);
                Add(point with { IsFailure = false }, rows.Suspended[row]);
            }
        }

        foreach (var point in counts.Where(entry => entry.Value == 1).Select(entry => entry.Key))
        {
            loneFailures += point.IsFailure ? 1 : 0;
            loneSurvivors += point.IsFailure ? 0 : 1;
        }
    }

    public AgeSource Source { get; }

    public long Failures { get; private set; }

    public long Survivors { get; private set; }

    public long Size => Failures + Survivors;

    public int DistinctAges => counts.Count;

    /// <summary>Whether another table has all of its units. Most pairs differ at once, so this is quick.</summary>
    public bool IsWithin(AgeTally other) =>
        Size <= other.Size && counts.All(entry => entry.Value <= other.counts.GetValueOrDefault(entry.Key));

    public long FailuresSharedWith(AgeTally other)
    {
        long shared = 0;
        foreach (var (point, count) in counts)
        {
            shared += point.IsFailure ? Math.Min(count, other.counts.GetValueOrDefault(point)) : 0;
        }

        return shared;
    }

    /// <summary>Whether these tables together have exactly its ages.</summary>
    public bool IsSumOf(IReadOnlyList<AgeTally> parts) =>
        parts.Sum(part => part.Size) == Size
        && counts.All(entry => parts.Sum(part => part.counts.GetValueOrDefault(entry.Key)) == entry.Value);

    /// <summary>
    /// The chance that so many other units would all have ages that are already here. A new unit has a new age about
    /// as often as one of these stands alone at its own (Good and Turing), so coarse ages prove little.
    /// </summary>
    public double ChanceOfMeeting(Shared shared) =>
        Math.Pow(1 - (loneFailures / (Failures + 1.0)), shared.Failures)
        * Math.Pow(1 - (loneSurvivors / (Survivors + 1.0)), shared.Survivors);

    /// <summary>
    /// The chance that other units would have just as many failures at every age: two Poisson counts of mean c are
    /// equal with a chance of about 1 / √(4πc).
    /// </summary>
    public double ChanceOfSameFailures() =>
        counts
            .Where(entry => entry.Key.IsFailure)
            .Aggregate(1.0, (chance, entry) => chance / Math.Sqrt(4 * Math.PI * entry.Value));

    private void Add(Point point, long count)
    {
        if (count > 0)
        {
            counts[point] = counts.GetValueOrDefault(point) + count;
            Failures += point.IsFailure ? count : 0;
            Survivors += point.IsFailure ? 0 : count;
        }
    }

    /// <summary>The rows that two tables both have.</summary>
    internal readonly record struct Shared(long Failures, long Survivors);

    private readonly record struct Point(int Unit, double Age, bool IsFailure)
    {
        // 2^64 over the golden ratio, as in Fibonacci hashing. Unlike HashCode, it is the same in every run.
        private const ulong Multiplier = 0x9E3779B97F4A7C15;

        public ulong Scatter =>
            unchecked(((BitConverter.DoubleToUInt64Bits(Age) >> 20) + (ulong)Unit) * Multiplier) >> 32;
    }
}
