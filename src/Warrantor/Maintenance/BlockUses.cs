using Warrantor.Inputs;

namespace Warrantor.Maintenance;

/// <summary>A name in a structure, with its key in the scenario and how deeply it is nested.</summary>
internal sealed record NameUse(string Name, string Key, int Depth);

/// <summary>The names that a system's structure and blocks use.</summary>
internal sealed class BlockUses(MaintainScenario scenario)
{
    private const int DeepestStructure = 20_000;
    private const int LongestCycleShown = 12;

    // The depth of a block that the walk is still inside.
    private const int Open = 0;

    private readonly Dictionary<string, List<NameUse>> ofBlocks = scenario.Blocks.ToDictionary(
        block => block.Key,
        block => Within(block.Value, $"blocks.{block.Key}", depth: 1).ToList()
    );

    public IEnumerable<NameUse> All =>
        Within(scenario.Structure, "structure", depth: 1).Concat(ofBlocks.Values.SelectMany(uses => uses));

    /// <summary>The first block that contains itself or is nested too deeply, if any is.</summary>
    public InputProblem? BadNesting()
    {
        var depths = new Dictionary<string, int>();
        var starts = ofBlocks.Keys.Where(block => depths.TryAdd(block, Open));
        return starts.Select(start => Walk(start, depths)).FirstOrDefault(problem => problem is not null);
    }

    private static IEnumerable<NameUse> Within(SystemStructure structure, string key, int depth)
    {
        string KeyOf(int index) => InputKey.Join(key, Text.Of($"{structure.PartsKey}.{index}"));
        return structure.Name is { } name
            ? [new NameUse(name, key, depth)]
            : structure.Parts.SelectMany((part, index) => Within(part, KeyOf(index), depth + 1));
    }

    private static InputProblem TooDeep(string block) =>
        new(
            $"blocks.{block}",
            Text.Of($"is nested too deeply through other blocks; the limit is {DeepestStructure:N0} levels")
        );

    private static InputProblem Cycle(NameUse use, IEnumerable<string> path)
    {
        var cycle = path.SkipWhile(block => block != use.Name).Take(LongestCycleShown).Append(use.Name);
        var shown = string.Join(" → ", cycle.Select(Spelling.Quote));
        return new(use.Key, $"makes a cycle among blocks: {shown}; a block cannot contain itself");
    }

    // Depth first with a stack of its own, since a chain of blocks may be longer than the thread's would allow.
    private InputProblem? Walk(string start, Dictionary<string, int> depths)
    {
        List<(string Block, int Next)> path = [(start, 0)];
        while (path is [.., var (block, next)])
        {
            var uses = ofBlocks[block];
            if (next == uses.Count)
            {
                path.RemoveAt(path.Count - 1);
                depths[block] = uses.Max(each => each.Depth + depths.GetValueOrDefault(each.Name));
                if (depths[block] > DeepestStructure)
                {
                    return TooDeep(block);
                }

                continue;
            }

            var use = uses[next];
            path[^1] = (block, next + 1);
            if (ofBlocks.ContainsKey(use.Name) && depths.TryAdd(use.Name, Open))
            {
                path.Add((use.Name, 0));
            }
            else if (depths.TryGetValue(use.Name, out var depth) && depth == Open)
            {
                return Cycle(use, path.Select(step => step.Block));
            }
        }

        return null;
    }
}
