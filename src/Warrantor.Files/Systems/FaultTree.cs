using System.Xml.Linq;
using Warrantor.Files.Scenarios;

namespace Warrantor.Files.Systems;

/// <summary>
/// A fault tree as a scenario's blocks. The tree says when the system fails, and a block when it works, so OR is a
/// series, AND is parallel, and k failures out of n are n − k + 1 that work.
/// </summary>
internal sealed class FaultTree
{
    private const int MostNamesShown = 5;

    private readonly PsaModel model;
    private readonly BasicEvents events;
    private readonly HashSet<string> listed;
    private readonly HashSet<string> reached = [];
    private readonly Queue<XElement> gatesToRead = [];

    /// <param name="model">The file.</param>
    /// <param name="top">The top gate's name, if the scenario gives it.</param>
    /// <param name="mission">What turns a probability into a lifetime.</param>
    /// <param name="listed">The scenario's own components, which stand for the events of their names.</param>
    public FaultTree(PsaModel model, string? top, TreeMission mission, HashSet<string> listed)
    {
        this.model = model;
        this.listed = listed;
        events = new BasicEvents(model, mission);
        Top = Use(top is null ? OnlyTop() : Named(top));
        while (gatesToRead.TryDequeue(out var gate))
        {
            Blocks.Add(new Entry(model.NameOf(gate), model.PlaceOf(gate), FormulaOf(gate)));
        }
    }

    public Node Top { get; }

    public List<Entry> Blocks { get; } = [];

    /// <summary>For the events that the scenario does not list.</summary>
    public List<Node> Components { get; } = [];

    public IEnumerable<string> Warnings => events.Warnings(isAlone: listed.Count == 0);

    private static bool IsReference(XElement element) =>
        element.Name.LocalName is "event" or "gate" or "basic-event" or "house-event";

    private XElement Named(string top) =>
        model.Gates.FirstOrDefault(gate => model.NameOf(gate) == top)
        ?? throw new BadInputException(
            new Place(model.Source),
            $"has no gate {Spelling.Quote(top)}; {Spelling.Suggest(top, [.. Tops().Select(model.NameOf)])}"
        );

    private List<XElement> Tops()
    {
        var used = model.Gates.SelectMany(gate => gate.Descendants().Where(IsReference)).Select(model.Find).ToHashSet();
        return [.. model.Gates.Where(gate => !used.Contains(gate))];
    }

    // Where every gate is used by another there is a cycle, which the scenario's own rules describe.
    private XElement OnlyTop()
    {
        var tops = Tops();
        if (tops.Count > 1)
        {
            var names = string.Join(", ", tops.Take(MostNamesShown).Select(gate => Spelling.Quote(model.NameOf(gate))));
            var choice = $"{Path.GetFileName(model.Source)}#{model.NameOf(tops[0])}";
            throw model.Fault(
                tops[1],
                $"{tops.Count} gates are used by no other: {names}; name the top, as 'structure: {choice}'"
            );
        }

        return tops.Concat(model.Gates).FirstOrDefault()
            ?? throw new BadInputException(new Place(model.Source, 1), "the file defines no gate; add a <define-gate>");
    }

    private Node FormulaOf(XElement gate) =>
        PsaModel.Content(gate) is [var formula]
            ? Translate(formula)
            : throw model.Fault(
                gate,
                $"the gate {Spelling.Quote(model.NameOf(gate))} needs just one formula, such as <or>"
            );

    private Node Translate(XElement formula)
    {
        if (IsReference(formula))
        {
            return Resolve(formula);
        }

        var place = model.PlaceOf(formula);
        var tag = formula.Name.LocalName;
        var inputs = PsaModel.Content(formula);
        ListNode Parts() =>
            inputs.Count > 0
                ? new(place, [.. inputs.Select(Translate)])
                : throw model.Fault(formula, $"<{tag}> has no inputs; add some");
        return tag switch
        {
            "or" => Nodes.Block(place, ("series", Parts())),
            "and" => Nodes.Block(place, ("parallel", Parts())),
            "atleast" or "vote" => Nodes.Block(
                place,
                ("of", Parts()),
                ("at_least", Nodes.Number(place, inputs.Count - FailuresNeeded(formula, inputs.Count) + 1))
            ),
            "not" or "xor" or "nand" or "nor" or "iff" or "imply" or "cardinality" => throw model.Fault(
                formula,
                $"<{tag}> lets a failure mend the system, which no plan of repairs can follow; use and, or and atleast"
            ),
            _ => throw model.Fault(formula, $"<{tag}> is no gate that is read; use and, or and atleast"),
        };
    }

    private int FailuresNeeded(XElement vote, int inputs) =>
        int.TryParse(vote.Attribute("min")?.Value, out var least) && least >= 1 && least <= inputs
            ? least
            : throw model.Fault(vote, $"<{vote.Name.LocalName}> needs a min from 1 to its {inputs} inputs");

    private ScalarNode Resolve(XElement reference)
    {
        var name = model.Written(reference);
        var definition = model.Find(reference);
        if (definition is not null)
        {
            return Nodes.Word(model.PlaceOf(reference), Use(definition).Text);
        }

        var isGate = reference.Name.LocalName == "gate";
        if (isGate || !listed.Contains(name))
        {
            var near = Spelling.Nearest(name, [.. listed]) is { } similar
                ? $" Did you mean {Spelling.Quote(similar)}?"
                : "";
            var advice = isGate ? "add its <define-gate>" : $"define it, or list it under components.{near}";
            throw model.Fault(reference, $"{Spelling.Quote(name)} is not defined; {advice}");
        }

        return Nodes.Word(model.PlaceOf(reference), name);
    }

    private ScalarNode Use(XElement definition)
    {
        var name = model.NameOf(definition);
        var isNew = reached.Add(name);
        if (isNew && definition.Name.LocalName == PsaModel.Gate)
        {
            gatesToRead.Enqueue(definition);
        }
        else if (isNew && !listed.Contains(name))
        {
            Components.Add(events.ComponentOf(definition));
        }

        return Nodes.Word(model.PlaceOf(definition), name);
    }
}
