using Warrantor.Inputs;

namespace Warrantor.Maintenance;

/// <summary>The rules that tie a system's names together.</summary>
internal static class SystemRules
{
    private const int MostComponents = 5000,
        DeepestStructure = 20_000;

    public static IEnumerable<InputProblem> Broken(MaintainScenario scenario)
    {
        if (scenario.Components.Count > MostComponents)
        {
            return
            [
                new(
                    "components",
                    Text.Of(
                        $"has {scenario.Components.Count:N0} items, but the limit is {MostComponents:N0} components"
                    )
                ),
            ];
        }

        var (problems, named) = (new List<InputProblem>(), new Dictionary<string, Component>());
        foreach (var (index, component) in scenario.Components.Index())
        {
            if (!named.TryAdd(component.Name, component) || scenario.Blocks.ContainsKey(component.Name))
            {
                problems.Add(
                    new(
                        Text.Of($"components.{index}.name"),
                        $"is {Spelling.Quote(component.Name)}, which another component or a block has; give each its own name"
                    )
                );
            }
        }

        string[] names = [.. named.Keys, .. scenario.Blocks.Keys];
        string Suggestion(string name) =>
            problems.Count < 20 && Spelling.Nearest(name, names) is { } near
                ? $"did you mean {Spelling.Quote(near)}?"
                : "add it, or correct the name";
        var uses = scenario.Blocks.ToDictionary(
            block => block.Key,
            block => Uses(block.Value, $"blocks.{block.Key}", 1).ToList()
        );
        foreach (
            var use in Uses(scenario.Structure, "structure", 1)
                .Concat(uses.Values.SelectMany(each => each))
                .Where(use => !named.ContainsKey(use.Name) && !uses.ContainsKey(use.Name))
        )
        {
            problems.Add(
                new(
                    use.Key,
                    $"names {Spelling.Quote(use.Name)}, which is no component or block; {Suggestion(use.Name)}"
                )
            );
        }

        foreach (var (index, component) in scenario.Components.Index())
        {
            foreach (
                var (place, trigger) in component
                    .DependsOn.Index()
                    .Where(each => named.GetValueOrDefault(each.Item) is not { DependsOn.Count: 0 })
            )
            {
                problems.Add(
                    new(
                        Text.Of($"components.{index}.depends_on.{place}"),
                        named.ContainsKey(trigger)
                            ? $"names {Spelling.Quote(trigger)}, which itself depends on others; a trigger must depend on nothing"
                            : $"names {Spelling.Quote(trigger)}, which is no component; {Suggestion(trigger)}"
                    )
                );
            }
        }

        problems.AddRange(Cycles(uses));
        if (problems.Count == 0 && Unisolated(scenario) is { } culprit)
        {
            problems.AddRange(
                scenario
                    .Components.Index()
                    .Where(each =>
                        each.Item.State < each.Item.TopState
                        && !each.Item.Actions.Any(action =>
                            action.From == each.Item.State && action.To == each.Item.TopState
                        )
                    )
                    .Select(each => new InputProblem(
                        Text.Of($"components.{each.Index}.actions"),
                        Text.Of(
                            $"needs one from {each.Item.State} to {each.Item.TopState}: the failure of {Spelling.Quote(culprit.Name)} propagated, so every component must go to its top state"
                        )
                    ))
            );
        }

        return problems;
    }

    /// <summary>A component whose failure propagated with nothing to isolate it, if there is one.</summary>
    public static Component? Unisolated(MaintainScenario scenario)
    {
        var failed = scenario
            .Components.Where(component => component.State == Component.FailedLocally)
            .Select(component => component.Name)
            .ToHashSet();
        return scenario.Components.FirstOrDefault(component =>
            component.State == Component.Propagated
            && (component.DependsOn.Count == 0 || !component.DependsOn.All(failed.Contains))
        );
    }

    private static IEnumerable<(string Name, string Key, int Depth)> Uses(
        SystemStructure structure,
        string key,
        int depth
    ) =>
        structure.Name is { } name
            ? [(name, key, depth)]
            : structure.Parts.SelectMany(
                (part, index) => Uses(part, InputKey.Join(key, Text.Of($"{structure.PartsKey}.{index}")), depth + 1)
            );

    // Depth first with a stack of its own, since a chain of blocks may be longer than the thread's would allow.
    private static IEnumerable<InputProblem> Cycles(Dictionary<string, List<(string Name, string Key, int Depth)>> uses)
    {
        var (depths, path) = (new Dictionary<string, int>(), new List<(string Block, int Next)>());
        foreach (var start in uses.Keys.Where(block => depths.TryAdd(block, 0)))
        {
            for (path.Add((start, 0)); path.Count > 0; )
            {
                var (block, next) = path[^1];
                if (next == uses[block].Count)
                {
                    path.RemoveAt(path.Count - 1);
                    if (
                        (depths[block] = uses[block].Max(use => use.Depth + depths.GetValueOrDefault(use.Name)))
                        > DeepestStructure
                    )
                    {
                        return
                        [
                            new(
                                $"blocks.{block}",
                                Text.Of(
                                    $"is nested too deeply through other blocks; the limit is {DeepestStructure:N0} levels"
                                )
                            ),
                        ];
                    }

                    continue;
                }

                var (name, key, _) = uses[block][next];
                path[^1] = (block, next + 1);
                if (uses.ContainsKey(name) && depths.TryAdd(name, 0))
                {
                    path.Add((name, 0));
                }
                else if (depths.GetValueOrDefault(name, 1) == 0)
                {
                    var cycle = path.Select(step => step.Block)
                        .SkipWhile(step => step != name)
                        .Take(12)
                        .Append(name)
                        .Select(Spelling.Quote);
                    return
                    [
                        new(
                            key,
                            $"makes a cycle among blocks: {string.Join(" → ", cycle)}; a block cannot contain itself"
                        ),
                    ];
                }
            }
        }

        return [];
    }
}
