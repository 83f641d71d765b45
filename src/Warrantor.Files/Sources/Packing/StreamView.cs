namespace Warrantor.Files.Sources.Packing;

/// <summary>Reads a shared stream from a position of its own, and leaves it open.</summary>
internal class StreamView(Stream shared) : ReadOnlyStream
{
    public override bool CanSeek => true;

    public override long Length { get; } = shared.Length;

    public override long Position { get; set; }

    public override int Read(Span<byte> buffer)
    {
        lock (shared)
        {
            shared.Position = Position;
            var count = shared.Read(buffer);
            Position += count;
            return count;
        }
    }

    public override long Seek(long offset, SeekOrigin origin)
    {
        var target = origin switch
        {
            SeekOrigin.Begin => offset,
            SeekOrigin.Current => Position + offset,
            _ => Length + offset,
        };
        Position = target >= 0 ? target : throw new IOException("The position is before the start.");
        return Position;
    }
}
