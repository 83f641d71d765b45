using System.Text;
using Warrantor.Files;
using Warrantor.Files.Scenarios;
using Warrantor.Studies;
using Warrantor.Workbench.Yaml;

namespace Warrantor.Workbench.Carrying;

/// <summary>A scenario that figures are being carried into: the user's own, or else a new one.</summary>
internal sealed class ScenarioDraft
{
    private const string Heading = "# Begun from field data. Whatever is listed under from_example is not yours yet.";

    // Each keeps the order of its keys and their comments, and has nothing that would change the answer unasked.
    private static readonly Dictionary<string, string> Outlines = new()
    {
        ["price"] = "",
        ["resale"] = "",
        ["plan"] = """
            repairs:
              price: {minimal: 0, perfect: 0}
              out_of_warranty_share: 0   # no repairs are sold after cover
            spares: {setup_cost: 0, unit_cost: 0, holding_cost: 0}   # the cost of a claim has its parts
            decisions:
              extended_warranty: 0       # none is sold
              extended_price: 0

            """,
    };

    private readonly string text;
    private readonly MapNode example;
    private readonly HashSet<string> borrowed;
    private MapNode root;

    private ScenarioDraft(string kind, string text, bool isFresh)
    {
        this.text = text;
        IsFresh = isFresh;
        example = ScenarioEdit.Parse(Encoding.UTF8.GetString(Example.Content($"{kind}.yaml")), kind);
        root = ScenarioEdit.Parse(text, $"{kind}.yaml");
        borrowed = [.. Borrowed.In(root, root.Child(Borrowed.Key)?.Value)];
    }

    public bool IsFresh { get; }

    public TimeUnit Unit => ScenarioFile.UnitOf(root) ?? TimeUnit.Month;

    public MapNode Root => Borrowed.Mark(root, borrowed);

    /// <summary>What came from the data, in words.</summary>
    public List<string> Carried { get; } = [];

    /// <param name="kind">The kind of scenario.</param>
    /// <param name="own">The one that the user has. An example that was only looked at is not worth keeping.</param>
    /// <param name="unit">The unit of the data.</param>
    public static ScenarioDraft For(string kind, string? own, TimeUnit unit)
    {
        var outline = Outlines.GetValueOrDefault(kind)
            ?? throw new BadInputException(new Place("into"), $"must be one of {string.Join(", ", Outlines.Keys)}");
        if (own is not null && new ScenarioDraft(kind, own, isFresh: false) is var kept && kept.HasOwnFigures())
        {
            return kept;
        }

        // A plan counts whole periods, and the example's upgrade is costed by the year.
        var suited = kind switch
        {
            "plan" => TimeUnit.Month,
            "resale" => TimeUnit.Year,
            _ => unit,
        };
        return new(
            kind,
            $"{Heading}\nversion: 1\nkind: {kind}\ntime_unit: {suited.Singular()}\n{outline}",
            isFresh: true
        );
    }

    public string Text() => YamlEditor.Rewrite(text, Root).Text;

    /// <summary>Whether the user has given this figure.</summary>
    public bool Owns(string key) => root.Find(key) is { } found && !borrowed.Contains(found.Path);

    public bool Has(string key) => root.Find(key) is not null;

    public void Set(string key, double value) => Set(key, Warrantor.Text.Of($"{value:G7}"));

    public void Set(string key, string yaml) => Set(key, Override.Parse($"{key}={yaml}").Value);

    public void Set(string key, Node value)
    {
        root = new Override(key, value).ApplyTo(root);
        borrowed.RemoveWhere(other => $"{other}.".StartsWith($"{key}.", StringComparison.Ordinal));
    }

    /// <summary>Takes these from the example, and marks them so.</summary>
    public void Borrow(params string[] keys)
    {
        foreach (var key in keys)
        {
            var value = example.Find(key)!.Value.Value;
            Set(key, value);
            borrowed.UnionWith(value.Within(key).Where(each => each.Value is ScalarNode).Select(each => each.Path));
        }
    }

    private bool HasOwnFigures() => Borrowed.Figures(root).Except(borrowed).Any();
}
