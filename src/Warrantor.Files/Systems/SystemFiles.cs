using System.Collections.Concurrent;
using Warrantor.Files.Scenarios;

namespace Warrantor.Files.Systems;

/// <summary>
/// Puts a table of components and a fault tree in place of their names in a maintain scenario. Every value keeps its
/// own file and line. Each file is read once.
/// </summary>
internal sealed class SystemFiles(IFileSource files, string folder, CancellationToken cancellation)
{
    private const string Components = "components";
    private const string Structure = "structure";
    private const string Blocks = "blocks";

    private static readonly string[] TreeExtensions = [".xml", ".opsa", ".psa"];

    private readonly ConcurrentDictionary<(string File, TimeUnit Unit), ComponentTable> tables = new();
    private readonly ConcurrentDictionary<string, PsaModel> trees = new();

    public static bool AreNamedIn(MapNode root) =>
        root.Text("kind") == "maintain" && (root.Text(Components) is not null || NamesTree(root));

    /// <summary>Whether a dotted key reaches into what a file may supply.</summary>
    public static bool Supplies(string key) => key.Split('.') is [Components or Structure or Blocks, _, ..];

    public MapNode Expand(MapNode root, List<string> warnings)
    {
        var withTable = root.Text(Components) is null ? root : WithTable(root, warnings);
        return NamesTree(withTable) ? WithTree(withTable, warnings) : withTable;
    }

    // A component or a block may have a name that looks like a file's.
    private static bool NamesTree(MapNode root) =>
        root.Text(Structure) is { } name
        && TreeExtensions.Contains(Path.GetExtension(Reference.Of(name).File), StringComparer.OrdinalIgnoreCase)
        && root.Child(Components)?.Value.Child(name) is null
        && root.Child(Blocks)?.Value.Child(name) is null;

    // A fault of the whole file, such as its absence, is shown at the line that names it.
    private static T Read<T>(MapNode root, string key, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (BadInputException error)
        {
            Diagnostic Placed(Diagnostic fault) =>
                fault.Place.Line > 0 ? fault with { Key = key } : new(root.Locate(key), $"{key}: {fault}", key);
            throw new BadInputException([.. error.Diagnostics.Select(Placed)], error.Total);
        }
    }

    private static MapNode With(MapNode root, string key, Node value)
    {
        var place = root.Child(key)?.Place ?? value.Place;
        return new MapNode(root.Place, [.. root.Where(other => other != key).Entries, new Entry(key, place, value)]);
    }

    private MapNode WithTable(MapNode root, List<string> warnings)
    {
        var name = root.Text(Components)!;
        var unit = ScenarioFile.UnitOf(root) ?? TimeUnit.Month;
        var (file, sheet) = Reference.Of(name);
        ComponentTable Load() => ComponentTable.Read(files, Path.Combine(folder, file), sheet, unit, cancellation);
        var table = Read(root, Components, () => tables.GetOrAdd((name, unit), _ => Load()));
        warnings.AddRange(table.Warnings);
        if (table.Groups.Count > 0)
        {
            warnings.Add(
                $"The groups in {file} were not used: the scenario's structure says which stand in for which."
            );
        }

        return With(root, Components, table.Components);
    }

    private MapNode WithTree(MapNode root, List<string> warnings)
    {
        var given = root.Child(Components)?.Value;
        var ownBlocks = root.Child(Blocks)?.Value;
        var duration = (root.Child("mission")?.Value.Child("duration")?.Value as ScalarNode)?.Number;
        var listed = (given as ListNode)?.Items ?? [];
        var (file, top) = Reference.Of(root.Text(Structure)!);
        var mission = new TreeMission(duration > 0 ? duration.Value : 1, ScenarioFile.UnitOf(root));
        HashSet<string> names = [.. listed.Select(item => (item as MapNode)?.Text("name")).OfType<string>()];
        PsaModel Load() => PsaModel.Read(files, Path.Combine(folder, file));
        var tree = Read(root, Structure, () => new FaultTree(trees.GetOrAdd(file, _ => Load()), top, mission, names));
        warnings.AddRange(tree.Warnings);

        var blocks = (ownBlocks as MapNode)?.Entries ?? [];
        if (blocks.FirstOrDefault(own => tree.Blocks.Exists(gate => gate.Key == own.Key)) is { } clash)
        {
            throw new BadInputException(
                clash.Place,
                $"blocks.{clash.Key} is also a gate of {file}; remove one of them"
            );
        }

        // Anything else in their place is left for the binder to refuse.
        static bool IsAbsent(Node? node) => node is null or ScalarNode { IsNull: true };
        var place = root.Locate(Structure);
        var expanded = With(root, Structure, tree.Top);
        if (ownBlocks is MapNode || IsAbsent(ownBlocks))
        {
            expanded = With(expanded, Blocks, new MapNode(place, [.. blocks, .. tree.Blocks]));
        }

        return given is ListNode || IsAbsent(given)
            ? With(expanded, Components, new ListNode(place, [.. listed, .. tree.Components]))
            : expanded;
    }

    /// <summary>A file, and after # the sheet or the top gate that is meant.</summary>
    private sealed record Reference(string File, string? Part)
    {
        public static Reference Of(string name)
        {
            var mark = name.LastIndexOf('#');
            return mark > 0 && Path.HasExtension(name[..mark])
                ? new(name[..mark], name[(mark + 1)..])
                : new(name, null);
        }
    }
}
