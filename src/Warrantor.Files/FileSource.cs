namespace Warrantor.Files;

/// <summary>The only way to a user's files, so that a caller decides what can be read.</summary>
internal interface IFileSource
{
    /// <summary>Opens a seekable stream, or throws a <see cref="BadInputException"/> that says why it cannot.</summary>
    Stream Open(string path);
}

/// <summary>Files on disk, relative to a working folder. Remembers what was read, so that nothing is written over it.</summary>
internal sealed class DiskFiles(string folder) : IFileSource
{
    private readonly HashSet<string> opened = [];

    public IReadOnlyCollection<string> Opened => opened;

    public Stream Open(string path)
    {
        try
        {
            var fullPath = Path.GetFullPath(path, folder);
            if (Directory.Exists(fullPath))
            {
                throw new BadInputException(new Place(path), "is a folder; name a file");
            }

            var stream = new FileStream(
                fullPath,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
            lock (opened)
            {
                opened.Add(fullPath);
            }

            return stream.CanSeek ? stream : Spool(stream);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new BadInputException(new Place(path), "no such file; check the name and the folder");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(new Place(path), $"cannot be read: {error.Message}");
        }
    }

    // Recognition reads the start of a file twice, which a pipe does not allow.
    private static FileStream Spool(Stream pipe)
    {
        using (pipe)
        {
            var copy = new FileStream(
                Path.GetTempFileName(),
                FileMode.Open,
                FileAccess.ReadWrite,
                FileShare.None,
                4096,
                FileOptions.DeleteOnClose
            );
            pipe.CopyTo(copy);
            copy.Position = 0;
            return copy;
        }
    }
}
