using System.Runtime.CompilerServices;

namespace Warrantor.Claims;

/// <summary>A calendar's claims, worked out as they are asked for, so that millions take little room.</summary>
/// <param name="ByLot">The rows of each lot's claims.</param>
/// <param name="InRow">Gives the claims of a row.</param>
/// <param name="InPlace">Gives the same for a lot and a place in <see cref="RowBuckets.Order"/>, and sooner.</param>
internal sealed record LotClaims(RowBuckets ByLot, Func<int, TimedClaims> InRow, Func<int, int, TimedClaims> InPlace)
{
    /// <summary>Goes through one lot's claims.</summary>
    internal struct OfLot(LotClaims all, int lot)
    {
        private readonly int end = all.ByLot.PlacesOf(lot).End;
        private int place = all.ByLot.PlacesOf(lot).Start - 1;

        public readonly (int Row, TimedClaims Claims) Current
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => (all.ByLot.Order[place], all.InPlace(lot, place));
        }

        public readonly OfLot GetEnumerator() => this;

        public bool MoveNext() => ++place < end;
    }
}
