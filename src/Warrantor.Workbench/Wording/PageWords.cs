using System.Text;
using System.Text.RegularExpressions;
using Warrantor.Files;
using Warrantor.Inputs;
using Warrantor.Reports;
using Warrantor.Reports.Describing;
using Warrantor.Studies;

namespace Warrantor.Workbench.Wording;

/// <summary>
/// Messages are written for the command line. In the page they name its fields, and say what to press.
/// </summary>
internal static partial class PageWords
{
    private const string Preview = "“Columns and rows”";

    private static readonly HashSet<string> ScenarioKeys =
    [
        .. Study
            .All.OfType<ScenarioStudy>()
            .SelectMany(study => InputKey.Of(study.ScenarioType))
            .Select(key => key.Name),
    ];

    private static readonly (string Typed, string Said)[] Phrases =
    [
        ("warrantor inspect, with the same files,", Preview),
        ("warrantor inspect", Preview),
        ("run warrantor monitor on the same files", "open Monitor"),
        ("'warrantor fit'", "Fit"),
        ("'warrantor forecast'", "Forecast"),
        ("'warrantor price'", "Price"),
        ("'warrantor example'", "The first page"),
        ("--json", "the JSON download"),
    ];

    public static Report Of(Report report) =>
        report with
        {
            Result = report.Result with
            {
                Method = Of(report.Result.Method),
                Warnings = [.. report.Result.Warnings.Select(Of)],
            },
            Sections = [.. report.Sections.Select(Of)],
        };

    public static string Of(Diagnostic problem)
    {
        var source = problem.Place.Source;
        if (Mention.In(source).FirstOrDefault() is { Start: 0 } option)
        {
            return $"{option.Label}: {Of(problem.Message)}";
        }

        var rest = WithoutKey(problem);
        var line = problem.Place.Line > 0 ? Text.Of($", line {problem.Place.Line}") : "";
        return rest == problem.Message ? $"{source}{line}: {Of(rest)}" : $"“{KeyLabels.Of(problem.Key!)}” {Of(rest)}";
    }

    public static string Of(string message)
    {
        var said = new StringBuilder();
        var done = 0;
        foreach (var mention in Mention.In(message).Where(mention => mention.Start >= done))
        {
            var between = message[done..mention.Start];
            var words = WordsFor(mention);
            said.Append(done > 0 && between == " " ? " and " : Plain(between));
            said.Append(char.IsUpper(message[mention.Start]) ? Words.Capital(words) : words);
            done = mention.End;
        }

        return said.Append(Plain(message[done..])).ToString();
    }

    /// <summary>A message without the key that it starts with.</summary>
    public static string WithoutKey(Diagnostic problem) =>
        problem.Key is { Length: > 0 } key && problem.Message.StartsWith($"{key} ", StringComparison.Ordinal)
            ? problem.Message[(key.Length + 1)..]
            : problem.Message;

    /// <summary>What to do, if the message has a verb for it, and otherwise the thing itself.</summary>
    public static string WordsFor(Mention option)
    {
        var isAdded = option.Verb == Mention.Add;
        return option switch
        {
            { Verb: Mention.LeaveOut } => $"clear {option.Label}",
            { Key.Name: "column", Value: { } choice } when choice.Split('=', 2) is [var role, var header] => OfRole(
                role,
                header,
                isAdded
            ),
            { Key.Name: "where", Value: { } filter } when filter.Split('=', 2) is [var column, var values] => OfFilter(
                column,
                values,
                isAdded
            ),
            { Key.Name: "column" } => $"the roles under {Preview}",
            { Key.Name: "where" } => $"the ticks under {Preview}",
            { Value: { } value } => isAdded ? $"set {option.Label} to {value}" : $"{option.Label} set to {value}",
            _ when isAdded => $"{(option.Key.Type == typeof(bool) ? "tick" : "fill in")} {option.Label}",
            _ => option.Label,
        };
    }

    private static Section Of(Section section)
    {
        var noted = section with { Note = section.Note is null ? null : Of(section.Note) };
        return noted is Notes notes ? notes with { Lines = [.. notes.Lines.Select(Of)] } : noted;
    }

    private static string OfRole(string role, string header, bool isAdded)
    {
        var label = $"“{RoleLabels.Of(role)}”";
        var where = header == "HEADER" ? "its column" : $"“{header}”";
        return header.Length == 0
            ? $"{(isAdded ? "say" : "saying")} that no column is {label}"
            : $"{(isAdded ? "choose " : "")}{label} above {where}";
    }

    private static string OfFilter(string column, string values, bool isAdded)
    {
        var verb = (column.EndsWith('!'), isAdded) switch
        {
            (true, true) => "untick",
            (true, false) => "no tick for",
            (false, true) => "tick only",
            _ => "ticks only for",
        };
        return $"{verb} {(values.Length == 0 ? "the blanks" : values)} under “{column.TrimEnd('!')}”";
    }

    private static string Plain(string words)
    {
        var said = Phrases.Aggregate(words, (text, phrase) =>
            text.Replace(phrase.Typed, phrase.Said, StringComparison.Ordinal)
        );
        return DottedKey()
            .Replace(said, key =>
                ScenarioKeys.Contains(key.Value.Split('.')[0]) ? $"“{KeyLabels.Of(key.Value)}”" : key.Value
            );
    }

    // A word with a dot or an underscore in it, outside quotes, that is no file's name.
    [GeneratedRegex(
        @"(?<![\w'“.-])[a-z]+(?:[._][a-z0-9]+)+(?![\w'”-])(?<!\.(?:csv|tsv|txt|xlsx?|xlsb|ods|xml|ya?ml|json))"
    )]
    private static partial Regex DottedKey();
}
