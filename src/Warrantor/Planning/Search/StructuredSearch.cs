using Warrantor.Numerics;

namespace Warrantor.Planning.Search;

/// <summary>
/// The default optimiser. Failures depend on the repair mix alone, so it surveys a lattice of mixes, solving for the
/// warranties and prices at each, and climbs from the best peaks. A mix is a point of the unit cube: repair level,
/// perfect share, imperfect share.
/// </summary>
internal sealed class StructuredSearch(Ledger ledger, RunOptions run)
{
    private const int MixLevels = 5;
    private const int MostPeaks = 4;
    private const int CoarseLengths = 6;
    private const int FineLengths = 40;
    private const double SurveyTolerance = 3e-3;
    private const double ClimbTolerance = 2e-4;
    private const double RoughestLead = 0.05;
    private const double SmallestStep = 1.0 / 1024;

    private readonly DecisionBounds bounds = ledger.Scenario.Decisions;
    private int mixesTried;

    public int MixesTried => mixesTried;

    public Decisions Find()
    {
        var lattice = Lattice();
        var surveyed = Workers.Map(lattice, run, point => new Mix(
            point,
            Lengths(point, SurveyTolerance).Survey(CoarseLengths)
        ));
        RefuseIfOutOfReach(surveyed.MaxBy(mix => mix.Profit)!.Found.Decisions);
        run.Progress?.Report(0.5);
        var climbed = Workers.Map(Starts(surveyed), run, Refine);
        run.Progress?.Report(0.9);

        // A mix far behind cannot win by exact failures or finer prices, and may be one whose failures are hard to compute.
        var lead = climbed.Max(mix => mix.Profit);
        var finalists = climbed
            .Where(mix => !(mix.Profit < lead - (0.02 * Math.Abs(lead))))
            .Select(mix => mix.Found.Decisions)
            .Distinct()
            .ToList();
        return Candidate
            .Best(Workers.Map(finalists, run, decisions =>
                {
                    var lengths = new WarrantySearch(
                        ProfitModel.Exact(ledger, decisions, run.Cancellation),
                        decisions,
                        run.Cancellation
                    );
                    lengths.Climb(decisions);
                    lengths.Survey(FineLengths);
                    return lengths.Polish();
                }))
            .Decisions;
    }

    // Where even the best mix is known this roughly, a climb would follow noise for minutes, to a plan that cannot be evaluated.
    private void RefuseIfOutOfReach(Decisions best)
    {
        if (ProfitModel.Approximate(ledger, best, SurveyTolerance, run.Cancellation).FailureError > RoughestLead)
        {
            ProfitModel.Exact(ledger, best, run.Cancellation);
        }
    }

    private List<double[]> Lattice()
    {
        var levels = Spans.Evenly(0, 1, MixLevels);
        return
        [
            .. (
                from level in levels
                from perfect in levels
                from imperfect in levels
                select new[] { level, perfect, imperfect }
            ).DistinctBy(MixAt),
        ];
    }

    // Points that no neighbour beats, and the best point of each kind of warranty offer, which may have a peak of its own.
    private static List<Mix> Starts(Mix[] surveyed)
    {
        var ranked = surveyed.OrderByDescending(mix => mix.Profit).ToList();
        var peaks = ranked.Where(
            (mix, rank) => !ranked.Take(rank).Any(better => Distance(better.Point, mix.Point) < 1.5 / (MixLevels - 1))
        );
        var offers = ranked.DistinctBy(mix =>
            (mix.Found.Decisions.BaseWarranty / 3, mix.Found.Decisions.ExtendedWarranty == 0)
        );
        return [.. peaks.Take(MostPeaks).Concat(offers.Take(2)).Concat(ranked.Take(2)).Distinct()];
    }

    private static double Distance(double[] point, double[] other) => point.Zip(other, (a, b) => Math.Abs(a - b)).Max();

