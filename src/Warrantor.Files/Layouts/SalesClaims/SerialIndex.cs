using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Warrantor.Files.Tables;
using Warrantor.Files.Values;

namespace Warrantor.Files.Layouts.SalesClaims;

/// <summary>
/// Keeps one number for each of tens of millions of serials. Unlike <see cref="NameIndex"/> it cannot give a name back,
/// and takes a third of the room: each entry is the number, a length and UTF-8 bytes, in blocks that are never copied.
/// </summary>
internal sealed class SerialIndex
{
    public const int LongestSerial = 80;

    private const int BlockBits = 16;
    private const int BlockSize = 1 << BlockBits;

    private readonly List<int[]> blocks = [];
    private readonly byte[] key = new byte[(3 * LongestSerial) + 8];

    // Open addressing on the hash's top bits, so that growing walks both tables in order. Entry 0 is never used.
    private Slot[] slots = new Slot[256];
    private int shift = 24;
    private int next = 1;
    private int count;

    public ref int this[int entry]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref blocks[entry >> BlockBits][entry & (BlockSize - 1)];
    }

    /// <summary>The serial's entry. If it has none, a new one when asked for, and otherwise 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Find(ReadOnlySpan<char> serial, bool add, out bool known)
    {
        var words = Encode(serial);
        var mixed = 0UL;
        foreach (var word in words)
        {
            mixed = (mixed ^ (mixed >> 29) ^ (uint)word) * 0x9E3779B97F4A7C15;
        }

        var hash = (uint)(((mixed ^ (mixed >> 32)) * 0x9E3779B97F4A7C15) >> 32);
        var at = (int)(hash >> shift);
        for (; slots[at].Entry != 0; at = (at + 1) & (slots.Length - 1))
        {
            var entry = slots[at].Entry;
            if (
                slots[at].Hash == hash
                && blocks[entry >> BlockBits].AsSpan((entry & (BlockSize - 1)) + 1).StartsWith(words)
            )
            {
                known = true;
                return entry;
            }
        }

        known = false;
        return add ? Add(words, hash, at) : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> Encode(ReadOnlySpan<char> serial)
    {
        if (Ascii.FromUtf16(serial, key.AsSpan(1), out var length) != System.Buffers.OperationStatus.Done)
        {
            length = EncodeAnyScript(serial);
        }

        key[0] = (byte)length;
        MemoryMarshal.Write(key.AsSpan(length + 1), 0);
        return MemoryMarshal.Cast<byte, int>(key.AsSpan(0, length + 4));
    }

    // Digits of any script are the same digits, and spaces the same space.
    private int EncodeAnyScript(ReadOnlySpan<char> serial)
    {
        Span<char> plain = stackalloc char[serial.Length];
        for (var at = 0; at < serial.Length; at++)
        {
            plain[at] = char.IsWhiteSpace(serial[at]) ? ' ' : NumberText.PlainDigit(serial[at]);
        }

        return Encoding.UTF8.GetBytes(plain, key.AsSpan(1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Add(ReadOnlySpan<int> words, uint hash, int at)
    {
        if (next + 1 + words.Length > blocks.Count * BlockSize)
        {
            next = Math.Max(checked(blocks.Count * BlockSize), 1);
            blocks.Add(new int[BlockSize]);
        }

        var entry = next;
        words.CopyTo(blocks[^1].AsSpan((entry & (BlockSize - 1)) + 1));
        (slots[at], next) = (new Slot(hash, entry), next + 1 + words.Length);
        if (++count > slots.Length / 4 * 3)
        {
            Grow();
        }

        return entry;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        var old = slots;
        (slots, shift) = (new Slot[2 * old.Length], shift - 1);
        foreach (var slot in old)
        {
            var at = (int)(slot.Hash >> shift);
            while (slot.Entry != 0 && slots[at].Entry != 0)
            {
                at = (at + 1) & (slots.Length - 1);
            }

            if (slot.Entry != 0)
            {
                slots[at] = slot;
            }
        }
    }

    private readonly record struct Slot(uint Hash, int Entry);
}
