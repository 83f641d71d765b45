using System.Text;
using Warrantor.Files.Sources;

namespace Warrantor.Tests.Sources;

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
        var sound = Tables.Describe(bytes);
        Assert.Contains("utf-8", sound.Description);
        Assert.Empty(sound.Warnings);

        var ascii = Encoding.ASCII.GetBytes(new string('a', 200_000 + offset));
        Assert.Contains("windows-1252", Tables.Describe([.. ascii, 0xE9, 0x0A]).Description);
        Assert.Contains("--encoding", Assert.Single(Tables.Describe([.. bytes, 0xE9, 0x0A]).Warnings));
    }

    [Theory]
    [InlineData("gbk", "序列号,故障日期,维修费用")]
    [InlineData("gbk", "编号,销售日期")]
    [InlineData("gbk", "serial,状态,压缩机,风扇")]
    [InlineData("gb18030", "机器编码,购机时间,故障描述,𠮷")]
    [InlineData("windows-1251", "Серийный номер,Дата продажи")]
    [InlineData("windows-1251", "НОМЕР,ДАТА ОТКАЗА,СТОИМОСТЬ")]
    [InlineData("windows-1251", "наработка,отказ")]
    [InlineData("windows-1256", "شماره سريال,تاريخ فروش")]
    [InlineData("windows-1256", "الرقم التسلسلي,تاريخ البيع,التكلفة")]
    [InlineData("windows-1252", "Numéro de série,Coût,Réparé à")]
    [InlineData("windows-1252", "Größe,Rückläufer,Stück")]
    [InlineData("windows-1252", "Nº de série,Reclamação,Instalações,AÑO")]
    [InlineData("windows-1252", "cost (€),£12,20 °C")]
    [InlineData("windows-1252", "serial,1\u00A0234")]
    public void A_code_page_is_told_by_its_letters(string name, string header)
    {
        var bytes = TextDecoding.Named(name).GetBytes($"{header}\n1,2\n");
        Assert.Equal(header.Split(','), Tables.Rows(bytes)[0]);
        Assert.Empty(Tables.Describe(bytes).Warnings);
    }

    [Theory]
    [InlineData("shift_jis", "製造番号,故障日,修理費用")]
    [InlineData("windows-1250", "Część,Ilość,Data sprzedaży")]
    [InlineData("big5", "序號,銷售日期,維修費用")]
    public void Another_code_page_gets_a_warning_whose_advice_works(string name, string header)
    {
        var bytes = TextDecoding.Named(name).GetBytes($"{header}\n1,2,3\n");
        Assert.Contains("--encoding", Assert.Single(Tables.Describe(bytes).Warnings));

        using var file = Tables.Open(bytes, new SourceOptions(Encoding: name));
        Assert.Equal(header.Split(','), Tables.Rows(file.Grids[0])[0]);
        Assert.Empty(file.Grids[0].Warnings);
    }
}
