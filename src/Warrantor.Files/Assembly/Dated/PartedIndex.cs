using System.Buffers;
using System.Runtime.CompilerServices;
using Warrantor.Claims;
using Warrantor.Numerics;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>A row whose serial an earlier one has, letter for letter.</summary>
internal readonly record struct RepeatedSerial(int Row, int First);

/// <summary>
/// Indexes rows by serial on all cores. The hashes are first sorted into parts, so that each part's table is filled
/// within a core's cache.
/// </summary>
internal sealed class PartedIndex
{
    private const int RowsInBatch = 1 << 16;
    private const int MostParts = 256;

    private readonly DatedRows rows;
    private readonly RowIndex[] parts;

    public PartedIndex(DatedRows rows, RunOptions run)
    {
        this.rows = rows;
        parts = new RowIndex[rows.Count > RowsInBatch ? MostParts : 1];
        var batches = Workers.Map(RowRange.Batches(rows.Count, RowsInBatch), run, Sorted);
        var repeats = new List<RepeatedSerial>[parts.Length];
        Workers.For(parts.Length, run, part => repeats[part] = Fill(part, batches));
        Repeats = [.. repeats.SelectMany(some => some).OrderBy(repeat => repeat.Row)];
    }

    /// <summary>Among the rows that are in play, and in their order.</summary>
    public IReadOnlyList<RepeatedSerial> Repeats { get; }

    /// <summary>The same for any two serials that are alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint KeyOf(ReadOnlySpan<byte> serial) => (uint)(RowIndex.Mixed(SerialKey.Hash(serial)) >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowIndex.Search Find(uint key) => parts[PartOf(key)].Find(key);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PartOf(uint key) => (int)(((ulong)key * (uint)parts.Length) >> 32);

    // By counting, which keeps the rows of a part in order.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Batch Sorted(RowRange some)
    {
        var keys = ArrayPool<uint>.Shared.Rent(some.Length);
        var starts = new int[parts.Length + 1];
        foreach (var row in some)
        {
            keys[row - some.Start] = KeyOf(rows.Serial[row]);
            starts[PartOf(keys[row - some.Start]) + 1]++;
        }

        for (var part = 0; part < parts.Length; part++)
        {
            starts[part + 1] += starts[part];
        }

        var entries = GC.AllocateUninitializedArray<Entry>(some.Length);
        var next = starts.ToArray();
        foreach (var row in some)
        {
            var key = keys[row - some.Start];
            entries[next[PartOf(key)]++] = new Entry(key, row);
        }

        ArrayPool<uint>.Shared.Return(keys);
        return new Batch(entries, starts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<RepeatedSerial> Fill(int part, Batch[] batches)
    {
        var index = parts[part] = new RowIndex(batches.Sum(batch => batch[part].Length));
        var repeats = new List<RepeatedSerial>();
        var leftOut = new List<Entry>();
        foreach (var batch in batches)
        {
            foreach (var entry in batch[part])
            {
                if (!rows.IsKept(entry.Row))
                {
                    leftOut.Add(entry);
                }
                else if (TryAdd(index, entry) is { } first)
                {
                    repeats.Add(new RepeatedSerial(entry.Row, first));
                }
            }
        }

        // These come last, so that a serial's own sale is the one found.
        foreach (var entry in leftOut.Where(entry => !rows.Serial[entry.Row].IsEmpty))
        {
            TryAdd(index, entry);
        }

        return repeats;
    }

    // The earlier row with just this serial, or null once this one is added.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int? TryAdd(RowIndex index, Entry entry)
    {
        var search = index.Find(entry.Key);
        while (search.Next(out var earlier))
        {
            if (rows.Serial[entry.Row].SequenceEqual(rows.Serial[earlier]))
            {
                return earlier;
            }
        }

        search.Add(entry.Row);
        return null;
    }

    private readonly record struct Entry(uint Key, int Row);

    private sealed class Batch(Entry[] entries, int[] starts)
    {
        public ReadOnlySpan<Entry> this[int part] => entries.AsSpan(starts[part], starts[part + 1] - starts[part]);
    }
}
