using Warrantor.Inputs;

namespace Warrantor.Reports.Rendering;

/// <summary>A block diagram as nested boxes, which the style sheet wires together, so that names can wrap.</summary>
internal static class DiagramHtml
{
    public static string Render(BlockDiagram diagram) =>
        $"""<div class="scroll" tabindex="0"><div class="diagram">{Wired(diagram.System)}</div></div>""";

    private static string Wired(DiagramPart part) =>
        part switch
        {
            DiagramGroup all when all.Needed == all.Parts.Count => string.Concat(all.Parts.Select(Wired)),
            DiagramGroup some => $"""<div class="wire">{SideBySide(some)}</div>""",
            _ => $"""<div class="wire">{Box((DiagramUnit)part)}</div>""",
        };

    private static string SideBySide(DiagramGroup group)
    {
        var needs = Text.Of($"{group.Needed} of {group.Parts.Count}");
        var branches = string.Concat(group.Parts.Select(part => $"""<div class="branch">{Wired(part)}</div>"""));
        return $"""<div class="branches" role="group" aria-label="Needs {needs}">{branches}</div>"""
            + $"""<span class="needs" aria-hidden="true">{needs}</span>""";
    }

    private static string Box(DiagramUnit unit)
    {
        var work = unit.Work is null ? "" : $"<small>{Html.Escape(unit.Work)}</small>";
        return $"""<div class="box {InputKey.Spell(unit.Condition)}">{Html.Escape(unit.Name)}{work}</div>""";
    }
}
