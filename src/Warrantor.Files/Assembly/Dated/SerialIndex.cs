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
    private readonly RowIndex index;

    /// <summary>Indexes every sale, used or not, and rejects a serial that is sold twice.</summary>
    /// <param name="sales">The sales.</param>
    /// <param name="haveClaims">Whether they are also the claims, so that a unit has a row for each of its own.</param>
    /// <param name="cancellation">Stops the work.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SerialIndex(DatedRows sales, bool haveClaims, CancellationToken cancellation)
    {
        this.sales = sales;
        index = new RowIndex(sales.Count);
        var hashes = new ulong[RowIndex.Batch];
        for (var row = 0; row < sales.Count; row++)
        {
            if (row % RowIndex.Batch == 0)
            {
                cancellation.ThrowIfCancellationRequested();
                HashBatch(sales.Serial, row, hashes);
            }

            if (sales.IsKept(row) && TryAdd(row, hashes[row % RowIndex.Batch]) is >= 0 and var first)
            {
                Repeat(row, first, haveClaims);
            }
        }

        // These come last, so that a serial's own sale is the one found.
        for (var row = 0; row < sales.Count && !sales.AreAllKept; row++)
        {
            if (!sales.IsKept(row) && !sales.Serial[row].IsEmpty)
            {
                TryAdd(row, SerialKey.Hash(sales.Serial[row]));
            }
        }
    }

    /// <summary>Gives some of the claims the row of their serial's sale, or one of the two constants.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindSales(DatedRows claims, RowRange rows, int[] saleOf)
    {
        var hashes = new ulong[RowIndex.Batch];
        foreach (var row in rows)
        {
            var inBatch = (row - rows.Start) % RowIndex.Batch;
            if (inBatch == 0)
            {
                HashBatch(claims.Serial, row, hashes);
            }

            saleOf[row] = claims.IsKept(row) ? Find(claims.Serial[row], hashes[inBatch]) : Unknown;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void HashBatch(TextColumn serials, int firstRow, ulong[] hashes)
    {
        for (var at = 0; at < hashes.Length; at++)
        {
            hashes[at] = SerialKey.Hash(serials[firstRow + at]);
        }

        index.Preload(hashes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Find(ReadOnlySpan<byte> serial, ulong hash)
    {
        var alike = Unknown;
        var search = index.Find(hash);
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

    // The earlier row with just this serial, or Unknown once this one is added.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TryAdd(int row, ulong hash)
    {
        var serial = sales.Serial[row];
        var search = index.Find(hash);
        while (search.Next(out var earlier))
        {
            if (serial.SequenceEqual(sales.Serial[earlier]))
            {
                return earlier;
            }
        }

        search.Add(row);
        return Unknown;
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
