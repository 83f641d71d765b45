using Warrantor.Numerics;

namespace Warrantor.Rates;

/// <summary>
/// The rate and the cost of claims by age, batch and calendar time, from a ledger as it stood at some time.
/// </summary>
internal sealed class ClaimRates
{
    private const int MostChanges = 2;

    // A change of design is tried where the batches pull towards one by so many standard errors, and is kept if it
    // makes the data likelier by e to this power.
    private const double LeastPull = 1;
    private const double LeastGain = 1.5;

    private readonly Lazy<ClaimCost?> costs;
    private readonly List<double> changes = [];

    public ClaimRates(Cells cells, CancellationToken cancellation)
    {
        Cells = cells;
        Weights = WeightsOfPeriods(cells);
        Claims = FitWithChanges(CountsOf(cells.All), cancellation);
        costs = new(() => ClaimCost.Of(cells, cells.All, cancellation));
    }

    public Cells Cells { get; }

    /// <summary>Claims per unit and unit of time.</summary>
    public RateFit Claims { get; }

    /// <summary>Fitted when first asked for. Null if no claim has a cost.</summary>
    public ClaimCost? Costs => costs.Value;

    /// <summary>The points of the batches with which the rate took a lasting step.</summary>
    public IReadOnlyList<double> Changes => changes;

    private double[] Weights { get; }

    /// <summary>The claims of some cells, each weighted by how well its share on file is known.</summary>
    public Count[] CountsOf(IEnumerable<Cell> cells) =>
        [
            .. from cell in cells
            where cell.Exposure > 0 || cell.Claimed.Claims > 0
            let weight = Weights[cell.Period]
            select new Count(cell.Levels, weight * cell.Exposure, weight * cell.Claimed.Claims),
        ];

    /// <summary>The season's multiple in a past period.</summary>
    public double SeasonOf(int period)
    {
        var calendar = Claims.Effects.Calendar;
        var levels = Claims.Part(Claims.Posterior.Peak).Calendar;
        var waves = Enumerable.Range(Priors.FirstSeason, calendar.Wiggles.Length - Priors.FirstSeason);
        return Math.Exp(waves.Sum(wave => calendar.PartOf(wave, levels, Cells.Grid.CalendarOfPast(period))));
    }

    // Where the share on file is in doubt by d in its logarithm, a period's n claims tell as much as n/(1 + n·d²)
    // would.
    private static double[] WeightsOfPeriods(Cells cells)
    {
        var edges = cells.Grid.PastEdges;
        var claims = new double[edges.Length - 1];
        foreach (var cell in cells.All)
        {
            claims[cell.Period] += cell.Claimed.Claims;
        }

        var doubt = cells.Delay.Doubt(cells.Grid.Now);
        return Spans.Tabulate(claims.Length, period =>
        {
            var variance = Math.Pow(doubt(edges[period], edges[period + 1]), 2);
            return 1 / (1 + ((claims[period] + 1) * (variance < 1 ? variance : 1)));
        });
    }

    // A walk alone would smear a step over many batches, and put some of it down to age and to the calendar.
    private RateFit FitWithChanges(Count[] counts, CancellationToken cancellation)
    {
        var wiggles = new Priors(Cells).OfClaims;
        var fit = RateFit.Of(Cells.Axes, wiggles, counts, cancellation);
        while (changes.Count < MostChanges && LikeliestChange(fit) is { } batch)
        {
            wiggles = wiggles with { Batch = [.. wiggles.Batch, Priors.ChangeAt(batch)] };
            var changed = RateFit.Of(Cells.Axes, wiggles, counts, cancellation);
            if (changed.LogEvidence - fit.LogEvidence < LeastGain)
            {
                break;
            }

            changes.Add(batch);
            fit = changed;
        }

        return fit;
    }

    private double? LikeliestChange(RateFit fit)
    {
        var covariance = Array.ConvertAll(fit.Part(fit.Posterior.Information.Inverse()).Batch, row =>
            fit.Part(row).Batch
        );
        var batches = Cells.Axes.Batch.Points;
        var pulls = fit.Effects.Batch.Pulls(
            fit.Part(fit.Posterior.Peak).Batch,
            covariance,
            batches.Select(Priors.ChangeAt)
        );
        var (best, pull) = pulls.Index().MaxBy(each => each.Item);
        return pull > LeastPull ? batches[best] : null;
    }
}
