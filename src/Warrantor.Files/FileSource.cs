using Warrantor.Files.Sources;
using Warrantor.Files.Sources.Packing;

namespace Warrantor.Files;

/// <summary>The only way to a user's files, so that a caller decides what can be read.</summary>
internal interface IFileSource
{
    /// <summary>Opens a seekable stream, or throws a <see cref="BadInputException"/> that says why it cannot.</summary>
    Stream Open(string path);

    /// <summary>What messages call the file.</summary>
    string NameOf(string path) => path;
}

/// <summary>
/// Files on disk, relative to a working folder. Remembers what was read, so that nothing is written over it.
/// </summary>
/// <param name="folder">The working folder.</param>
/// <param name="standardInput">Opens what the path <c>-</c> stands for. It is called once at most.</param>
internal sealed class DiskFiles(string folder, Func<Stream>? standardInput = null) : IFileSource
{
    public const string StandardInputPath = "-";
    public const string StandardInputName = "standard input";

    private readonly HashSet<string> opened = [];

    // Kept for as long as this object, since the input cannot be read a second time.
    private readonly Lazy<Stream>? input = standardInput is null
        ? null
        : new(() => CopyOf(standardInput(), StandardInputName));

    public IReadOnlyCollection<string> Opened => opened;

    public string NameOf(string path) => input is not null && path == StandardInputPath ? StandardInputName : path;

    public Stream Open(string path)
    {
        var place = new Place(NameOf(path));
        try
        {
            return input is not null && path == StandardInputPath ? new StreamView(input.Value) : OpenFile(path);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new BadInputException(place, "no such file; check the name and the folder");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(place, $"cannot be read: {error.Message}");
        }
    }

    // The start of a file is read several times, which a pipe does not allow.
    private static Stream CopyOf(Stream pipe, string name)
    {
        using (pipe)
        {
            return Spool.Copy(pipe, name, Limits.PipedBytes);
        }
    }

    private Stream OpenFile(string path)
    {
        var fullPath = Path.GetFullPath(path, folder);
        if (Directory.Exists(fullPath))
        {
            throw new BadInputException(new Place(path), "is a folder; name a file");
        }

        var stream = new FileStream(fullPath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        lock (opened)
        {
            opened.Add(fullPath);
        }

        return stream.CanSeek ? stream : CopyOf(stream, path);
    }
}
