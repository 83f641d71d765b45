using System.Runtime.CompilerServices;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>
/// Finds rows by a hash of their key, at twelve bytes a row. It keeps no keys, so its caller checks each row that
/// it offers. A dictionary of tens of millions of strings would take five times the room.
/// </summary>
internal sealed class RowIndex(int rows)
{
    /// <summary>How many hashes to <see cref="Preload"/> at once: so few that their slots stay cached.</summary>
    public const int Batch = 256;

    // Open addressing, at most two thirds full. A slot holds its row plus one, so that 0 is empty.
    private readonly Slot[] slots = new Slot[(int)(1.5 * rows) + 2];

    /// <summary>Fibonacci hashing, which spreads keys that differ only in their last letters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mixed(ulong hash) => (hash ^ (hash >> 29)) * 0x9E3779B97F4A7C15;

    /// <summary>
    /// Reads the slots of the coming searches. Each is a wait for main memory, and here the waits overlap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Preload(ReadOnlySpan<ulong> hashes)
    {
        foreach (var hash in hashes)
        {
            Find(hash).Touch();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Search Find(ulong hash)
    {
        var mixed = Mixed(hash);
        var start = (int)(((mixed >> 32) * (ulong)slots.Length) >> 32);
        return new Search(slots, start, (uint)(mixed >> 16));
    }

    /// <summary>The rows that may have one key.</summary>
    internal ref struct Search(Slot[] slots, int at, uint check)
    {
        /// <summary>Moves to the next such row. False at the end, where <see cref="Add"/> puts a new one.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Next(out int row)
        {
            while (slots[at].RowPlusOne != 0)
            {
                var slot = slots[at];
                at = at + 1 == slots.Length ? 0 : at + 1;
                if (slot.Check == check)
                {
                    row = slot.RowPlusOne - 1;
                    return true;
                }
            }

            row = -1;
            return false;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Add(int row) => slots[at] = new Slot(check, row + 1);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Touch() => _ = Volatile.Read(ref Unsafe.As<Slot, int>(ref slots[at]));
    }

    internal readonly record struct Slot(uint Check, int RowPlusOne);
}
