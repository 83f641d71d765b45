using System.Runtime.CompilerServices;

namespace Warrantor.Claims;

/// <summary>
/// A view by age as far as cover let it be seen. Past its end a unit makes no claim, whatever befalls it.
/// </summary>
internal sealed class Observations
{
    private readonly Lazy<RepairHistories>? log;

    public Observations(AgeView view, double? warranty)
    {
        View = view;
        Tallies = new Tallies(recurring: view.Pattern != ClaimPattern.EndsUnit);
        Tally(view, warranty);
        Failures = (long)Tallies.Failures;
        OldestAge = Tallies.OldestAge;
        log = view.Pattern == ClaimPattern.Histories ? new(() => new RepairHistories(view, warranty)) : null;
    }

    public AgeView View { get; }

    public Tallies Tallies { get; }

    /// <summary>Each unit's own repairs, where they are known.</summary>
    public RepairHistories? Log => log?.Value;

    public long Units => View.UnitCount;

    public long Failures { get; }

    public double OldestAge { get; }

    /// <summary>The claims after the end of cover, which are left out.</summary>
    public long LateClaims { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tally(AgeView view, double? warranty)
    {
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
                Tallies.Running.Add(Math.Min(units.ObservedAge, cover), survivors);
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
