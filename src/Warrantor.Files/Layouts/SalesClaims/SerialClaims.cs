using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Warrantor.Files.Layouts.SalesClaims;

/// <summary>A claim on a unit. Its cost is NaN if unknown, and its part is 0 unless the claims are grouped.</summary>
internal readonly record struct Claim(int Day, int Part, double Cost);

/// <summary>
/// Chains each serial's claims together, at 24 bytes a claim. A serial's number in the index is its packed
/// <see cref="Lot"/> until it claims, and then the complement of its newest link.
/// </summary>
internal sealed class SerialClaims
{
    // Claims further back than this are looked up, so that a serial with thousands is not walked for each.
    private const int LinksWalked = 8;

    private readonly Blocks<Link> links = new();
    private readonly HashSet<(int Entry, int Day, int Fingerprint)> older = [];

    /// <summary>The claims on a serial that already had one.</summary>
    public long Repeats { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lot LotOf(int number) => number >= 0 ? new Lot(number) : links[~number].Lot;

    /// <summary>False if the serial already has a claim from an identical row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAdd(SerialIndex serials, int entry, Claim claim, ulong fingerprint)
    {
        ref var number = ref serials[entry];
        var link = new Link(
            claim.Cost,
            LotOf(number),
            number >= 0 ? ~entry : ~number,
            (int)(fingerprint ^ (fingerprint >> 32)),
            (ushort)(claim.Day - Lot.Epoch),
            (ushort)claim.Part
        );
        for (
            var (at, walked) = (link.Previous, 1);
            at >= 0 && walked <= LinksWalked;
            (at, walked) = (links[at].Previous, walked + 1)
        )
        {
            var earlier = links[at];
            if (
                (earlier.Day, earlier.Fingerprint) == (link.Day, link.Fingerprint)
                || (walked == LinksWalked && older.Contains((entry, link.Day, link.Fingerprint)))
            )
            {
                return false;
            }

            if (walked == LinksWalked)
            {
                older.Add((entry, earlier.Day, earlier.Fingerprint));
            }
        }

        Repeats += number < 0 ? 1 : 0;
        number = ~links.Count;
        links.Add(link);
        return true;
    }

    /// <summary>Puts the index back as it was before any claim.</summary>
    public void Undo(SerialIndex serials)
    {
        for (var at = 0; at < links.Count; at++)
        {
            if (links[at].Previous < 0)
            {
                serials[~links[at].Previous] = links[at].Lot.Packed;
            }
        }
    }

    /// <summary>Hands over each unit that claimed, with its claims in no order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ForEachUnit(Action<Lot, Span<Claim>> take, CancellationToken cancellation)
    {
        var (taken, claims) = (new BitArray(links.Count), new List<Claim>());
        for (var newest = links.Count - 1; newest >= 0; newest--)
        {
            cancellation.ThrowIfCancellationRequested();
            if (taken[newest])
            {
                continue;
            }

            claims.Clear();
            for (var at = newest; at >= 0; at = links[at].Previous)
            {
                taken[at] = true;
                claims.Add(new Claim(Lot.Epoch + links[at].Day, links[at].Part, links[at].Cost));
            }

            take(links[newest].Lot, CollectionsMarshal.AsSpan(claims));
        }
    }

    // Previous is the link before, or in a serial's first link the complement of its entry.
    private readonly record struct Link(double Cost, Lot Lot, int Previous, int Fingerprint, ushort Day, ushort Part);
}
