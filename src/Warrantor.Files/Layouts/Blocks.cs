using System.Runtime.CompilerServices;

namespace Warrantor.Files.Layouts;

/// <summary>A list that grows without copying, so that millions of rows never need room for themselves three times over.</summary>
internal sealed class Blocks<T>
    where T : struct
{
    private const int BlockSize = 1 << 14;

    private readonly List<T[]> blocks = [];

    public int Count { get; private set; }

    public T this[int index] => blocks[index / BlockSize][index % BlockSize];

    /// <summary>Returns the item's index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(T item)
    {
        if (Count % BlockSize == 0)
        {
            blocks.Add(new T[BlockSize]);
        }

        blocks[^1][Count % BlockSize] = item;
        return Count++;
    }
}
