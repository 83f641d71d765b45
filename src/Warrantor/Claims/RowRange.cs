namespace Warrantor.Claims;

/// <summary>The rows from one up to, but not including, another.</summary>
internal readonly record struct RowRange(int Start, int End)
{
    public int Length => End - Start;

    public Enumerator GetEnumerator() => new(this);

    internal struct Enumerator(RowRange rows)
    {
        public int Current { get; private set; } = rows.Start - 1;

        public bool MoveNext() => ++Current < rows.End;
    }
}
