using System.Runtime.CompilerServices;
using System.Text;

namespace Warrantor.Claims;

/// <summary>
/// Numbers distinct names, such as serials, from 0 in order of first sight. The names share one buffer:
/// a dictionary of strings spends most of a large file's time on cache misses and on collecting garbage.
/// </summary>
internal sealed class NameIndex
{
    // Open addressing, at most half full. An empty slot has length 0.
    private Slot[] slots = new Slot[256];
    private char[] letters = new char[1024];
    private int[] starts = new int[129];
    private Slot last;

    public int Count { get; private set; }

    public ReadOnlySpan<char> this[int number] => letters.AsSpan(starts[number], starts[number + 1] - starts[number]);

    /// <summary>
    /// The number of a name that is not empty. Digits of any script are the same digits, and spaces the same space.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int NumberOf(ReadOnlySpan<char> name)
    {
        if (name.SequenceEqual(letters.AsSpan(last.Start, last.Length)))
        {
            return last.Number;
        }

        var plain = Ascii.IsValid(name) ? name : Plain(name);
        var hash = string.GetHashCode(plain);
        var at = hash & (slots.Length - 1);
        while (
            slots[at].Length > 0
            && (slots[at].Hash != hash || !plain.SequenceEqual(letters.AsSpan(slots[at].Start, slots[at].Length)))
        )
        {
            at = (at + 1) & (slots.Length - 1);
        }

        last = slots[at].Length > 0 ? slots[at] : Add(plain, hash, at);
        return last.Number;
    }

    private static char[] Plain(ReadOnlySpan<char> name)
    {
        var plain = name.ToArray();
        foreach (ref var letter in plain.AsSpan())
        {
            letter = char.IsWhiteSpace(letter) && letter > '~' ? ' ' : Digits.Plain(letter);
        }

        return plain;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Slot Add(ReadOnlySpan<char> name, int hash, int at)
    {
        var slot = slots[at] = new Slot(hash, Count, starts[Count], name.Length);
        if (name.Length > letters.Length - slot.Start)
        {
            Array.Resize(ref letters, (int)Math.Min(2L * (slot.Start + name.Length), Array.MaxLength));
        }

        name.CopyTo(letters.AsSpan(slot.Start));
        starts[++Count] = slot.Start + name.Length;
        if (2 * Count == slots.Length)
        {
            Grow();
        }

        return slot;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        var old = slots;
        slots = new Slot[2 * old.Length];
        Array.Resize(ref starts, old.Length + 1);
        foreach (var slot in old)
        {
            if (slot.Length > 0)
            {
                var at = slot.Hash & (slots.Length - 1);
                while (slots[at].Length > 0)
                {
                    at = (at + 1) & (slots.Length - 1);
                }

                slots[at] = slot;
            }
        }
    }

    private readonly record struct Slot(int Hash, int Number, int Start, int Length);
}
