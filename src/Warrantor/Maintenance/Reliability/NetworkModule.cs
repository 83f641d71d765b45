using System.Runtime.CompilerServices;
using Warrantor.Numerics;

namespace Warrantor.Maintenance.Reliability;

/// <summary>
/// Parts that cannot be told apart into smaller modules, as in a bridge, a fault tree with shared events, or triggers
/// and their dependants.
/// </summary>
internal sealed class NetworkModule : Module
{
    private const int MostOnStack = 256;

    private readonly Group[] groups;
    private readonly int[] independent;
    private readonly Diagram diagram;

    public NetworkModule(Gate top, Module[] parts, IReadOnlyList<Isolation> all, RunOptions run)
        : base(parts)
    {
        var places = parts
            .Index()
            .Where(part => part.Item is ComponentModule)
            .ToDictionary(part => ((ComponentModule)part.Item).Component, part => part.Index);
        var own = all.Where(isolation => places.ContainsKey(isolation.Members[0]));
        groups = [.. own.Select(each => new Group(each, Array.ConvertAll(each.Members, member => places[member])))];
        var triggers = Array.ConvertAll(groups, group => group.Places[..group.Isolation.TriggerCount]);
        diagram = new Diagram(top, parts.Length, triggers, run);
        Triggers = [.. triggers.SelectMany(group => group)];
        independent = [.. Enumerable.Range(0, parts.Length).Except(groups.SelectMany(group => group.Places))];
    }

    /// <summary>The parts that may do more good by failing sooner.</summary>
    public HashSet<int> Triggers { get; }

    public override long Work => Parts.Length + diagram.Work + groups.Sum(group => group.Isolation.Work);

    public override double WorkOfReplacing => groups.Length > 0 ? base.WorkOfReplacing : 2 * Work;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Outcome Combine(Outcome[] outcomes)
    {
        var downs = Parts.Length <= MostOnStack ? stackalloc double[Parts.Length] : new double[Parts.Length];
        var propagates = 0.0;
        foreach (var part in independent)
        {
            downs[part] = outcomes[part].Down;
            propagates = Outcome.Either(propagates, outcomes[part].Propagates);
        }

        var sets = groups.Length == 0 ? [] : new double[groups.Length][];
        for (var i = 0; i < groups.Length; i++)
        {
            var isolated = groups[i].Evaluate(outcomes, downs);
            sets[i] = isolated.Sets;
            propagates = Outcome.Either(propagates, isolated.Propagates);
        }

        return new(Math.Min(1, Outcome.Either(propagates, diagram.Down(downs, sets))), propagates);
    }

    // The chance of being down is linear in each independent part's, so its slope gives it for any other.
    public override Outcome[] WithEachReplaced(Outcome[] outcomes, Outcome[] replacements)
    {
        if (groups.Length > 0)
        {
            return base.WithEachReplaced(outcomes, replacements);
        }

        var downs = Array.ConvertAll(outcomes, outcome => outcome.Down);
        var (down, slopes) = diagram.Slopes(downs);
        var propagates = Spans.OfOthers(Array.ConvertAll(outcomes, outcome => outcome.Propagates), Outcome.Either);
        return Spans.Tabulate(outcomes.Length, part =>
        {
            var moved = Math.Clamp(down + (slopes[part] * (replacements[part].Down - downs[part])), 0, 1);
            return new Outcome(Outcome.Either(propagates[part], moved), propagates[part]);
        });
    }

    /// <summary>An isolation, and where its members are among the parts.</summary>
    private sealed record Group(Isolation Isolation, int[] Places)
    {
        /// <summary>Also writes each member's chance of being down.</summary>
        public IsolationOutcome Evaluate(Outcome[] outcomes, Span<double> downs)
        {
            var isolated = Isolation.Evaluate(Array.ConvertAll(Places, place => outcomes[place]));
            foreach (var place in Places)
            {
                downs[place] = isolated.IsSpared ? 0 : outcomes[place].Down;
            }

            return isolated;
        }
    }
}
