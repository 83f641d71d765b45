using Warrantor.Maintenance;

namespace Warrantor.Reports.Describing;

/// <summary>A system as a block diagram, with what a plan does to each component.</summary>
internal sealed class SystemDiagram(MaintainResult result)
{
    // A larger diagram cannot be taken in, and one of shared blocks can be vast.
    private const int MostParts = 200;

    private readonly Dictionary<string, PlannedAction> jobs = result.Plan.Actions.ToDictionary(job => job.Component);
    private int parts;

    /// <summary>Null if the system is too large to draw.</summary>
    public static BlockDiagram? Of(MaintainResult result) =>
        new SystemDiagram(result).PartOf(result.Scenario.Structure) is { } system
            ? new BlockDiagram("The system, and the plan", system) { Note = Outside(result.Scenario) }
            : null;

    private static string Outside(MaintainScenario scenario) =>
        Words.Sentences(
            "Parts in a row must all work. Of parts above one another one is enough, unless a number is given.",
            scenario.Components.Any(component => component.DependsOn.Count > 0)
                ? "What a component depends on is not drawn."
                : null
        )!;

    private DiagramPart? PartOf(SystemStructure structure)
    {
        if (++parts > MostParts)
        {
            return null;
        }

        if (structure.Name is { } name)
        {
            return result.Scenario.Blocks.TryGetValue(name, out var block) ? PartOf(block) : UnitOf(name);
        }

        var inside = structure.Parts.Select(PartOf).OfType<DiagramPart>().ToList();
        var needed = structure.Series?.Count ?? structure.AtLeast ?? 1;
        return parts > MostParts ? null : new DiagramGroup(needed, inside);
    }

    private DiagramUnit UnitOf(string name)
    {
        var work = jobs.TryGetValue(name, out var job) ? job.Action ?? MaintainReport.KindOf(job) : null;
        return result.Plan.States[name] <= Component.FailedLocally
            ? new DiagramUnit(name, "left failed", Condition.Down)
            : new DiagramUnit(name, work, work is null ? Condition.Untouched : Condition.WorkedOn);
    }
}
