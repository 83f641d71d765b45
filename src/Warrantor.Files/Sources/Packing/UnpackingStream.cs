namespace Warrantor.Files.Sources.Packing;

/// <summary>Unpacked bytes, each block shown to a check before it is used. An empty block marks the end.</summary>
internal sealed class UnpackingStream(
    Stream unpacked,
    string source,
    Action<ReadOnlySpan<byte>> check,
    CancellationToken cancellation
) : ReadOnlyStream
{
    public override int Read(Span<byte> buffer)
    {
        cancellation.ThrowIfCancellationRequested();
        if (buffer.IsEmpty)
        {
            return 0;
        }

        try
        {
            var count = unpacked.Read(buffer);
            check(buffer[..count]);
            return count;
        }
        catch (Exception error) when (Damage.Explains(error))
        {
            throw Damage.Report(new Place(source), error);
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            unpacked.Dispose();
        }

        base.Dispose(disposing);
    }
}
