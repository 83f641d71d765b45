using System.Runtime.CompilerServices;
using Warrantor.Claims;

namespace Warrantor.Rates;

/// <summary>The terms under which claims were made and reported.</summary>
internal sealed record Terms
{
    /// <summary>The cover of units that have none of their own, or null if it never ends.</summary>
    public double? Warranty { get; init; }

    /// <summary>The reading at which cover ends, if there is one.</summary>
    public double? UsageLimit { get; init; }

    /// <summary>The mean delay of reports, for data that do not date them.</summary>
    public double? ReportLag { get; init; }

    /// <summary>The rise in the cost of a claim per unit of time.</summary>
    public double Inflation { get; init; }

    /// <summary>Whether claims are one of the lot's that its cover pays for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Cover(in TimedClaims claims, in UnitLot lot) =>
        claims.Ages.AreWithin(lot.Ages.Cover(Warranty)) && !(claims.Usage > UsageLimit);
}
