using System.Text;
using Warrantor.Files.Sources;

namespace Warrantor.Tests.Tables;

public class TextDecodingTests
{
    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("utf-32BE")]
    [InlineData("cp1252")]
    public void Text_is_decoded_with_or_without_its_mark(string name)
    {
        const string Text = "unit,coût\nA,12 €\n";
        var encoding = TextDecoding.Named(name);
        Assert.Equal(Text, TextDecoding.Decode(encoding.GetBytes(Text)));
        Assert.Equal(Text, TextDecoding.Decode([.. encoding.Preamble, .. encoding.GetBytes(Text)]));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_stream_is_judged_by_all_its_bytes(int offset)
    {
        var bytes = Encoding.UTF8.GetBytes(new string('a', offset) + string.Concat(Enumerable.Repeat("😀", 40_000)));
        Assert.Equal("utf-8", TextDecoding.Detect(new MemoryStream(bytes), null).WebName);
        Assert.Equal("windows-1252", TextDecoding.Detect(new MemoryStream([.. bytes, 0xE9, 0x0A]), null).WebName);
    }
}
