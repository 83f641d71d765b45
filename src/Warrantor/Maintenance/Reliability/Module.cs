using System.Runtime.CompilerServices;

namespace Warrantor.Maintenance.Reliability;

/// <summary>
/// A part of the system that shares no component with the rest, and so matters to it by its outcome alone.
/// </summary>
internal abstract class Module(Module[] parts)
{
    public Module[] Parts => parts;

    /// <summary>The steps of one call to <see cref="Combine"/>.</summary>
    public abstract long Work { get; }

    public abstract Outcome Combine(Outcome[] outcomes);

    /// <summary>The steps of evaluating it from its components up.</summary>
    public double WholeWork() => Work + parts.Sum(part => part.WholeWork());

    public virtual IEnumerable<int> Components() => parts.SelectMany(part => part.Components());
}

internal sealed class ComponentModule(int component) : Module([])
{
    public int Component => component;

    public override long Work => 1;

    public override Outcome Combine(Outcome[] outcomes) => outcomes[0];

    public override IEnumerable<int> Components() => [component];
}

/// <summary>
/// Works if enough independent parts do: series, parallel or k out of n. Its tally holds the chance that a fault
/// propagates, and then that of this or of each shortfall: too many parts down, or too few up, whichever needs fewer
/// counts.
/// </summary>
internal sealed class VoteModule(int needed, Module[] parts) : Module(parts)
{
    private readonly bool countsDown = parts.Length - needed + 1 <= needed;

    public int Needed => needed;

    public int TallySize => 1 + Math.Min(needed, Parts.Length - needed + 1);

    public override long Work => (long)TallySize * Parts.Length;

    public double[] EmptyTally() => [0, .. Enumerable.Repeat(countsDown ? 0.0 : 1, TallySize - 1)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<double> tally, in Outcome part, Span<double> next)
    {
        double up = 1 - part.Fails,
            down = Math.Max(0, part.Fails - part.Propagates);
        for (var j = tally.Length - 1; j > 0; j--)
        {
            next[j] =
                part.Propagates
                + (
                    countsDown
                        ? (up * tally[j]) + (down * (j > 1 ? tally[j - 1] : 1))
                        : (up * tally[j - 1]) + (down * tally[j])
                );
        }

        next[0] = Outcome.Either(tally[0], part.Propagates);
    }

    public override Outcome Combine(Outcome[] outcomes)
    {
        var tally = EmptyTally();
        foreach (var outcome in outcomes)
        {
            Add(tally, outcome, tally);
        }

        return new(Math.Min(1, tally[^1]), tally[0]);
    }
}

/// <summary>
/// Parts that cannot be told apart into smaller modules, as in a bridge, a fault tree with shared events, or triggers
/// and their dependants.
/// </summary>
internal sealed class NetworkModule : Module
{
    private readonly (Isolation Isolation, int[] Places)[] isolations;
    private readonly int[] independent;
    private readonly Diagram diagram;
    private readonly double[] downs;
    private readonly double[][] sets;

    public NetworkModule(Gate top, Module[] parts, IReadOnlyList<Isolation> all, CancellationToken cancellation)
        : base(parts)
    {
        var places = parts
            .Index()
            .Where(part => part.Item is ComponentModule)
            .ToDictionary(part => ((ComponentModule)part.Item).Component, part => part.Index);
        isolations =
        [
            .. all.Where(isolation => places.ContainsKey(isolation.Members[0]))
                .Select(isolation => (isolation, Array.ConvertAll(isolation.Members, member => places[member]))),
        ];
        int[][] triggers = [.. isolations.Select(each => each.Places[..each.Isolation.TriggerCount])];
        diagram = new(top, parts.Length, triggers, cancellation);
        Triggers = [.. triggers.SelectMany(group => group)];
        downs = new double[parts.Length];
        sets = new double[isolations.Length][];
        independent = [.. Enumerable.Range(0, parts.Length).Except(isolations.SelectMany(each => each.Places))];
    }

    /// <summary>The parts that may do more good by failing sooner.</summary>
    public HashSet<int> Triggers { get; }

    public override long Work => Parts.Length + diagram.Work + isolations.Sum(each => each.Isolation.Work);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Outcome Combine(Outcome[] outcomes)
    {
        var propagates = 0.0;
        foreach (var part in independent)
        {
            downs[part] = outcomes[part].Down;
            propagates = Outcome.Either(propagates, outcomes[part].Propagates);
        }

        for (var i = 0; i < isolations.Length; i++)
        {
            propagates = Outcome.Either(propagates, Isolate(i, outcomes));
        }

        return new(Math.Min(1, Outcome.Either(propagates, diagram.Down(downs, sets))), propagates);
    }

    private double Isolate(int index, Outcome[] outcomes)
    {
        var (isolation, places) = isolations[index];
        (var propagates, sets[index], var spared) = isolation.Evaluate(
            Array.ConvertAll(places, place => outcomes[place])
        );
        Array.ForEach(places, place => downs[place] = spared ? 0 : outcomes[place].Down);
        return propagates;
    }
}
