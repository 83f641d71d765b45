using System.Runtime.CompilerServices;
using Warrantor.Maintenance.Reliability;
using Warrantor.Numerics;

namespace Warrantor.Maintenance.Search;

/// <summary>
/// Every plan for a module that is worth keeping, by dynamic programming over its parts. Where that is more than the
/// effort allows it thins them: to real plans, or for a bound to ideal ones that no real plan beats.
/// </summary>
/// <param name="system">The system.</param>
/// <param name="rules">The break.</param>
/// <param name="effort">The most pairs to try in one step, or nodes in one branch and bound.</param>
/// <param name="cancellation">Stops the search.</param>
internal sealed class ModuleSearch(SystemModel system, BreakRules rules, double effort, CancellationToken cancellation)
{
    private const double MostPairs = 6e6;
    private const double FewestPairs = 64;

    // Each tally is compared with those kept, so with a limited effort they are this many times the root of the pairs.
    private const double MostLopsided = 12;

    public BreakRules Rules => rules;

    public double Effort => effort;

    public CancellationToken Cancellation => cancellation;

    public bool SeeksBound { get; init; }

    /// <summary>No plan dearer than this is of use.</summary>
    public double Dearest { get; set; } = double.PositiveInfinity;

    /// <summary>The one plan that is wanted, when the rest of the frontier is not.</summary>
    public Target? Target { get; init; }

    /// <summary>Whether a stage is the whole system, so that the time it leaves over is of no use.</summary>
    public bool HasOneStage => system.Stages.Length == 1;

    /// <summary>Nothing was thinned or cut short.</summary>
    public bool IsComplete { get; set; } = true;

    public bool Admits(in Load load) => rules.Admits(load.Cost, rules.LeastTime(load), Dearest);

    /// <summary>
    /// The plans for a module in series with the rest, of which only the chance of failure matters, and only up to a
    /// point.
    /// </summary>
    public IReadOnlyList<Label> OfStage(Module stage, double worstFailure) =>
        stage is NetworkModule network
            ? new BranchAndBound(network, this, worstFailure).Run()
            : LabelSet.BestOf(Of(stage).Select(label => label.With(propagates: 0, label.Risks[^1])));

    public IReadOnlyList<Label> Of(Module module) =>
        module switch
        {
            NetworkModule network => new BranchAndBound(network, this, worstFailure: null).Run(),
            VoteModule vote => OfVote(vote),
            _ => OfComponent(((ComponentModule)module).Component),
        };

    private IReadOnlyList<Label> OfVote(VoteModule vote)
    {
        IReadOnlyList<Label> tallies = [new(rules.Idle, vote.EmptyTally())];
        foreach (var part in vote.Parts)
        {
            tallies = Extend(vote, tallies, Of(part));
        }

        return LabelSet.BestOf(tallies.Select(tally => tally.With(tally.Risks[0], tally.Risks[^1])));
    }

    private IReadOnlyList<Label> OfComponent(int component)
    {
        Label LabelOf(Choice choice, int index) =>
            new(rules.LoadOf(choice.Action), [choice.Outcome.Propagates, choice.Outcome.Fails])
            {
                Choice = (component, index),
                Timing = choice.Outcome.Timing,
            };
        Label[] labels = [.. system.Choices[component].Select(LabelOf).Where(label => Admits(label.Load))];

        // Where the order of faults matters, two chances do not tell which choice is better.
        return labels is [{ Timing: not null }, ..] ? labels : LabelSet.BestOf(labels);
    }

    private IReadOnlyList<Label> Thin(IReadOnlyList<Label> labels, double most)
    {
        IsComplete &= labels.Count <= most;
        return SeeksBound && labels.Count > most
            ? [.. labels.Chunk((int)Math.Ceiling(labels.Count / most)).Select(Label.Ideal)]
            : Label.Spread(labels, most);
    }

    private IReadOnlyList<Label> Extend(VoteModule vote, IReadOnlyList<Label> tallies, IReadOnlyList<Label> parts)
    {
        var pairs = Math.Max(FewestPairs, Math.Min(effort, MostPairs) / vote.TallySize * 2);
        double RoomBeside(IReadOnlyList<Label> others) => Math.Max(Math.Sqrt(pairs), pairs / Math.Max(1, others.Count));
        var mostTallies = effort < MostPairs ? MostLopsided * Math.Sqrt(pairs) : pairs;
        parts = Thin(parts, RoomBeside(tallies));
        tallies = Thin(tallies, Math.Min(RoomBeside(parts), mostTallies));
        return BestPairs(vote, tallies, parts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private IReadOnlyList<Label> BestPairs(VoteModule vote, IReadOnlyList<Label> tallies, IReadOnlyList<Label> parts)
    {
        var costs = new double[tallies.Count * parts.Count];
        var order = new double[costs.Length];
        for (var pair = 0; pair < costs.Length; pair++)
        {
            costs[pair] = tallies[pair / parts.Count].Cost + parts[pair % parts.Count].Cost;
            order[pair] = pair;
        }

        RadixSort.Ascending(costs, order);
        var risks = new double[vote.TallySize];
        var kept = new LabelSet();
        foreach (var pair in order)
        {
            cancellation.ThrowIfCancellationRequested();
            var tally = tallies[(int)pair / parts.Count];
            var part = parts[(int)pair % parts.Count];
            var load = rules.Join(tally.Load, part.Load);
            vote.Add(tally.Risks, part.Outcome, risks);
            if (Admits(load) && !kept.Beats(load, risks))
            {
                kept.Add(new Label(load, [.. risks], tally, part));
            }
        }

        return kept.Labels;
    }
}
