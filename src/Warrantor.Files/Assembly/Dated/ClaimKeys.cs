using System.Runtime.CompilerServices;

namespace Warrantor.Files.Assembly.Dated;

/// <summary>
/// Says which rows belong together. One return may hold several units, so a claim is a number on one serial, or on one
/// lot. With no number, the rows of one serial and date are only compared, to find duplicates.
/// </summary>
internal static class ClaimKeys
{
    // Any large odd number mixes the two halves.
    private const ulong Mixer = 0xD6E8FEB86659FD93;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OfUnit(DatedRows rows, int row) =>
        rows.Serial[row].IsEmpty ? (ulong)rows.Sold[row].First : SerialKey.Hash(rows.Serial[row]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OfClaim(DatedRows rows, int row)
    {
        var reference = rows.Reference[row];
        var claim = reference.IsEmpty ? (ulong)rows.Claimed[row].First : SerialKey.ExactHash(reference);
        return OfUnit(rows, row) + (claim * Mixer);
    }

    public static bool AreOfOneClaim(DatedRows rows, int row, int other) =>
        rows.Reference[row].SequenceEqual(rows.Reference[other])
        && SerialKey.AreAlike(rows.Serial[row], rows.Serial[other])
        && (!rows.Serial[row].IsEmpty || rows.Sold[row] == rows.Sold[other])
        && (!rows.Reference[row].IsEmpty || rows.Claimed[row] == rows.Claimed[other]);
}
