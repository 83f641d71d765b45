using System.Security.Cryptography;
using Warrantor.Files;

namespace Warrantor.Workbench;

/// <summary>Uploads, in memory and known only by their hash. The page keeps its own copies, and sends again any that were let go.</summary>
internal sealed class FileStore(Limits limits)
{
    private readonly Recent<byte[]> contents = new(limits.StoredFiles, limits.StoredBytes, bytes => bytes.Length);

    public static string IdOf(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content));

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
    public Stream Open(string path) =>
        files.TryGetValue(path.StartsWith("./", StringComparison.Ordinal) ? path[2..] : path, out var content)
            ? new MemoryStream(content, writable: false)
            : throw new BadInputException(
                new Place(path),
                "is not among the files in the workbench; drop it in, and name it without a folder"
            );
}
