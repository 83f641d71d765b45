using System.Collections;
using System.Globalization;

namespace Warrantor.Inputs;

/// <summary>An input with rules that span several of its keys.</summary>
internal interface IHasRules
{
    /// <summary>The rules broken, keyed relative to this input. Called only once each key is sound by itself.</summary>
    IEnumerable<InputProblem> BrokenRules();
}

/// <summary>A value that stands for several numbers, each of which must lie in its key's range.</summary>
internal interface IHasNumbers
{
    IEnumerable<double> Numbers { get; }
}

/// <summary>Checks input records against their ranges and rules.</summary>
internal static class InputCheck
{
    public static void Require(object input)
    {
        ArgumentNullException.ThrowIfNull(input);
        var problems = new List<InputProblem>();
        Visit(input, "", AllowedAttribute.AnyNumber, problems);
        if (problems.Count > 0)
        {
            throw new InvalidInputException(problems);
        }
    }

    /// <summary>Why a number, or a value that stands for numbers, is not allowed; null for any other value.</summary>
    public static string? OutOfRange(object value, AllowedAttribute allowed) =>
        value switch
        {
            double number => allowed.Reject(number),
            int number => allowed.Reject(number),
            long number => allowed.Reject(number),
            IHasNumbers several => several.Numbers.Select(allowed.Reject).FirstOrDefault(reason => reason is not null),
            _ => null,
        };

    private static void Visit(object? value, string path, AllowedAttribute allowed, List<InputProblem> problems)
    {
        var before = problems.Count;
        switch (value)
        {
            case null:
                problems.Add(new(path, "is missing"));
                break;
            case not null when OutOfRange(value, allowed) is { } reason:
                problems.Add(new(path, reason));
                break;
            case Enum choice when !Enum.IsDefined(choice.GetType(), choice):
                problems.Add(
                    new(path, $"is {choice}, but must be one of {string.Join(", ", Enum.GetNames(choice.GetType()))}")
                );
                break;
            case string or bool or Enum or double or int or long or DateOnly:
                break;
            case IDictionary named:
                foreach (DictionaryEntry entry in named)
                {
                    Visit(entry.Value, InputKey.Join(path, (string)entry.Key), allowed, problems);
                }

                break;
            case IEnumerable items:
                var index = 0;
                foreach (var item in items)
                {
                    Visit(item, InputKey.Join(path, index++.ToString(CultureInfo.InvariantCulture)), allowed, problems);
                }

                break;
            default:
                foreach (var key in InputKey.Of(value.GetType()))
                {
                    var member = key.Property.GetValue(value);
                    if (member is not null || key.IsRequired)
                    {
                        Visit(member, InputKey.Join(path, key.Name), key.Allowed, problems);
                    }
                }

                break;
        }

        if (problems.Count == before && value is IHasRules rules)
        {
            problems.AddRange(
                rules.BrokenRules().Select(problem => problem with { Key = InputKey.Join(path, problem.Key) })
            );
        }
    }
}
