using System.Text.RegularExpressions;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Systems;

/// <summary>A header of a component table.</summary>
/// <param name="Header">As written.</param>
/// <param name="Key">What it holds, or null if it is of no use.</param>
/// <param name="Unit">What it has in brackets, or the unit of time that it ends with.</param>
internal sealed record TableColumn(string Header, string? Key, string Unit);

/// <summary>The columns that a table of components may have.</summary>
internal static partial class TableColumns
{
    public const string Name = "name";
    public const string ActionName = "action";
    public const string Group = "group";
    public const string Triggers = "depends_on";

    public static readonly string[] OfComponent = [Name, "state", "age", "replacement_cost", "age_exponent"];
    public static readonly string[] OfCoverage = ["propagated", "local"];
    public static readonly string[] OfAction = [ActionName, "from", "to", "cost", "time", "age_factor"];
    public static readonly string[] OfLifetime =
    [
        "distribution",
        "scale",
        "shape",
        "mu",
        "sigma",
        "fraction",
        "scale_1",
        "shape_1",
        "scale_2",
        "shape_2",
        "fit",
    ];

    public static readonly string[] Words = [Name, Group, ActionName, Triggers, "distribution", "fit"];
    public static readonly string[] Times = ["age", "time", "scale", "scale_1", "scale_2", "mu"];
    public static readonly string[] All = [.. OfComponent, Group, Triggers, .. OfCoverage, .. OfLifetime, .. OfAction];

    /// <summary>The words that may stand for a state's number.</summary>
    public static readonly Dictionary<string, int> States = new(StringComparer.OrdinalIgnoreCase)
    {
        ["propagated"] = 0,
        ["failed"] = 1,
        ["working"] = 2,
    };

    private static readonly Dictionary<string, string> Synonyms = new()
    {
        ["component"] = Name,
        ["component_name"] = Name,
        ["action_name"] = ActionName,
        ["lifetime"] = "distribution",
        ["duration"] = "time",
        ["stage"] = Group,
        ["eta"] = "scale",
        ["beta"] = "shape",
    };

    private static readonly Dictionary<string, string> TimeWords = new[]
    {
        "seconds second secs sec s",
        "minutes minute mins min",
        "hours hour hrs hr h",
        "days day d",
        "weeks week wks wk",
        "months month mths mos mo",
        "years year yrs yr y",
    }
        .Select(words => words.Split(' '))
        .SelectMany(words => words, (words, word) => (word, words[0]))
        .ToDictionary();

    public static TableColumn Of(string header)
    {
        var unit = Brackets().Match(header).Groups[1].Value.Trim().ToLowerInvariant();
        var words = Separators().Replace(Brackets().Replace(header, "").Trim(), "_").ToLowerInvariant();
        if (Ending().Match(words) is { Success: true } ending && TimeWords.ContainsKey(ending.Groups[1].Value))
        {
            unit = ending.Groups[1].Value;
            words = words[..ending.Index];
        }

        var key = Synonyms.GetValueOrDefault(words) ?? Prefix().Replace(words, "");
        return new TableColumn(header, All.Contains(key) ? key : null, unit);
    }

    /// <summary>The unit of time that a column's header names, in the plural, if it names one.</summary>
    public static string? TimeUnitOf(TableColumn column) =>
        TimeWords.GetValueOrDefault(column.Unit.Replace("in ", "", StringComparison.Ordinal).TrimEnd('.'));

    /// <summary>Whether a header says that its figures are thousands or millions, as k€ does.</summary>
    public static bool IsScaled(TableColumn column) => Multiplier().IsMatch(column.Unit);

    public static string Unused(IEnumerable<TableColumn> unused, IEnumerable<TableColumn> all, string source)
    {
        string[] missing = [.. All.Except(all.Select(column => column.Key).OfType<string>())];
        string Described(TableColumn column) =>
            Spelling.Nearest(column.Header.ToLowerInvariant(), missing) is { } near
                ? $"{Cell.Quote(column.Header)} (did you mean {near}?)"
                : Cell.Quote(column.Header);
        return $"These columns of {source} were not used: {string.Join(", ", unused.Select(Described))}.";
    }

    [GeneratedRegex(@"[(\[]([^)\]]*)[)\]]")]
    private static partial Regex Brackets();

    [GeneratedRegex("(?:_in)?_([a-z]+)$")]
    private static partial Regex Ending();

    [GeneratedRegex(@"000|thousand|million|\b(k|m|mio|mn|tsd)\b|\b[kmt](eur|usd|gbp|chf|h|hrs?)\b")]
    private static partial Regex Multiplier();

    [GeneratedRegex(@"[\s._-]+")]
    private static partial Regex Separators();

    [GeneratedRegex("^(lifetime|coverage|actions?)_")]
    private static partial Regex Prefix();
}
