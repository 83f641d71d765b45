using System.Runtime.CompilerServices;
using Warrantor.Maintenance.Reliability;
using Warrantor.Numerics;

namespace Warrantor.Maintenance.Search;

/// <summary>
/// Every plan for a module that is worth keeping, by dynamic programming over its parts. Where that is more than the effort
/// allows it thins them: to real plans, or for a bound to ideal ones that no real plan beats.
/// </summary>
/// <param name="system">The system.</param>
/// <param name="rules">The break.</param>
/// <param name="effort">The most pairs to try in one step, or nodes in one branch and bound.</param>
/// <param name="cancellation">Stops the search.</param>
internal sealed class ModuleSearch(SystemModel system, BreakRules rules, double effort, CancellationToken cancellation)
{
    public const double MostPairs = 6e6;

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

    public bool Admits(double cost, double time) => time <= rules.Limit && rules.Total(cost, time) <= Dearest;

    /// <summary>The plans for a module in series with the rest, of which only the chance of failure matters, and only up to a point.</summary>
    public IReadOnlyList<Label> OfStage(Module stage, double worstFailure) =>
        stage is NetworkModule network
            ? new BranchAndBound(network, this, worstFailure).Run()
            : new LabelSet()
                .With(Of(stage).Select(label => new Label(label.Cost, label.Time, [0, label.Risks[^1]], label)))
                .Labels;

    public IReadOnlyList<Label> Of(Module module)
    {
        switch (module)
        {
            case NetworkModule network:
                return new BranchAndBound(network, this, null).Run();
            case VoteModule vote:
                IReadOnlyList<Label> tallies = [new(0, rules.TimeOf(null), vote.EmptyTally())];
                foreach (var part in vote.Parts)
                {
                    tallies = Extend(vote, tallies, Of(part));
                }

                return new LabelSet()
                    .With(
                        tallies.Select(label => new Label(
                            label.Cost,
                            label.Time,
                            [label.Risks[0], label.Risks[^1]],
                            label
                        ))
                    )
                    .Labels;
            default:
                var component = ((ComponentModule)module).Component;
                Label[] labels =
                [
                    .. system
                        .Choices[component]
                        .Select(
                            (choice, index) =>
                                new Label(
                                    rules.CostOf(choice.Action),
                                    rules.TimeOf(choice.Action),
                                    [choice.Outcome.Propagates, choice.Outcome.Fails]
                                )
                                {
                                    Choice = (component, index),
                                    Timing = choice.Outcome.Timing,
                                }
                        )
                        .Where(label => Admits(label.Cost, label.Time)),
                ];

                // Where the order of faults matters, two chances do not tell which choice is better.
                return labels is [{ Timing: not null }, ..] ? labels : new LabelSet().With(labels).Labels;
        }
    }

    private IReadOnlyList<Label> Thin(IReadOnlyList<Label> labels, double most)
    {
        IsComplete &= labels.Count <= most;
        return SeeksBound && labels.Count > most
            ? [.. labels.Chunk((int)Math.Ceiling(labels.Count / most)).Select(Label.Ideal)]
            : Label.Spread(labels, most);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private IReadOnlyList<Label> Extend(VoteModule vote, IReadOnlyList<Label> tallies, IReadOnlyList<Label> parts)
    {
        var pairs = Math.Max(64, Math.Min(effort, MostPairs) / vote.TallySize * 2);
        parts = Thin(parts, Math.Max(Math.Sqrt(pairs), pairs / Math.Max(1, tallies.Count)));
        tallies = Thin(
            tallies,
            Math.Min(
                Math.Max(Math.Sqrt(pairs), pairs / Math.Max(1, parts.Count)),
                effort < MostPairs ? 12 * Math.Sqrt(pairs) : pairs
            )
        );
        double[] costs = new double[tallies.Count * parts.Count],
            order = new double[costs.Length],
            risks = new double[vote.TallySize];
        for (var i = 0; i < costs.Length; i++)
        {
            (costs[i], order[i]) = (tallies[i / parts.Count].Cost + parts[i % parts.Count].Cost, i);
        }

        RadixSort.Ascending(costs, order);
        var kept = new LabelSet();
        for (var i = 0; i < costs.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (tally, part) = (tallies[(int)order[i] / parts.Count], parts[(int)order[i] % parts.Count]);
            var time = rules.Join(tally.Time, part.Time);
            vote.Add(tally.Risks, part.Outcome, risks);
            if (Admits(costs[i], time) && !kept.Beats(costs[i], time, risks))
            {
                kept.Add(new(costs[i], time, [.. risks], tally, part));
            }
        }

        return kept.Labels;
    }
}
