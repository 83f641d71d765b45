using Warrantor.Fitting;
using Warrantor.Numerics;

namespace Warrantor.Forecasting;

/// <summary>A model that the data support, with draws of its parameters that all its forecasts share.</summary>
internal sealed record PlausibleModel(Estimate Estimate, double Weight, Lazy<IReadOnlyList<LawDraw>> Laws)
{
    private const double LeastWeight = 0.01;
    private const int FewestDraws = 50;

    // The tails of a higher level than this are too thin for the usual number of draws.
    private const double HighLevel = 0.96;
    private const int HighLevelFactor = 4;

    /// <summary>Best first. The models share the draws by their weights.</summary>
    public static PlausibleModel[] Of(ModelRanking ranking, int draws, double level, RunOptions run)
    {
        var supported = ranking.Estimates.Zip(ranking.Weights()).Where(model => model.Second >= LeastWeight).ToList();
        var total = supported.Sum(model => model.Second);
        PlausibleModel Weighed(Estimate estimate, double weight)
        {
            var count = (int)Math.Max(FewestDraws, draws * weight * (level > HighLevel ? HighLevelFactor : 1));
            return new(estimate, weight, new(() => estimate.Draws(count, RandomStream.Key(run.Seed, 0), run)));
        }

        return [.. supported.Select(model => Weighed(model.First, model.Second / total))];
    }
}

/// <summary>What a model expects of a fleet, with the relative standard error if that had to be simulated.</summary>
internal sealed record ModelOutlook(PlausibleModel Model, Outlook Outlook, double? Error);
