using System.Runtime.CompilerServices;

namespace Warrantor.Files.Layouts;

/// <summary>A list that grows without copying, so that millions of rows never need room for themselves three times over.</summary>
internal sealed class Blocks<T>
    where T : struct
{
    private const int BlockSize = 1 << 14;

    private readonly List<T[]> blocks = [];

    public int Count { get; private set; }

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref blocks[index / BlockSize][index % BlockSize];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count % BlockSize == 0)
        {
            blocks.Add(new T[BlockSize]);
        }

        this[Count++] = item;
    }
}
