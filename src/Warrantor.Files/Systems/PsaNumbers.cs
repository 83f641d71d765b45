using System.Xml.Linq;
using Warrantor.Files.Scenarios;
using Warrantor.Numerics;

namespace Warrantor.Files.Systems;

/// <summary>The values of an Open-PSA file's expressions, with times in hours.</summary>
internal sealed class PsaNumbers(PsaModel model)
{
    private const int Deepest = 200;
    private const double HoursInYear = 8760;

    // Failures in a thousand million hours.
    private const double Fit = 1e-9;

    private readonly Dictionary<XElement, double> parameters = [];
    private int depth;

    public bool TookMeans { get; private set; }

    public static bool IsMissionTime(XElement expression) =>
        expression.Name.LocalName is "system-mission-time" or "mission-time";

    /// <summary>The expression that a chain of parameters with no units of their own ends in.</summary>
    public XElement Followed(XElement expression)
    {
        for (var step = 0; step < Deepest && expression.Name.LocalName == "parameter"; step++)
        {
            var definition = Definition(expression);
            if (UnitOf(definition) != 1)
            {
                break;
            }

            expression = Only(definition);
        }

        return expression;
    }

    public double Of(XElement expression)
    {
        if (++depth > Deepest)
        {
            throw model.Fault(expression, "parameters are defined by each other, or nested too deeply; give a number");
        }

        var value = Evaluate(expression);
        depth--;
        return double.IsFinite(value) ? value : throw NoValue(expression);
    }

    public BadInputException NotRead(XElement expression) =>
        model.Fault(
            expression,
            $"this <{expression.Name.LocalName}> is not read; give a <float>, an <exponential> or a <Weibull> with no "
                + "shift, or list the event under components"
        );

    private static double UnitOf(XElement parameter) =>
        parameter.Attribute("unit")?.Value switch
        {
            "years" => HoursInYear,
            "years-1" => 1 / HoursInYear,
            "fit" => Fit,
            _ => 1,
        };

    private BadInputException NoValue(XElement expression) =>
        model.Fault(
            expression,
            $"this <{expression.Name.LocalName}> has no finite value; look in it for a 0 that divides, or a wrong sign"
        );

    private double Evaluate(XElement expression)
    {
        var tag = expression.Name.LocalName;
        if (tag is "float" or "int")
        {
            var written = new ScalarNode(model.PlaceOf(expression), expression.Attribute("value")?.Value ?? "");
            return written.Number
                ?? throw model.Fault(expression, $"the value of <{tag}> is {written.Describe()}, but must be a number");
        }

        if (tag == "parameter")
        {
            var definition = Definition(expression);
            return parameters.TryGetValue(definition, out var known)
                ? known
                : parameters[definition] = UnitOf(definition) * Of(Only(definition));
        }

        TookMeans |= tag.EndsWith("-deviate", StringComparison.Ordinal);
        return (tag, PsaModel.Content(expression).ConvertAll(Of)) switch
        {
            ("add", [_, ..] terms) => terms.Sum(),
            ("mul", [_, ..] factors) => factors.Aggregate((product, factor) => product * factor),
            ("sub", [var first, .. var others]) => first - others.Sum(),
            ("div", [_, ..] terms) => terms.Aggregate((quotient, divisor) => quotient / divisor),
            ("exponential", [var rate, var time]) => -LogSpace.ExpM1(-rate * time),
            ("Weibull", [var scale, var shape, var shift, var time]) => -LogSpace.ExpM1(
                -Math.Pow(Math.Max(0, time - shift) / scale, shape)
            ),
            ("uniform-deviate", [var low, var high]) => (low + high) / 2,
            ("normal-deviate", [var mean, _]) => mean,
            ("lognormal-deviate", [var mean, _, _]) => mean,
            ("gamma-deviate", [var shape, var scale]) => shape * scale,
            ("beta-deviate", [var alpha, var beta]) => alpha / (alpha + beta),
            _ => throw NotRead(expression),
        };
    }

    private XElement Definition(XElement reference) =>
        model.Find(reference)
        ?? throw model.Fault(
            reference,
            $"the parameter {Spelling.Quote(model.Written(reference))} is not defined; add it"
        );

    private XElement Only(XElement parameter) =>
        PsaModel.Content(parameter) is [var only]
            ? only
            : throw model.Fault(parameter, "a parameter needs just one value");
}
