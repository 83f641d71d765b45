using Warrantor.Numerics;

namespace Warrantor.Planning.Search;

/// <summary>
/// The default optimiser. Failures depend on the repair mix alone, so it surveys a lattice of mixes, solving for the
/// warranties and prices at each, and climbs from the best peaks.
/// </summary>
internal sealed class StructuredSearch(Ledger ledger, RunOptions run)
{
    /// <summary>The relative error in failures with which mixes are compared.</summary>
    public const double ClimbTolerance = 2e-4;

    private const double SurveyTolerance = 3e-3;
    private const int MostPeaks = 4;
    private const int OtherStarts = 2;
    private const int MostEscapes = 4;
    private const int FewestLengths = 3;
    private const int CoarseLengths = 6;
    private const int FineLengths = 40;
    private const double FirstStep = MixSpace.Spacing / 2;
    private const double LastStep = 1.0 / 1024;
    private const double FirstStepNearby = 1.0 / 16;
    private const double LastStepNearby = 1.0 / 32;

    // Base warranties that differ by fewer periods than this are one kind of offer.
    private const int SimilarLengths = 3;

    // A mix further behind cannot win by exact failures or finer prices, and its failures may be hard to compute.
    private const double FurthestBehind = 0.02;

    // Where even the best mix is known this roughly, a climb would follow noise, to a plan that cannot be evaluated.
    private const double RoughestLead = 0.05;

    private readonly MixSpace space = new(ledger.Scenario.SearchBounds);
    private int mixesTried;

    public int MixesTried => mixesTried;

    public Decisions Find()
    {
        var surveyed = Workers.Map(space.Lattice(), run, point => Survey(point, SurveyTolerance, CoarseLengths));
        RefuseIfOutOfReach(surveyed.MaxBy(mix => mix.Profit)!.Decisions);
        run.Progress?.Report(0.5);

        var climbed = Workers.Map(Starts(surveyed), run, Refine);
        run.Progress?.Report(0.9);

        var lead = climbed.Max(mix => mix.Profit);
        var finalists = climbed.Where(mix => !(mix.Profit < lead - (FurthestBehind * Math.Abs(lead))));
        var finished = Workers.Map([.. finalists.Select(mix => mix.Decisions).Distinct()], run, Finish);
        return new Tokens(ledger, run).Without(Candidate.Best(finished));
    }

    /// <summary>A short climb from the best of some mixes.</summary>
    /// <param name="starts">Decisions that suit similar scenarios, the likeliest first. With none, it surveys.</param>
    public Decisions FindQuickly(IReadOnlyList<Decisions> starts)
    {
        var points = starts.Count > 0 ? Regions(starts) : space.Lattice();
        var surveyed = points.Select(point => Survey(point, SurveyTolerance, FewestLengths));
        var best = surveyed.MaxBy(mix => mix.Profit)!;
        var firstStep = starts.Count > 0 ? FirstStepNearby : FirstStep;
        var climbed = new PatternSearch(Evaluator(SurveyTolerance)).Climb(best, firstStep, LastStepNearby);
        return Tokens.Plainly(climbed.Decisions, ledger.Scenario);
    }

    private static bool AreNeighbours(double[] point, double[] other) =>
        MixSpace.Distance(point, other) < 1.5 * MixSpace.Spacing;

    // One start in each region that has any, since the best mix can jump; and the cheapest repairs, which may not be
    // near any.
    private List<double[]> Regions(IEnumerable<Decisions> starts)
    {
        var points = new List<double[]>();
        foreach (var point in starts.Select(space.PointOf))
        {
            if (points.Count < MostPeaks && !points.Exists(other => AreNeighbours(point, other)))
            {
                points.Add(point);
            }
        }

        return [.. points.Append(MixSpace.MostMinimal).DistinctBy(space.MixAt)];
    }

    // Points that no neighbour beats, and the best point of each kind of offer, which may have a peak of its own.
    private static List<MixTrial> Starts(MixTrial[] surveyed)
    {
        var ranked = surveyed.OrderByDescending(mix => mix.Profit).ToList();
        var peaks = ranked.Where(
            (mix, rank) => !ranked.Take(rank).Any(better => AreNeighbours(better.Point, mix.Point))
        );
        var offers = ranked.DistinctBy(mix =>
            (mix.Decisions.BaseWarranty / SimilarLengths, mix.Decisions.ExtendedWarranty == 0)
        );
        return [.. peaks.Take(MostPeaks).Union(offers.Take(OtherStarts)).Union(ranked.Take(OtherStarts))];
    }

    private void RefuseIfOutOfReach(Decisions best)
    {
        if (ProfitModel.Approximate(ledger, best, SurveyTolerance, run.Cancellation).FailureError > RoughestLead)
        {
            ProfitModel.Exact(ledger, best, run.Cancellation);
        }
    }

    private MixTrial Refine(MixTrial start)
    {
        var evaluate = Evaluator(ClimbTolerance);
        var search = new PatternSearch(evaluate);
        var best = search.Climb(evaluate(start.Point, start), FirstStep, LastStep);
        for (var round = 0; round < MostEscapes; round++)
        {
            var escape = MixSpace
                .Escapes(best.Point, best.Decisions)
                .Select(point => evaluate(point, best))
                .Append(Survey(best.Point, ClimbTolerance, 2 * CoarseLengths))
                .MaxBy(mix => mix.Profit)!;
            if (!escape.Beats(best))
            {
                break;
            }

            best = search.Climb(escape, FirstStep, LastStep);
        }

        return best;
    }

    /// <summary>For one climb, which tries no mix twice from the same lengths.</summary>
    private Func<double[], MixTrial, MixTrial> Evaluator(double tolerance)
    {
        var known = new Dictionary<Decisions, Candidate>();
        return (point, near) =>
        {
            var start = space.MixAt(point) with
            {
                BaseWarranty = near.Decisions.BaseWarranty,
                ExtendedWarranty = near.Decisions.ExtendedWarranty,
            };
            if (!known.TryGetValue(start, out var found))
            {
                found = Lengths(point, tolerance).Climb(start);
                known[start] = found;
            }

            return new MixTrial(point, found);
        };
    }

    private Candidate Finish(Decisions decisions)
    {
        var model = ProfitModel.Exact(ledger, decisions, run.Cancellation);
        var lengths = new WarrantySearch(model, decisions, run.Cancellation);
        lengths.Climb(decisions);
        lengths.Survey(FineLengths);
        return lengths.Polish();
    }

    private MixTrial Survey(double[] point, double tolerance, int lengths) =>
        new(point, Lengths(point, tolerance).Survey(lengths));

    private WarrantySearch Lengths(double[] point, double tolerance)
    {
        Interlocked.Increment(ref mixesTried);
        var mix = space.MixAt(point);
        return new(ProfitModel.Approximate(ledger, mix, tolerance, run.Cancellation), mix, run.Cancellation);
    }
}
