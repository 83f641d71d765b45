using System.Runtime.CompilerServices;
using Warrantor.Claims;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>
/// Finds the sale of a serial. Case, spaces and leading zeros are ignored where that merges no two sales.
/// </summary>
internal sealed class SerialIndex
{
    public const int Unknown = -1;
    public const int Ambiguous = -2;

    private readonly DatedRows sales;
    private readonly PartedIndex index;

    /// <summary>Indexes every sale, used or not, and rejects a serial that is sold twice.</summary>
    /// <param name="sales">The sales.</param>
    /// <param name="haveClaims">Whether they are also the claims, so that a unit has a row for each of its own.</param>
    /// <param name="run">The threads and the cancellation.</param>
    public SerialIndex(DatedRows sales, bool haveClaims, RunOptions run)
    {
        this.sales = sales;
        index = new PartedIndex(sales, run);
        foreach (var (row, first) in index.Repeats)
        {
            Repeat(row, first, haveClaims);
        }
    }

    /// <summary>Gives some of the claims the row of their serial's sale, or one of the two constants.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindSales(DatedRows claims, RowRange rows, int[] saleOf)
    {
        var keys = new uint[RowIndex.Batch];
        foreach (var row in rows)
        {
            var inBatch = (row - rows.Start) % RowIndex.Batch;
            if (inBatch == 0)
            {
                Preload(claims.Serial, row, keys);
            }

            saleOf[row] = claims.IsKept(row) ? Find(claims.Serial[row], keys[inBatch]) : Unknown;
        }
    }

    // A search waits for main memory twice: for its slot, and for its sale's serial. In short loops the waits overlap.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Preload(TextColumn serials, int firstRow, uint[] keys)
    {
        for (var at = 0; at < keys.Length; at++)
        {
            keys[at] = PartedIndex.KeyOf(serials[firstRow + at]);
        }

        foreach (var key in keys)
        {
            index.Find(key).Touch();
        }

        Span<int> likely = stackalloc int[RowIndex.Batch];
        for (var at = 0; at < keys.Length; at++)
        {
            index.Find(keys[at]).Next(out likely[at]);
        }

        foreach (var sale in likely)
        {
            if (sale >= 0 && sales.Serial[sale] is { IsEmpty: false } serial)
            {
                _ = Volatile.Read(in serial[0]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Find(ReadOnlySpan<byte> serial, uint key)
    {
        var alike = Unknown;
        var search = index.Find(key);
        while (search.Next(out var row))
        {
            if (serial.SequenceEqual(sales.Serial[row]))
            {
                return row;
            }

            if (SerialKey.AreAlike(serial, sales.Serial[row]))
            {
                alike = alike == Unknown ? row : Ambiguous;
            }
        }

        return alike;
    }

    private void Repeat(int row, int first, bool haveClaims)
    {
        if (
            haveClaims
            && sales.Sold[row] == sales.Sold[first]
            && (sales.Claimed[row].IsDate || sales.Claimed[first].IsDate)
        )
        {
            sales.SetFate(row, RowFate.Joined);
            sales.Retired[first] = sales.Retired[first].IsDate ? sales.Retired[first] : sales.Retired[row];
            return;
        }

        var earlier = sales.Whereabouts(first, from: row);
        sales.Reject(
            row,
            $"the serial {sales.QuotedSerial(row)} is a duplicate: {earlier} has it sold {sales.Sold[first]}; "
                + "keep one sale"
        );
    }
}
