namespace Warrantor.Files.Sources.Text;

/// <summary>Reads text that is in memory already, and is no string.</summary>
internal sealed class PieceReader(ReadOnlyMemory<char> text) : TextReader
{
    public override int ReadBlock(Span<char> buffer)
    {
        var length = Math.Min(buffer.Length, text.Length);
        text.Span[..length].CopyTo(buffer);
        text = text[length..];
        return length;
    }
}
