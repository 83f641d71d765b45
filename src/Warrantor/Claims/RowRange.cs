using Warrantor.Numerics;

namespace Warrantor.Claims;

/// <summary>The rows from one up to, but not including, another.</summary>
internal readonly record struct RowRange(int Start, int End)
{
    /// <summary>So many rows from 0, in runs of one length but for the last.</summary>
    public static RowRange[] Batches(int rows, int length)
    {
        var count = (rows + length - 1) / length;
        return Spans.Tabulate(count, at => new RowRange(at * length, Math.Min(rows, (at + 1) * length)));
    }

    public int Length => End - Start;

    public Enumerator GetEnumerator() => new(this);

    internal struct Enumerator(RowRange rows)
    {
        public int Current { get; private set; } = rows.Start - 1;

        public bool MoveNext() => ++Current < rows.End;
    }
}
