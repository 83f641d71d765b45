namespace Warrantor.Files.Sources;

/// <summary>The bytes of a file, which may lie inside an archive.</summary>
/// <param name="Source">Its name in messages.</param>
/// <param name="Open">Gives a new stream at the first byte, which cannot seek if it is being unpacked.</param>
/// <param name="Depth">The number of archives around it.</param>
internal sealed record Content(string Source, Func<Stream> Open, int Depth = 0)
{
    /// <summary>The first bytes: fewer than asked for only if there are no more.</summary>
    public byte[] Start(int length)
    {
        using var stream = Open();
        var bytes = new byte[length];
        var count = stream.ReadAtLeast(bytes, length, throwOnEndOfStream: false);
        return bytes[..count];
    }
}
