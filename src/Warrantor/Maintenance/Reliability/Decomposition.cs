using Warrantor.Numerics;

namespace Warrantor.Maintenance.Reliability;

/// <summary>Splits a structure into independent modules, as small as it can find.</summary>
internal sealed class Decomposition(IReadOnlyList<Isolation> isolations, CancellationToken cancellation)
{
    /// <summary>The module of a gate that shares nothing with the rest of the system.</summary>
    public Module Of(Gate gate)
    {
        cancellation.ThrowIfCancellationRequested();
        if (gate.Variable >= 0)
        {
            return new ComponentModule(gate.Variable);
        }

        var regroups = gate.IsSeries || gate.IsParallel;
        var inputs = regroups ? Flattened(gate) : gate.Inputs;
        var groups = Overlapping(inputs);
        if (regroups && (groups.Count > 1 || inputs.Length == 1))
        {
            Module[] parts = [.. groups.Select(group => Of(gate.IsSeries ? Gate.All(group) : Gate.Any(group)))];
            return parts is [var only] ? only : new VoteModule(gate.IsSeries ? parts.Length : 1, parts);
        }

        return groups.Count == inputs.Length
            ? new VoteModule(gate.Needed, Array.ConvertAll(inputs, Of))
            : Network(gate);
    }

    private static Gate[] Flattened(Gate gate)
    {
        var (inputs, seen) = (new List<Gate>(), new HashSet<Gate>());
        void Add(Gate input)
        {
            if (!seen.Add(input))
            {
                return;
            }

            if (gate.IsSeries ? input.IsSeries : input.IsParallel)
            {
                Array.ForEach(input.Inputs, Add);
            }
            else
            {
                inputs.Add(input);
            }
        }

        Add(gate);
        return [.. inputs];
    }

    private static List<Gate[]> Overlapping(Gate[] inputs)
    {
        var (sets, owners) = (new DisjointSets(inputs.Length), new Dictionary<Gate, int>());
        void Claim(Gate gate, int owner)
        {
            if (!owners.TryAdd(gate, owner))
            {
                sets.Join(owner, owners[gate]);
                return;
            }

            foreach (var input in gate.Inputs)
            {
                Claim(input, owner);
            }
        }

        for (var i = 0; i < inputs.Length; i++)
        {
            Claim(inputs[i], i);
        }

        return
        [
            .. inputs
                .Index()
                .GroupBy(input => sets.Find(input.Index), input => input.Item)
                .Select(group => group.ToArray()),
        ];
    }

    // Dutuit and Rauzy (1996): a gate is a module if a depth-first walk meets all below it only between entering and leaving it.
    private NetworkModule Network(Gate top)
    {
        var (dates, clock) = (new Dictionary<Gate, (int Entered, int Left, int Last)>(), 0);
        void Walk(Gate gate)
        {
            var entered = ++clock;
            if (dates.TryGetValue(gate, out var known))
            {
                dates[gate] = known with { Last = entered };
                return;
            }

            Array.ForEach(gate.Inputs, Walk);
            dates[gate] = (entered, ++clock, clock);
        }

        Walk(top);
        var spans = new Dictionary<Gate, (int First, int Last)>();
        (int First, int Last) Below(Gate gate) =>
            spans.TryGetValue(gate, out var span)
                ? span
                : spans[gate] = gate.Inputs.Aggregate((First: int.MaxValue, Last: 0), (all, input) =>
                    (
                        Math.Min(all.First, Math.Min(dates[input].Entered, Below(input).First)),
                        Math.Max(all.Last, Math.Max(dates[input].Last, Below(input).Last))
                    )
                );
        bool IsModule(Gate gate) =>
            gate != top && Below(gate).First > dates[gate].Entered && Below(gate).Last < dates[gate].Left;
        var (parts, translated) = (new List<Module>(), new Dictionary<Gate, Gate>());
        Gate Variable(Gate module)
        {
            parts.Add(Of(module));
            return Gate.Of(parts.Count - 1);
        }

        Gate Translate(Gate gate)
        {
            if (translated.TryGetValue(gate, out var known) || IsModule(gate))
            {
                return translated[gate] = known ?? Variable(gate);
            }

            // The modules that only this gate uses make one module together.
            var own =
                gate.IsSeries || gate.IsParallel
                    ? Array.FindAll(gate.Inputs, input => IsModule(input) && dates[input].Last == dates[input].Left)
                    : [];
            Gate[] inputs =
                own.Length > 1
                    ?
                    [
                        Variable(gate.IsSeries ? Gate.All(own) : Gate.Any(own)),
                        .. gate.Inputs.Except(own).Select(Translate),
                    ]
                    : Array.ConvertAll(gate.Inputs, Translate);
            return translated[gate] = new(gate.IsSeries ? inputs.Length : gate.Needed, inputs);
        }

        var formula = Translate(top);
        return new(formula, [.. parts], isolations, cancellation);
    }
}
