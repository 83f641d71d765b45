namespace Warrantor.Maintenance;

/// <summary>The rules that tie a system's names together.</summary>
internal sealed class SystemRules
{
    private const int MostComponents = 5000;

    // Each suggestion looks through every name.
    private const int MostSuggestions = 20;

    private readonly MaintainScenario scenario;
    private readonly List<InputProblem> problems = [];
    private readonly Dictionary<string, Component> named = [];

    private SystemRules(MaintainScenario scenario) => this.scenario = scenario;

    public static IEnumerable<InputProblem> Broken(MaintainScenario scenario)
    {
        var count = scenario.Components.Count;
        return count > MostComponents
            ? [new("components", Text.Of($"has {count:N0} items, but the limit is {MostComponents:N0} components"))]
            : new SystemRules(scenario).Check();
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

    private static string KeyOf(int component, string key) => Text.Of($"components.{component}.{key}");

    private List<InputProblem> Check()
    {
        var uses = new BlockUses(scenario);
        CheckNames();
        CheckUses(uses);
        CheckTriggers();
        if (uses.BadNesting() is { } nesting)
        {
            problems.Add(nesting);
        }

        if (problems.Count == 0 && Unisolated(scenario) is { } culprit)
        {
            CheckTopStates(culprit);
        }

        return problems;
    }

    private void CheckNames()
    {
        foreach (var (index, component) in scenario.Components.Index())
        {
            if (!named.TryAdd(component.Name, component) || scenario.Blocks.ContainsKey(component.Name))
            {
                var fault = $"is {Spelling.Quote(component.Name)}, which another component or a block has";
                problems.Add(new(KeyOf(index, "name"), $"{fault}; give each its own name"));
            }
        }
    }

    private void CheckUses(BlockUses uses)
    {
        foreach (
            var use in uses.All.Where(use => !named.ContainsKey(use.Name) && !scenario.Blocks.ContainsKey(use.Name))
        )
        {
            var fault = $"names {Spelling.Quote(use.Name)}, which is no component or block";
            problems.Add(new(use.Key, $"{fault}; {Suggestion(use.Name)}"));
        }
    }

    private void CheckTriggers()
    {
        foreach (var (index, component) in scenario.Components.Index())
        {
            foreach (var (place, trigger) in component.DependsOn.Index())
            {
                var fault = named.GetValueOrDefault(trigger) switch
                {
                    null => $"is no component; {Suggestion(trigger)}",
                    { DependsOn.Count: > 0 } => "itself depends on others; a trigger must depend on nothing",
                    _ => null,
                };
                if (fault is not null)
                {
                    var key = KeyOf(index, Text.Of($"depends_on.{place}"));
                    problems.Add(new(key, $"names {Spelling.Quote(trigger)}, which {fault}"));
                }
            }
        }
    }

    private void CheckTopStates(Component culprit)
    {
        var reason =
            $"the failure of {Spelling.Quote(culprit.Name)} propagated, so every component must go to its top state";
        foreach (var (index, component) in scenario.Components.Index())
        {
            var from = component.State;
            var to = component.TopState;
            if (from < to && !component.Actions.Any(action => action.From == from && action.To == to))
            {
                problems.Add(new(KeyOf(index, "actions"), Text.Of($"needs one from {from} to {to}: {reason}")));
            }
        }
    }

    private string Suggestion(string name) =>
        problems.Count < MostSuggestions && Spelling.Nearest(name, [.. named.Keys, .. scenario.Blocks.Keys]) is { } near
            ? $"did you mean {Spelling.Quote(near)}?"
            : "add it, or correct the name";
}
