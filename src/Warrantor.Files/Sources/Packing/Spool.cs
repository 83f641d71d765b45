namespace Warrantor.Files.Sources.Packing;

/// <summary>Bytes put aside to be read again: in memory while they are few, and then in a temporary file.</summary>
internal sealed class Spool(string source) : IDisposable
{
    // Small enough that the most tables that a file may have fit in memory together.
    private const int MostInMemory = 256 << 10;
    private const int BlockLength = 1 << 16;

    private Stream bytes = new MemoryStream();

    /// <summary>The rest of a stream, as one that can seek.</summary>
    public static Stream Copy(Stream from, string source, Limit limit)
    {
        var spool = new Spool(source);
        try
        {
            var block = new byte[BlockLength];
            var total = 0L;
            while (from.Read(block) is > 0 and var count)
            {
                total += count;
                limit.Check(total, source);
                spool.Append(block.AsSpan(0, count));
            }

            spool.bytes.Position = 0;
            return spool.bytes;
        }
        catch
        {
            spool.Dispose();
            throw;
        }
    }

    public void Append(ReadOnlySpan<byte> block)
    {
        try
        {
            if (bytes is MemoryStream memory && memory.Length + block.Length > MostInMemory)
            {
                bytes = TemporaryFile();
                memory.WriteTo(bytes);
            }

            bytes.Write(block);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var problem = $"needs a temporary file in {Path.GetTempPath()}, which cannot be written: {error.Message}";
            throw new BadInputException(new Place(source), problem);
        }
    }

    /// <summary>Reads from the start. Nothing may be appended afterwards.</summary>
    public Stream Open() => new StreamView(bytes);

    public void Dispose() => bytes.Dispose();

    private static FileStream TemporaryFile()
    {
        var path = Path.Combine(Path.GetTempPath(), $"warrantor-{Guid.NewGuid():N}");
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Share = FileShare.None,
            BufferSize = 0,
        };
        if (OperatingSystem.IsWindows())
        {
            options.Options = FileOptions.DeleteOnClose;
            return new FileStream(path, options);
        }

        // An open file outlives its name, and without a name it is gone even if the process is killed.
        options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        var file = new FileStream(path, options);
        File.Delete(path);
        return file;
    }
}
