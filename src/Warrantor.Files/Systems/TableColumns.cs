using System.Text.RegularExpressions;
using Warrantor.Files.Sources;

namespace Warrantor.Files.Systems;

/// <summary>A header of a component table.</summary>
/// <param name="Header">As written.</param>
/// <param name="Key">What it holds, or null if it is of no use.</param>
/// <param name="Unit">What it has in brackets, if anything.</param>
internal sealed record TableColumn(string Header, string? Key, string Unit);

/// <summary>The columns that a table of components may have.</summary>
internal static partial class TableColumns
{
    public const string Name = "name";
    public const string ActionName = "action";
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

    public static readonly string[] Words = [Name, ActionName, Triggers, "distribution", "fit"];
    public static readonly string[] Times = ["age", "time", "scale", "scale_1", "scale_2", "mu"];
    public static readonly string[] All = [.. OfComponent, Triggers, .. OfCoverage, .. OfLifetime, .. OfAction];

    private static readonly Dictionary<string, string> Synonyms = new()
    {
        ["component"] = Name,
        ["component_name"] = Name,
        ["action_name"] = ActionName,
        ["lifetime"] = "distribution",
        ["eta"] = "scale",
        ["beta"] = "shape",
    };

    public static TableColumn Of(string header)
    {
        var unit = Brackets().Match(header);
        var words = Separators().Replace(Brackets().Replace(header, "").Trim(), "_").ToLowerInvariant();
        var key = Synonyms.GetValueOrDefault(words) ?? Prefix().Replace(words, "");
        return new TableColumn(header, All.Contains(key) ? key : null, unit.Groups[1].Value.Trim().ToLowerInvariant());
    }

    /// <summary>The unit of time that a column's header names, if it does.</summary>
    public static TimeUnit? TimeUnitOf(TableColumn column)
    {
        var unit =
            column.Unit is "h" or "hr" or "hrs" ? "hour"
            : column.Unit is "d" ? "day"
            : column.Unit.TrimEnd('s');
        return Enum.GetValues<TimeUnit>().Cast<TimeUnit?>().FirstOrDefault(each => each!.Value.Singular() == unit);
    }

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

    [GeneratedRegex(@"[\s._-]+")]
    private static partial Regex Separators();

    [GeneratedRegex("^(lifetime|coverage|actions?)_")]
    private static partial Regex Prefix();
}
