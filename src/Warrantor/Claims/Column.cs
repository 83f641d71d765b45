using System.Runtime.CompilerServices;

namespace Warrantor.Claims;

/// <summary>
/// One value for each of millions of rows. It grows in blocks, so it is never copied, and a block in which every
/// row is <paramref name="blank"/> takes no room, so a column that a file lacks costs nothing.
/// </summary>
internal sealed class Column<T>(T blank = default)
    where T : struct, IEquatable<T>
{
    private const int BlockBits = 15;
    private const int BlockSize = 1 << BlockBits;
    private const int SmallestBlock = 8;

    private T[]?[] blocks = [];

    /// <summary>Whether no row has ever had a value.</summary>
    public bool IsBlank => blocks.Length == 0;

    public T this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var block = BlockOf(row);
            var offset = row & (BlockSize - 1);
            return block is not null && offset < block.Length ? block[offset] : blank;
        }
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            var block = BlockOf(row);
            var offset = row & (BlockSize - 1);
            if (block is not null && offset < block.Length)
            {
                block[offset] = value;
            }
            else if (!value.Equals(blank))
            {
                MakeRoomFor(row)[offset] = value;
            }
        }
    }

    /// <summary>A column of these rows, in this order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Column<T> Gather(ReadOnlySpan<int> rows)
    {
        var gathered = new Column<T>(blank);
        for (var at = 0; at < rows.Length && !IsBlank; at++)
        {
            gathered[at] = this[rows[at]];
        }

        return gathered;
    }

    /// <summary>Writes the first rows of another column into this one, from a row on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Paste(int firstRow, Column<T> source, int rows)
    {
        for (var row = 0; row < rows && !source.IsBlank; row++)
        {
            this[firstRow + row] = source[row];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T[]? BlockOf(int row)
    {
        var all = blocks;
        var number = row >> BlockBits;
        return (uint)number < (uint)all.Length ? all[number] : null;
    }

    // The first block starts small, since a study of many groups has many short columns.
    private T[] MakeRoomFor(int row)
    {
        var number = row >> BlockBits;
        if (number >= blocks.Length)
        {
            Array.Resize(ref blocks, Math.Max(number + 1, 2 * blocks.Length));
        }

        var old = blocks[number] ?? [];
        var size = number > 0 ? BlockSize : Math.Clamp(4 * row, SmallestBlock, BlockSize);
        var block = GC.AllocateUninitializedArray<T>(size);
        old.CopyTo(block, 0);
        block.AsSpan(old.Length).Fill(blank);
        return blocks[number] = block;
    }
}
