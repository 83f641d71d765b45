namespace Warrantor.Files.Scenarios;

/// <summary>One thing that is not known, and the places in a scenario that take its value.</summary>
/// <param name="Key">How a result names it.</param>
/// <param name="Paths">The places.</param>
/// <param name="ValueAt">Its value at a share of the way through all that it may have, from 0 to 1.</param>
internal sealed record UncertainInput(string Key, IReadOnlyList<string> Paths, Func<double, Node> ValueAt)
{
    public MapNode ApplyTo(MapNode root, double share)
    {
        var value = ValueAt(share);
        return Paths.Aggregate(root, (changed, path) => new Override(path, value).ApplyTo(changed));
    }
}
