namespace Warrantor.Maintenance.Search;

/// <summary>An option, and the amount by which it falls short of its stage's best at a relaxation's prices.</summary>
internal sealed record Shortlisted(StageOption Option, double Shortfall);

/// <summary>
/// Each stage's options within a slack, best first. The stages with a clear best go first, so that partial plans
/// multiply as late as possible.
/// </summary>
internal sealed class Shortlists
{
    private readonly Shortlisted[][] stages;
    private readonly Load[] least;

    public Shortlists(StageOption[][] all, Relaxation prices, double slack, BreakRules rules)
    {
        stages = [.. all.Select(stage => Within(slack, stage, prices)).OrderByDescending(LeadOfBest)];
        least = new Load[stages.Length + 1];
        least[^1] = Load.None;
        for (var stage = stages.Length - 1; stage >= 0; stage--)
        {
            var cheapest = stages[stage].Min(each => each.Option.Cost);
            var quickest = stages[stage].Min(each => each.Option.Time);
            least[stage] = rules.Join(least[stage + 1], new Load(cheapest, quickest, Jobs.None));
        }
    }

    public int Count => stages.Length;

    public Shortlisted[] this[int stage] => stages[stage];

    /// <summary>The least that this stage and all later ones can take.</summary>
    public Load LeastFrom(int stage) => least[stage];

    private static double LeadOfBest(Shortlisted[] stage) =>
        stage.Length > 1 ? stage[1].Shortfall : double.PositiveInfinity;

    private static Shortlisted[] Within(double slack, StageOption[] stage, Relaxation prices)
    {
        var best = stage.Max(option => prices.Worth(option));
        var options = stage.Select(option => new Shortlisted(option, best - prices.Worth(option)));
        return [.. options.Where(each => each.Shortfall <= slack).OrderBy(each => each.Shortfall)];
    }
}
