using Warrantor.Numerics;

namespace Warrantor.Maintenance.Reliability;

/// <summary>Splits a structure into independent modules, as small as it can find.</summary>
internal sealed class Decomposition(IReadOnlyList<Isolation> isolations, RunOptions run)
{
    /// <summary>The module of a gate that shares nothing with the rest of the system.</summary>
    public Module Of(Gate gate)
    {
        run.Cancellation.ThrowIfCancellationRequested();
        if (gate.IsVariable)
        {
            return new ComponentModule(gate.Variable);
        }

        var regroups = gate.IsSeries || gate.IsParallel;
        var inputs = regroups ? Flattened(gate) : gate.Inputs;
        var groups = Overlapping(inputs);
        if (regroups && (groups.Count > 1 || inputs.Length == 1))
        {
            Module[] parts = [.. groups.Select(group => Of(gate.Alike(group)))];
            return parts is [var only] ? only : new VoteModule(gate.IsSeries ? parts.Length : 1, parts);
        }

        return groups.Count == inputs.Length
            ? new VoteModule(gate.Needed, Array.ConvertAll(inputs, Of))
            : Network(gate);
    }

    /// <summary>Its inputs, with a series within a series, or a parallel within a parallel, opened up.</summary>
    private static Gate[] Flattened(Gate gate)
    {
        var inputs = new List<Gate>();
        var seen = new HashSet<Gate>();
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

    /// <summary>The inputs in groups that share nothing with each other.</summary>
    private static List<Gate[]> Overlapping(Gate[] inputs)
    {
        var sets = new DisjointSets(inputs.Length);
        var owners = new Dictionary<Gate, int>();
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

        var groups = inputs.Index().GroupBy(input => sets.Find(input.Index), input => input.Item);
        return [.. groups.Select(group => group.ToArray())];
    }

    /// <summary>The gate as a formula whose variables are the largest modules within it.</summary>
    private NetworkModule Network(Gate top)
    {
        var dates = new WalkDates(top);
        var parts = new List<Module>();
        var translated = new Dictionary<Gate, Gate>();
        Gate Variable(Gate module)
        {
            parts.Add(Of(module));
            return Gate.Of(parts.Count - 1);
        }

        Gate Translate(Gate gate)
        {
            if (translated.TryGetValue(gate, out var known) || dates.IsModule(gate))
            {
                return translated[gate] = known ?? Variable(gate);
            }

            // The modules that only this gate uses make one module together.
            var regroups = gate.IsSeries || gate.IsParallel;
            var own = Array.FindAll(gate.Inputs, input => regroups && dates.IsModule(input) && dates.IsUsedOnce(input));
            Gate[] inputs =
                own.Length > 1
                    ? [Variable(gate.Alike(own)), .. gate.Inputs.Except(own).Select(Translate)]
                    : Array.ConvertAll(gate.Inputs, Translate);
            return translated[gate] = new Gate(gate.IsSeries ? inputs.Length : gate.Needed, inputs);
        }

        var formula = Translate(top);
        return new NetworkModule(formula, [.. parts], isolations, run);
    }
}
