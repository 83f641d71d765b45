using System.Buffers.Binary;
using Warrantor.Files.Sources;
using static Warrantor.Tests.Support.TableFormats;

namespace Warrantor.Tests.Sources;

public class SizeLimitTests
{
    private const int Megabyte = 1 << 20;

    private static readonly byte[] Csv = Utf8("a,b\n1,2\n");

    [Theory]
    [InlineData("xlsx")]
    [InlineData("strict-xlsx")]
    [InlineData("xlsb")]
    [InlineData("ods")]
    [InlineData("xml2003")]
    [InlineData("html")]
    [InlineData("parquet")]
    public void A_cell_over_the_limit_is_refused(string format) =>
        Assert.Contains(
            "1 MB",
            Tables.Refusal(
                Write(
                    format,
                    [
                        ["note"],
                        [new string('x', Megabyte + 1)],
                    ]
                )
            )
        );

    [Theory]
    [InlineData("xlsx", 3_000_000_000, "2 GB")]
    [InlineData("ods", 3_000_000_000, "2 GB")]
    [InlineData("xlsb", 300_000_000, "200 times")]
    [InlineData("zip", 300_000_000, "200 times")]
    public void A_zip_that_would_unpack_past_a_limit_is_refused(string format, uint size, string limit)
    {
        // The unpacked size is 24 bytes into an entry of the zip's central directory.
        var zip = Write(
            format,
            [
                ["a"],
            ]
        );
        BinaryPrimitives.WriteUInt32LittleEndian(zip.AsSpan(zip.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24), size);
        Assert.Contains(limit, Tables.RefusalAtOnce(zip));
    }

    [Fact]
    public void A_gzip_bomb_is_refused() =>
        Assert.Contains("200 times", Tables.RefusalAtOnce(Repeated("1,0\n", 9_000)));

    [Fact]
    public void Bombs_in_one_zip_share_the_limit()
    {
        var small = Repeated("1,0\n", megabytes: 100);
        Assert.Contains("200 times", Tables.RefusalAtOnce(Zip(("a", small), ("b", small), ("c", small))));
    }

    [Fact]
    public void A_page_over_the_limit_is_refused() =>
        Assert.Contains("100 MB", Tables.RefusalAtOnce(Repeated("<table> ", megabytes: 101)));

    [Fact]
    public void Archives_nest_two_deep()
    {
        Assert.Equal(["a|b", "1|2"], Tables.Lines(Zip(("a.csv.gz", Gzip(Csv)))));
        Assert.Contains("2 archives", Tables.RefusalAtOnce(Zip(("a.zip", Zip(("a.csv.gz", Gzip(Csv)))))));
    }

    [Theory]
    [InlineData(1_001, "1,000 sheets or tables")]
    [InlineData(10_001, "10,000 entries")]
    public void A_zip_of_too_many_files_is_refused(int count, string limit) =>
        Assert.Contains(limit, Tables.RefusalAtOnce(Zip(Enumerable.Range(0, count).Select(at => ($"{at}.csv", Csv)))));

    [Theory]
    [InlineData(1_000_000, 16_000, "20 million cells")]
    [InlineData(2_000_000, 1, "1,048,576 rows")]
    [InlineData(1, 2_000_000_000, "16,384 columns")]
    public void Repeats_in_ODS_are_limited(int rows, int columns, string limit)
    {
        var cell = $"<table:table-cell table:number-columns-repeated='{columns}'><text:p>x</text:p></table:table-cell>";
        var row = $"<table:table-row table:number-rows-repeated='{rows}'>{cell}</table:table-row>";
        Assert.Contains(limit, Tables.RefusalAtOnce(OdsFiles.Package($"<table:table>{row}</table:table>")));
    }

    [Fact]
    public void Shared_strings_are_limited()
    {
        var strings = $"<sst>{string.Concat(Enumerable.Repeat("<si/>", 5_000_001))}</sst>";
        Assert.Contains("5 million", Tables.RefusalAtOnce(Workbooks.Xlsx("", ("sharedStrings", strings))));
    }

    [Fact]
    public void Deep_XML_is_refused() =>
        Assert.Contains("100 levels", Tables.Refusal(Workbooks.Xlsx(string.Concat(Enumerable.Repeat("<a>", 200)))));

    [Fact]
    public void Entities_of_a_DTD_are_not_expanded()
    {
        const string Strings = "<!DOCTYPE sst [<!ENTITY a 'aaaa'>]><sst><si><t>&a;</t></si></sst>";
        Assert.Contains("damaged", Tables.RefusalAtOnce(Workbooks.Xlsx("", ("sharedStrings", Strings))));
    }

    [Fact]
    public void A_Parquet_row_group_over_the_limit_is_refused() =>
        Assert.Contains("400 MB", Tables.RefusalAtOnce(Tables.Saved("duckdb-large-group.parquet")));

    [Fact]
    public void A_Parquet_page_over_the_limit_is_refused() =>
        Assert.Contains("128 MB", Tables.Refusal(Tables.Saved("pandas-large-page.parquet")));

    [Fact]
    public void A_workbook_cut_short_is_refused()
    {
        Assert.Contains(
            "damaged",
            Tables.RefusalAtOnce(
                Write(
                    "xlsx",
                    [
                        ["a"],
                    ]
                )[..500]
            )
        );
        Assert.Contains("damaged", Tables.RefusalAtOnce([0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1, 0, 0]));
    }

    [Fact]
    public void The_manual_states_every_limit()
    {
        var manual = File.ReadAllText(Path.Combine(Folders.Repository, "docs", "formats.md"));
        var limits = typeof(Limits).GetFields().Select(field => field.GetValue(null));
        var amounts = limits.OfType<Limit>().Select(limit => limit.Message.Split("limit of ")[1]);

        Assert.All(amounts, amount => Assert.Contains(string.Join(' ', amount.Split(' ', ';')[..2]).Trim(','), manual));
    }

    // Gzip files that are joined unpack as one.
    private static byte[] Repeated(string text, int megabytes)
    {
        var member = Gzip(Utf8(string.Concat(Enumerable.Repeat(text, Megabyte / text.Length))));
        return [.. Enumerable.Repeat(member, megabytes).SelectMany(bytes => bytes)];
    }
}
