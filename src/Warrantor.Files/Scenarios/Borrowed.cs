namespace Warrantor.Files.Scenarios;

/// <summary>
/// The figures that a scenario took from an example. Its from_example block holds each with the example's value, so
/// one stops being borrowed as soon as it is changed, in whatever way.
/// </summary>
internal static class Borrowed
{
    public const string Key = "from_example";

    public const string Description =
        "Figures that were taken from an example, by key. Reports mark each for as long as it keeps that value.";

    private const int MostNamed = 4;

    /// <summary>The keys, by position, of a scenario's figures that still have the values that were borrowed.</summary>
    public static List<string> In(MapNode root, Node? marks) =>
        [
            .. from mark in (marks as MapNode)?.Entries ?? []
            let found = root.Find(mark.Key)
            where AreEqual(found?.Value, mark.Value)
            select found!.Value.Path,
        ];

    /// <summary>The keys of all a scenario's amounts.</summary>
    public static IEnumerable<string> Figures(MapNode root) =>
        from leaf in root.Where(key => key != Key).Leaves()
        where leaf.Value.Number is not null || ScenarioNumbers.RateAt(leaf.Path, leaf.Value) is not null
        where !leaf.Path.Split('.').Any(ScenarioNumbers.AreCodes)
        select leaf.Path;

    /// <summary>The scenario with just these figures marked, at their present values.</summary>
    public static MapNode Mark(MapNode root, IEnumerable<string> keys)
    {
        List<Entry> marks =
        [
            .. from key in keys
            let found = root.Find(key)
            where found is not null
            select new Entry(root.Named(key), root.Place, found.Value.Value),
        ];
        var unmarked = root.Where(key => key != Key);
        return marks.Count == 0 ? unmarked : new Override(Key, new MapNode(root.Place, marks)).ApplyTo(unmarked);
    }

    public static string Warning(IReadOnlyList<string> labels)
    {
        var more = labels.Count > MostNamed ? Text.Of($"; and {labels.Count - MostNamed} more") : "";
        var subject = labels.Count == 1 ? "One figure is" : Text.Of($"{labels.Count} figures are");
        return $"{subject} still an example's, and made up: {string.Join("; ", labels.Take(MostNamed))}{more}. "
            + "Put in your own before you act.";
    }

    private static bool AreEqual(Node? value, Node borrowed) =>
        value is ScalarNode own
        && borrowed is ScalarNode other
        && (own.Number is { } number ? number == other.Number : own.Text == other.Text);
}
