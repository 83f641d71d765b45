using System.Text.RegularExpressions;
using Warrantor.Files.Scenarios;
using Warrantor.Fitting.Models;
using Warrantor.Forecasting;
using Warrantor.Inputs;
using Warrantor.Studies;

namespace Warrantor.Workbench.Wording;

/// <summary>An option that a message names, as it would be typed.</summary>
/// <param name="Key">The option.</param>
/// <param name="Verb">"add" or "leave out" before it, in lower case; or empty.</param>
/// <param name="Value">Its value without quotes, or null if it is given none.</param>
/// <param name="Start">Where all that starts in the message.</param>
/// <param name="End">Where it ends.</param>
internal sealed partial record Mention(InputKey Key, string Verb, string? Value, int Start, int End)
{
    public const string Add = "add";
    public const string LeaveOut = "leave out";

    private const string Quoted = """'[^']*'(?:\\''[^']*')*|"[^"]*" """;

    private static readonly Dictionary<string, InputKey> Options = Study
        .All.SelectMany(study => study.Options)
        .DistinctBy(key => key.Name)
        .ToDictionary(key => key.Name);

    public string Label => $"“{OptionLabels.Of(Key.Name)}”";

    /// <summary>Whether it can be set as it stands, with nothing in capitals for the user to fill in.</summary>
    public bool IsComplete => Key.Type == typeof(bool) || (Value is not null && !Placeholder().IsMatch(Value));

    public static IEnumerable<Mention> In(string message) =>
        from Match match in Flag().Matches(message)
        let key = Options.GetValueOrDefault(match.Groups["name"].Value.Replace('-', '_'))
        where key is not null
        select Of(key, match);

    private static Mention Of(InputKey key, Match match)
    {
        var verb = match.Groups["verb"].Value.ToLowerInvariant();
        var next = match.Groups["next"];
        return next.Success && IsValue(key, next.Value, verb)
            ? new(key, verb, Unquoted(next.Value), match.Index, next.Index + next.Length)
            : new(key, verb, null, match.Index, match.Index + match.Length);
    }

    // The word after an option may as well be the rest of the sentence.
    private static bool IsValue(InputKey key, string word, string verb) =>
        key switch
        {
            _ when key.Type == typeof(bool) => false,
            { Type.IsEnum: true } => Form.Choices(key.Type).Contains(word),
            { Name: "model" } => word is RateBasis.ModelName or "combined" || ModelRegistry.Names.Contains(word),
            _ => word is "sheet" or "part" or "lifetime"
                || !word.All(char.IsLower)
                || (verb == Add && key.Name == "by"),
        };

    private static string Unquoted(string word) =>
        word[0] is '\'' or '"' ? word[1..^1].Replace(@"'\''", "'", StringComparison.Ordinal) : word;

    [GeneratedRegex(
        $"""
            (?:\b(?<verb>[Aa]dd|[Ll]eave\ out)\ )?
            (?<![\w'-])--(?<name>[a-z][a-z-]*)
            (?=\ (?!--)(?<next>{Quoted}|[^\ ]*[^\ .,;:)]))?
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Flag();

    [GeneratedRegex(@"\b(HEADER|RATE|VALUE|COLUMN|KEY|LOW|NAME|DATE)\b")]
    private static partial Regex Placeholder();
}
