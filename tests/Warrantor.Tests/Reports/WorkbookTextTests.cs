using Warrantor.Reports.Rendering;
using Warrantor.Tests.Robustness;

namespace Warrantor.Tests.Reports;

public sealed class WorkbookTextTests
{
    [Theory]
    [InlineData(0x1)]
    [InlineData(0xD800)]
    [InlineData(0xDC00)]
    [InlineData(0xFFFE)]
    [InlineData(0xFFFF)]
    public void What_xml_forbids_is_spelt_out(int code) =>
        Assert.Equal($"😀\\u{code:x4}😀", XlsxReport.Plain($"😀{(char)code}😀"));

    [Theory]
    [InlineData("\u0001")]
    [InlineData("😀")]
    public void Long_text_is_cut_between_characters_to_what_a_cell_holds(string letter)
    {
        var plain = XlsxReport.Plain("a" + string.Concat(Enumerable.Repeat(letter, 40_000)));

        Assert.InRange(plain.Length, 1, short.MaxValue);
        System.Xml.XmlConvert.VerifyXmlChars(plain);
    }

    [Theory]
    [InlineData("fit lives.csv --by part --model weibull")]
    [InlineData("inspect lives.csv")]
    public void No_name_makes_a_malformed_workbook(string command)
    {
        using var scratch = new Scratch();
        scratch.Write("lives.csv", "time,failed,part,x\uFFFF\n1,1,a\uFFFF,p\n2,1,a\uFFFF,q\n3,1,b,p\n5,1,b,q\n");

        Assert.Equal(0, scratch.Run($"{command} --out o.xlsx").Exit);
        Assert.Null(Soundness.MalformedPart(File.ReadAllBytes(scratch.PathOf("o.xlsx"))));
    }
}
