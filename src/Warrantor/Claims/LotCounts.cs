using System.Runtime.CompilerServices;

namespace Warrantor.Claims;

/// <summary>What makes dated units alike. A view leaves out whatever it does not tell apart.</summary>
internal readonly record struct LotKey(DatePeriod Sold, DatePeriod CoverEnd, double CoverMonths, int Label)
{
    public DatePeriod Retired { get; init; }

    /// <summary>The period in which they were built.</summary>
    public int Built { get; init; }

    /// <summary>The first unit that has the same covariates.</summary>
    public int FirstOfKind { get; init; }

    // Written out, since the generated two are not inlined, and are called for each of millions of units.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Equals(LotKey other) =>
        Sold == other.Sold
        && Built == other.Built
        && Label == other.Label
        && Retired == other.Retired
        && CoverEnd == other.CoverEnd
        && CoverMonths.Equals(other.CoverMonths)
        && FirstOfKind == other.FirstOfKind;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override int GetHashCode()
    {
        const int Prime = 92_821;
        var ofDates = (((Sold.First * Prime) + Retired.First) * Prime) + CoverEnd.First;
        var ofOthers = (((((Built * Prime) + Label) * Prime) + FirstOfKind) * Prime) + CoverMonths.GetHashCode();
        return (ofDates * Prime) + ofOthers;
    }
}

/// <summary>Numbers lots in order of first sight, and counts the units of each.</summary>
internal sealed class LotCounts
{
    private const int FirstBits = 6;
    private const int SlotsToLot = 8;
    private const uint GoldenRatio = 0x9E3779B9;

    // Open addressing, so sparse that a search seldom goes on. A slot holds its lot plus one, so that 0 is empty.
    private int[] slots = new int[1 << FirstBits];
    private int bits = FirstBits;
    private LotKey[] keys = new LotKey[(1 << FirstBits) / SlotsToLot];
    private long[] units = new long[(1 << FirstBits) / SlotsToLot];

    public int Count { get; private set; }

    public LotKey this[int lot] => keys[lot];

    public long UnitsOf(int lot) => units[lot];

    /// <summary>Adds units to their lot, and gives its number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(in LotKey key, long count)
    {
        var slot = SlotOf(key);
        var lot = slots[slot] == 0 ? Open(key, slot) : slots[slot] - 1;
        units[lot] += count;
        return lot;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(in LotKey key)
    {
        var slot = (int)(((uint)key.GetHashCode() * GoldenRatio) >> (32 - bits));
        while (slots[slot] != 0 && !keys[slots[slot] - 1].Equals(key))
        {
            slot = (slot + 1) & (slots.Length - 1);
        }

        return slot;
    }

    private int Open(in LotKey key, int slot)
    {
        keys[Count] = key;
        slots[slot] = ++Count;
        if (Count == keys.Length)
        {
            Grow();
        }

        return Count - 1;
    }

    private void Grow()
    {
        slots = new int[1 << ++bits];
        Array.Resize(ref keys, 2 * Count);
        Array.Resize(ref units, 2 * Count);
        for (var lot = 0; lot < Count; lot++)
        {
            slots[SlotOf(keys[lot])] = lot + 1;
        }
    }
}
