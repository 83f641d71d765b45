using System.Runtime.CompilerServices;

namespace Warrantor.Claims;

/// <summary>
/// A view by age as far as cover let it be seen. Past its end a unit makes no claim, whatever befalls it.
/// Where reports come late, its recent life counts only as far as its claims would be on file.
/// </summary>
internal sealed class Observations
{
    private readonly Lazy<RepairHistories>? log;

    public Observations(AgeView view, double? warranty, ReportDelay? delay = null)
    {
        View = view;
        Warranty = warranty;
        Delay = delay ?? ReportDelay.None;
        Lags = new Lags(Delay);
        Tallies = new Tallies(recurring: view.Pattern != ClaimPattern.EndsUnit);
        (var oldestSurvivor, LateClaims) = WriteTo(Tallies);
        Failures = (long)Tallies.Failures;
        OldestAge = Math.Max(oldestSurvivor, Tallies.OldestAge);
        log = view.Pattern == ClaimPattern.Histories ? new(() => new RepairHistories(view, warranty, Lags)) : null;
    }

    public AgeView View { get; }

    public double? Warranty { get; }

    public ReportDelay Delay { get; }

    public Lags Lags { get; }

    public Tallies Tallies { get; }

    /// <summary>Each unit's own repairs, where they are known.</summary>
    public RepairHistories? Log => log?.Value;

    public long Units => View.UnitCount;

    public long Failures { get; }

    public double OldestAge { get; }

    /// <summary>The claims after the end of cover, which are left out.</summary>
    public long LateClaims { get; }

    /// <summary>Goes through the rows. It notes how old a unit still at risk got, and the claims left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double OldestSurvivor, long LateClaims) WriteTo(IRiskRecord record)
    {
        var watches = new Watch[Lags.All.Length];
        var oldest = 0.0;
        var late = 0L;
        for (var row = 0; row < View.UnitRows; row++)
        {
            var units = View.Units(row);
            var cover = units.Cover(Warranty);
            var survivors = units.Count;
            foreach (var claim in View.ClaimsOf(row))
            {
                var claims = View.Claims(claim);
                late += WriteClaims(record, row, claims, cover);
                survivors -= Tallies.Recurring ? 0 : claims.Count;
            }

            if (survivors > 0)
            {
                oldest = Math.Max(oldest, Math.Min(units.ObservedAge, cover));
                foreach (var (end, share) in Lags.Watches(View, row, cover, watches))
                {
                    record.AddRunning(row, end, share * survivors);
                }
            }

            if (units.Entry > 0)
            {
                record.AddEntered(row, Math.Min(units.Entry, cover), units.Count);
            }
        }

        return (oldest, late);
    }

    // Returns how many came after the end of cover.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long WriteClaims(IRiskRecord record, int row, AgedClaims claims, double cover)
    {
        if (claims.AreWithin(cover))
        {
            record.AddFailures(row, claims.From, Math.Min(claims.To, cover), claims.Count);
            return 0;
        }

        if (!Tallies.Recurring)
        {
            record.AddRunning(row, cover, claims.Count);
        }

        return claims.Count;
    }
}