    private Mix Refine(Mix start)
    {
        var known = new Dictionary<Decisions, Candidate>();
        Mix Try(double[] point, Mix near)
        {
            point = Array.ConvertAll(point, value => Math.Clamp(value, 0, 1));
            var key = MixAt(point) with
            {
                BaseWarranty = near.Found.Decisions.BaseWarranty,
                ExtendedWarranty = near.Found.Decisions.ExtendedWarranty,
            };
            return new(
                point,
                known.TryGetValue(key, out var found) ? found : known[key] = Lengths(point, ClimbTolerance).Climb(key)
            );
        }

        var best = Climb(Try(start.Point, start), Try);
        for (var round = 0; round < 4; round++)
        {
            var escape = Escapes(best)
                .Select(point => Try(point, best))
                .Append(new(best.Point, Lengths(best.Point, ClimbTolerance).Survey(2 * CoarseLengths)))
                .MaxBy(mix => mix.Profit)!;
            if (!Beats(escape, best))
            {
                break;
            }

            best = Climb(escape, Try);
        }

        return best;
    }

    // Hooke and Jeeves's (1961) pattern search, which copes with the kinks where the lengths or the lots change.
    private static Mix Climb(Mix best, Func<double[], Mix, Mix> evaluate)
    {
        Mix Explore(Mix from, double step)
        {
            for (var axis = 0; axis < from.Point.Length; axis++)
            {
                foreach (var move in new[] { step, -step })
                {
                    double[] point = [.. from.Point];
                    point[axis] += move;
                    if (evaluate(point, from) is var next && Beats(next, from))
                    {
                        from = next;
                        break;
                    }
                }
            }

            return from;
        }

        for (var (step, moves) = (0.5 / (MixLevels - 1), 0); step >= SmallestStep; step /= 2)
        {
            for (var next = Explore(best, step); Beats(next, best) && moves++ < 200; )
            {
                var ahead = next.Point.Zip(best.Point, (to, from) => (2 * to) - from).ToArray();
                best = next;
                next = Explore(evaluate(ahead, best), step);
                next = Beats(next, best) ? next : Explore(best, step);
            }
        }

        return best;
    }

    // With no imperfect repairs the level has no effect, so a climb cannot feel which level would make them pay.
    // Likewise, the first spare brings a whole set-up with it, so a climb from no perfect repairs sees only a loss.
    private static IEnumerable<double[]> Escapes(Mix from)
    {
        var (decisions, point) = (from.Found.Decisions, from.Point);
        var noImperfect = decisions.ImperfectShare == 0 || decisions.RepairLevel == 1;
        foreach (var level in noImperfect ? Spans.Evenly(0, 1, (2 * MixLevels) - 1) : [])
        {
            yield return [level, Math.Min(point[1], 0.98), 0.03];
            yield return [level, Math.Min(point[1], 0.98), 1];
        }

        foreach (var perfect in decisions.PerfectShare == 0 ? [0.03, 0.08, 0.15] : new[] { 0.0 })
        {
            yield return [point[0], perfect, point[2]];
        }
    }

    private static bool Beats(Mix challenger, Mix holder) =>
        challenger.Profit > holder.Profit + (1e-9 * Math.Abs(challenger.Profit));

    private WarrantySearch Lengths(double[] point, double tolerance)
    {
        Interlocked.Increment(ref mixesTried);
        var mix = MixAt(point);
        return new(ProfitModel.Approximate(ledger, mix, tolerance, run.Cancellation), mix, run.Cancellation);
    }

    private Decisions MixAt(double[] point)
    {
        var (perfect, imperfect) = bounds.SharesAt(point[1], point[2]);
        return new()
        {
            RepairLevel = bounds.RepairLevel.At(imperfect == 0 ? 0 : point[0]),
            PerfectShare = perfect,
            ImperfectShare = imperfect,
        };
    }

    private sealed record Mix(double[] Point, Candidate Found)
    {
        public double Profit => Found.Profit;
    }
}
