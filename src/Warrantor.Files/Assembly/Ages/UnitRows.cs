using System.Runtime.CompilerServices;
using Warrantor.Claims;

namespace Warrantor.Files.Assembly.Ages;

/// <summary>How the units that have several rows make a table look.</summary>
internal enum Repeats
{
    /// <summary>Any further rows are copies, or spells of one life.</summary>
    None,

    /// <summary>A few units go on, where a failure ends most of those that had one.</summary>
    Stray,

    /// <summary>Units go on after a failure.</summary>
    Usual,
}

/// <summary>The rows of each named unit, in order of age.</summary>
internal sealed class UnitRows
{
    // No more than one unit in so many can be a stray.
    private const int UnitsPerStray = 50;
    private const double Rounding = 1e-9;

    private readonly AgeRows rows;
    private readonly RowBuckets buckets;

    /// <param name="rows">The rows.</param>
    /// <param name="ignoresNames">Whether the names are no units, so that there are none.</param>
    public UnitRows(AgeRows rows, bool ignoresNames)
    {
        this.rows = rows;
        Count = ignoresNames ? 0 : rows.Names.Count;
        buckets = RowBuckets.Of(rows.Unit, Count == 0 ? 0 : rows.Length, Count);
        if (Count > 0)
        {
            SortByAge();
        }
    }

    public int Count { get; }

    /// <summary>Empty for a name whose rows were all filtered out or bad.</summary>
    public ReadOnlySpan<int> this[int unit] => buckets[unit];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Repeats Survey()
    {
        var units = 0;
        var repeated = 0;
        var endedByFailure = 0;
        for (var unit = 0; unit < Count; unit++)
        {
            if (this[unit] is [_, ..] own)
            {
                units++;
                var isRepeated = IsRepeated(own);
                repeated += isRepeated ? 1 : 0;
                endedByFailure += !isRepeated && rows.IsFailure(own[^1]) ? 1 : 0;
            }
        }

        if (repeated == 0)
        {
            return Repeats.None;
        }

        return repeated * (long)UnitsPerStray <= units && repeated < endedByFailure ? Repeats.Stray : Repeats.Usual;
    }

    public bool AreCopies(int one, int other) =>
        rows.Age[one] == rows.Age[other]
        && rows.OutcomeOf(one) == rows.OutcomeOf(other)
        && rows.Lower[one].Equals(rows.Lower[other])
        && rows.Entry[one].Equals(rows.Entry[other]);

    /// <summary>Whether each row has a start of its own, rather than all giving the unit's one age at entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AreSpells(ReadOnlySpan<int> own) => !rows.Entry.IsBlank && HaveOwnStarts(own);

    /// <summary>Whether a spell starts where another stops.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Follows(int spell, int before) =>
        Math.Abs(rows.StartOf(spell) - rows.Age[before]) <= Rounding * rows.Age[before];

    /// <summary>
    /// Rejects each spell that does not start where the last sound one stopped, so that a gap ends the record.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RejectBrokenSpells(ReadOnlySpan<int> own)
    {
        var before = -1;
        foreach (var spell in own)
        {
            if (rows.FateOf(spell) == RowFate.Bad)
            {
                continue;
            }

            if (before < 0 || Follows(spell, before))
            {
                before = spell;
            }
            else
            {
                rows.Reject(spell, BrokenSpell(spell, before));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortByAge()
    {
        Comparison<int> byAge = Compare;
        for (var unit = 0; unit < Count; unit++)
        {
            if (!IsInOrder(buckets[unit]))
            {
                buckets[unit].Sort(byAge);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsRepeated(ReadOnlySpan<int> own)
    {
        var areSpells = own.Length > 1 && AreSpells(own);
        for (var at = 1; at < own.Length; at++)
        {
            if (!AreCopies(own[at - 1], own[at]) && (!areSpells || rows.IsFailure(own[at - 1])))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool HaveOwnStarts(ReadOnlySpan<int> own)
    {
        var common = double.NaN;
        for (var at = 0; at < own.Length; at++)
        {
            var entry = rows.Entry[own[at]];
            if (entry < common || entry > common || (at > 0 && entry >= rows.Age[own[0]] && double.IsNaN(common)))
            {
                return true;
            }

            common = double.IsNaN(entry) ? common : entry;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsInOrder(ReadOnlySpan<int> own)
    {
        for (var at = 1; at < own.Length; at++)
        {
            if (rows.Age[own[at - 1]] >= rows.Age[own[at]])
            {
                return false;
            }
        }

        return true;
    }

    // At one age the spell that began first comes first, and a repair comes before the end.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Compare(int one, int other)
    {
        var order = rows.Age[one].CompareTo(rows.Age[other]);
        order = order != 0 ? order : rows.StartOf(one).CompareTo(rows.StartOf(other));
        order = order != 0 ? order : rows.IsFailure(other).CompareTo(rows.IsFailure(one));
        return order != 0 ? order : one - other;
    }

    private string BrokenSpell(int spell, int before)
    {
        var start = rows.StartOf(spell);
        var stop = rows.Age[before];
        var what = $"unit {rows.QuotedUnit(spell)} starts at age {start} here";
        return start < stop
            ? $"{what}, which overlaps its spell to {stop} on {rows.Where(before)}; start each where the last stops"
            : $"{what}, which leaves a gap after its spell to {stop} on {rows.Where(before)}; "
                + "start it there if the unit was watched meanwhile, and if not, name the later spells as another unit";
    }
}
