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
        Lags = new Lags(delay ?? ReportDelay.None);
        Tallies = new Tallies(recurring: view.Pattern != ClaimPattern.EndsUnit);
        Tally(view, warranty);
        Failures = (long)Tallies.Failures;
        OldestAge = Math.Max(OldestAge, Tallies.OldestAge);
        log = view.Pattern == ClaimPattern.Histories ? new(() => new RepairHistories(view, warranty, Lags)) : null;
    }

    public AgeView View { get; }

    public double? Warranty { get; }

    public Lags Lags { get; }

    public Tallies Tallies { get; }

    /// <summary>Each unit's own repairs, where they are known.</summary>
    public RepairHistories? Log => log?.Value;

    public long Units => View.UnitCount;

    public long Failures { get; }

    public double OldestAge { get; private set; }

    /// <summary>The claims after the end of cover, which are left out.</summary>
    public long LateClaims { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tally(AgeView view, double? warranty)
    {
        var watches = new Watch[Lags.All.Length];
        for (var row = 0; row < view.UnitRows; row++)
        {
            var units = view.Units(row);
            var cover = units.Cover(warranty);
            var survivors = units.Count;
            foreach (var claim in view.ClaimsOf(row))
            {
                var claims = view.Claims(claim);
                AddClaims(claims, cover);
                survivors -= Tallies.Recurring ? 0 : claims.Count;
            }

            if (survivors > 0)
            {
                OldestAge = Math.Max(OldestAge, Math.Min(units.ObservedAge, cover));
                foreach (var (end, share) in Lags.Watches(view, row, cover, watches))
                {
                    Tallies.Running.Add(end, share * survivors);
                }
            }

            if (units.Entry > 0)
            {
                Tallies.Entered.Add(Math.Min(units.Entry, cover), units.Count);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddClaims(AgedClaims claims, double cover)
    {
        if (claims.AreWithin(cover))
        {
            Tallies.AddFailures(claims.From, Math.Min(claims.To, cover), claims.Count);
            return;
        }

        LateClaims += claims.Count;
        if (!Tallies.Recurring)
        {
            Tallies.Running.Add(cover, claims.Count);
        }
    }
}
