using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Warrantor.Rates;

/// <summary>
/// The levels of one effect, such as age or batch. Each is a point on a line, numbered as it is first met.
/// </summary>
internal sealed class Axis
{
    private readonly List<double> points = [];
    private readonly Dictionary<double, int> levels = [];

    public IReadOnlyList<double> Points => points;

    public int Count => points.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LevelOf(double point)
    {
        ref var level = ref CollectionsMarshal.GetValueRefOrAddDefault(levels, point, out var known);
        if (!known)
        {
            level = points.Count;
            points.Add(point);
        }

        return level;
    }

    /// <summary>A copy, to which levels that the data lack can be added.</summary>
    public Axis Copy()
    {
        var copy = new Axis();
        points.ForEach(point => copy.LevelOf(point));
        return copy;
    }
}

/// <summary>Something for each of the four effects on a rate.</summary>
internal readonly record struct ByEffect<T>(T Age, T Expiry, T Batch, T Calendar)
{
    public T[] ToArray() => [Age, Expiry, Batch, Calendar];

    public ByEffect<TResult> Zip<TOther, TResult>(ByEffect<TOther> other, Func<T, TOther, TResult> join) =>
        new(join(Age, other.Age), join(Expiry, other.Expiry), join(Batch, other.Batch), join(Calendar, other.Calendar));

    public ByEffect<TOther> Select<TOther>(Func<T, TOther> map) =>
        new(map(Age), map(Expiry), map(Batch), map(Calendar));
}
