using Warrantor.Files.Sources.Packing;

namespace Warrantor.Files.Sources.Columnar;

/// <summary>Throws at a read past the end, which a damaged header could make Parquet.Net repeat for ever.</summary>
internal sealed class EndingStream(Stream file) : StreamView(file)
{
    public override int Read(Span<byte> buffer)
    {
        var count = base.Read(buffer);
        return count > 0 || buffer.IsEmpty ? count : throw new EndOfStreamException();
    }
}
