using Warrantor.Files.Sources.Packing;

namespace Warrantor.Files.Sources;

/// <summary>What the readers of one file, and of the files inside it, have in common.</summary>
internal sealed class Reading(SourceOptions options, long fileLength, CancellationToken cancellation) : IDisposable
{
    private readonly Stack<IDisposable> owned = new();
    private long copiedBytes;

    public SourceOptions Options => options;

    public CancellationToken Cancellation => cancellation;

    public UnpackingBudget Budget { get; } = new(fileLength);

    /// <summary>Keeps something open until the file is closed.</summary>
    public T Own<T>(T resource)
        where T : IDisposable
    {
        owned.Push(resource);
        return resource;
    }

    /// <summary>The bytes for a format that is read out of order. Packed bytes are copied first.</summary>
    public Stream Seekable(Content content)
    {
        var stream = Own(content.Open());
        if (stream.CanSeek)
        {
            return stream;
        }

        var room = Limits.CopiedBytes with { Most = Limits.CopiedBytes.Most - copiedBytes };
        var copy = Own(Spool.Copy(stream, content.Source, room));
        copiedBytes += copy.Length;
        return copy;
    }

    public void Dispose()
    {
        while (owned.TryPop(out var resource))
        {
            resource.Dispose();
        }
    }
}
