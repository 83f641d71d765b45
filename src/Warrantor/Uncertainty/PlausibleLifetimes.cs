using Warrantor.Fitting;
using Warrantor.Forecasting;
using Warrantor.Lifetimes;

namespace Warrantor.Uncertainty;

/// <summary>The lifetimes that a fit leaves open, from every model that the data support.</summary>
internal sealed class PlausibleLifetimes
{
    private const int Count = 2000;
    private const double Level = 0.9;

    private readonly (Lifetime Lifetime, double Weight)[] drawn;

    public PlausibleLifetimes(ModelRanking ranking, RunOptions run)
    {
        drawn = [.. PlausibleModel.Of(ranking, Count, Level, run).SelectMany(Weighed)];
        if (drawn.Length == 0)
        {
            throw new NoAnswerException("The fit gives no lifetimes to draw from. Give ranges for its parameters.");
        }
    }

    /// <summary>
    /// Ranks them by their failures up to an age, and gives the one at any share of their weight. Even shares then
    /// cover the range of failures evenly.
    /// </summary>
    public Func<double, Lifetime> RankedAt(double age)
    {
        var ranked = drawn.OrderBy(each => each.Lifetime.CumulativeHazard(age)).ToArray();
        var total = 0.0;
        var reached = Array.ConvertAll(ranked, each => total += each.Weight);
        return share => ranked[Math.Min(ranked.Length - 1, Numerics.Spans.FirstAbove(reached, share * total))].Lifetime;
    }

    private static IEnumerable<(Lifetime, double)> Weighed(PlausibleModel model)
    {
        var laws = model.Laws.Value;
        var odds = laws.Sum(law => law.Odds);
        return laws.Select(law => (law.Law.Lifetime, model.Weight * law.Odds / odds));
    }
}
