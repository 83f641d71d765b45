using System.Xml.Linq;
using Warrantor.Files.Scenarios;
using Warrantor.Inputs;
using Warrantor.Numerics;

namespace Warrantor.Files.Systems;

/// <summary>A mission's length, and its unit if the scenario names one.</summary>
internal sealed record TreeMission(double Duration, TimeUnit? Unit)
{
    /// <summary>Open-PSA counts in hours. With no unit named, the mission is taken to as well.</summary>
    public double PerHour => TimeUnit.Hour.Days() / (Unit ?? TimeUnit.Hour).Days();
}

/// <summary>
/// Makes a new component, with no actions, out of each event that a scenario leaves to its fault tree.
/// </summary>
internal sealed class BasicEvents(PsaModel model, TreeMission mission)
{
    private const int Failed = 1;
    private const int Working = 2;

    private readonly PsaNumbers numbers = new(model);
    private int made;
    private bool hasChances;
    private bool hasHours;

    public MapNode ComponentOf(XElement definition)
    {
        made++;
        var place = model.PlaceOf(definition);
        var content = PsaModel.Content(definition);
        if (definition.Name.LocalName == PsaModel.HouseEvent)
        {
            var isTrue = content is [var constant] && constant.Attribute("value")?.Value is "true" or "1";
            return OfChance(definition, isTrue ? 1 : 0);
        }

        var name = Spelling.Quote(model.NameOf(definition));
        var expression = content is [var only]
            ? numbers.Followed(only)
            : throw model.Fault(definition, $"{name} needs one probability; add it, or list it under components");
        if (Ageing(place, expression) is { } lifetime)
        {
            hasHours = true;
            return Component(definition, Working, lifetime);
        }

        var chance = numbers.Of(expression);
        hasChances = true;
        return chance is >= 0 and <= 1
            ? OfChance(definition, chance)
            : throw model.Fault(expression, Text.Of($"the probability of {name} is {chance}, but must be from 0 to 1"));
    }

    public IEnumerable<string> Warnings(bool isAlone)
    {
        if (made > 0 && !isAlone)
        {
            yield return Text.Of($"Events of {model.Source} that are not among the components, {made:N0} in all, ")
                + "keep the tree's own figures and cannot be repaired.";
        }

        if (hasChances)
        {
            yield return $"Each plain probability in {model.Source} was taken as the chance for this mission.";
        }

        if (hasHours && mission.Unit != TimeUnit.Hour)
        {
            yield return mission.Unit is { } unit
                ? $"The times and rates in {model.Source} were taken to be in hours, and converted to {unit.Plural()}."
                : $"The mission was taken to be in hours, like the rates in {model.Source}. Add a time_unit to say so.";
        }

        if (numbers.TookMeans)
        {
            yield return $"Each uncertain figure in {model.Source} was taken at its mean.";
        }
    }

    private static MapNode Exponential(Place place, double scale) =>
        Nodes.Block(
            place,
            ("distribution", Nodes.Word(place, "exponential")),
            ("scale", Nodes.Number(place, Math.Min(scale, AllowedAttribute.Largest)))
        );

    private MapNode OfChance(XElement definition, double chance)
    {
        var scale = chance < 1 ? mission.Duration / Math.Abs(LogSpace.Log1P(-chance)) : mission.Duration;
        return Component(definition, chance < 1 ? Working : Failed, Exponential(model.PlaceOf(definition), scale));
    }

    // Null unless its chance grows with the mission's time.
    private MapNode? Ageing(Place place, XElement expression)
    {
        var arguments = PsaModel.Content(expression);
        if (arguments.Count == 0 || !PsaNumbers.IsMissionTime(numbers.Followed(arguments[^1])))
        {
            return null;
        }

        return (expression.Name.LocalName, arguments) switch
        {
            ("exponential", [var rate, _]) => Exponential(place, mission.PerHour / numbers.Of(rate)),
            ("Weibull", [var scale, var shape, var shift, _]) when numbers.Of(shift) == 0 => Nodes.Block(
                place,
                ("distribution", Nodes.Word(place, "weibull")),
                ("scale", Nodes.Number(place, mission.PerHour * numbers.Of(scale))),
                ("shape", Nodes.Number(place, numbers.Of(shape)))
            ),
            _ => throw numbers.NotRead(expression),
        };
    }

    private MapNode Component(XElement definition, int state, MapNode lifetime)
    {
        var place = model.PlaceOf(definition);
        return Nodes.Block(
            place,
            ("name", Nodes.Word(place, model.NameOf(definition))),
            ("state", Nodes.Number(place, state)),
            ("lifetime", lifetime)
        );
    }
}
