using System.Security.Cryptography;
using Warrantor.Files;
using Warrantor.Files.Scenarios;

namespace Warrantor.Workbench;

/// <summary>
/// Uploads, in memory and known only by their hash. The page keeps its own copies, and sends again any that were let
/// go.
/// </summary>
internal sealed class FileStore(Limits limits)
{
    private const int LongestName = 255;

    private readonly Recent<byte[]> contents = new(limits.StoredFiles, limits.StoredBytes, bytes => bytes.Length);

    public static string IdOf(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content));

    public static void RequireName(string name)
    {
        if (name.Length is 0 or > LongestName || name.AsSpan().ContainsAny('/', '\0'))
        {
            throw new BadInputException(
                new Place("files"),
                $"{Spelling.Quote(name)} is not a file name; give 1 to {LongestName} characters, with no folder"
            );
        }
    }

    /// <summary>The contents of some uploads, by name.</summary>
    public Dictionary<string, byte[]> Get(Dictionary<string, string> ids)
    {
        foreach (var name in ids.Keys)
        {
            RequireName(name);
        }

        return ids.ToDictionary(file => file.Key, file => Get(file.Value));
    }

    public string Add(byte[] content)
    {
        var id = IdOf(content);
        contents.Keep(id, content);
        return id;
    }

    public byte[] Get(string? id) =>
        contents.Find(id ?? "")
        ?? throw new RefusedException(410, "The workbench does not hold one of these files; upload it again.");
}

/// <summary>The files of one request. No path leads anywhere else.</summary>
internal sealed class MemoryFiles(IReadOnlyDictionary<string, byte[]> files) : IFileSource
{
    /// <summary>For values that must name no file.</summary>
    public static Binder BinderOfNone() => new([], new(new MemoryFiles(new Dictionary<string, byte[]>()), "", default));

    public Stream Open(string path) =>
        files.TryGetValue(path.StartsWith("./", StringComparison.Ordinal) ? path[2..] : path, out var content)
            ? new MemoryStream(content, writable: false)
            : throw new BadInputException(
                new Place(path),
                "is not among the files in the workbench; drop it in, and name it without a folder"
            );
}
