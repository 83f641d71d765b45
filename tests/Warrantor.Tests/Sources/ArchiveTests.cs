using System.IO.Compression;
using Warrantor.Files;
using Warrantor.Files.Sources;
using static Warrantor.Tests.Support.TableFormats;

namespace Warrantor.Tests.Sources;

public class ArchiveTests
{
    private static readonly byte[] Csv = Utf8("a,b\n1,2\n");

    private static readonly byte[] Export = Zip(
        ("2024/", []),
        ("2024/claims.csv", Csv),
        ("__MACOSX/2024/._claims.csv", [0, 5, 22, 7]),
        (".DS_Store", [0, 0, 0, 1]),
        ("book.xlsx", Workbook("xlsx", [SavedSheet.Of("Sales", ["s"]), SavedSheet.Of("Notes", ["n"])])),
        ("terms.pdf", Utf8("%PDF-1.7")),
        ("letter.docx", Zip(("[Content_Types].xml", Utf8("<Types/>"))))
    );

    [Fact]
    public void Each_table_in_a_zip_is_a_grid_and_the_rest_is_named()
    {
        using var file = Tables.Open(Export);

        Assert.Equal(
            ["t[2024/claims.csv]", "t[book.xlsx][Sales]", "t[book.xlsx][Notes]"],
            file.Grids.Select(grid => grid.Source)
        );
        Assert.All(file.Grids, grid => Assert.EndsWith(": 'terms.pdf', 'letter.docx'.", Assert.Single(grid.Warnings)));
    }

    [Theory]
    [InlineData("2024/claims.csv", "a")]
    [InlineData("claims.csv", "a")]
    [InlineData("book.xlsx/Notes", "n")]
    [InlineData("sales", "s")]
    [InlineData("book.xlsx", "sn")]
    [InlineData("3", "n")]
    public void Sheet_chooses_within_a_zip(string wanted, string firstCells)
    {
        using var file = Tables.Open(Export, new SourceOptions(wanted));
        Assert.Equal(firstCells, Each(file.Grids, grid => Tables.Rows(grid)[0][0]));
    }

    [Fact]
    public void A_zip_without_tables_says_what_it_holds() =>
        Assert.Contains("only 'terms.pdf'", Tables.RefusalAtOnce(Zip(("terms.pdf", Utf8("%PDF-1.7")))));

    [Fact]
    public void A_damaged_workbook_in_a_zip_is_not_passed_over() =>
        Assert.StartsWith("t[b.xlsx]: is damaged", Tables.RefusalAtOnce(Zip(("a.csv", Csv), ("b.xlsx", Export[..99]))));

    [Fact]
    public void An_encrypted_entry_is_named()
    {
        // The flags are 8 bytes into an entry of the central directory.
        var zip = Zip(("a.csv", Csv));
        zip[zip.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 8] |= 1;
        Assert.StartsWith("t[a.csv]: has a password", Tables.RefusalAtOnce(zip));
    }

    [Fact]
    public void An_encrypted_ODS_is_named()
    {
        var parts = Workbooks.Parts(Write("ods", []));
        var book = Workbooks.With(parts, "META-INF/manifest.xml", Utf8("<manifest><encryption-data/></manifest>"));
        Assert.Contains("has a password", Tables.RefusalAtOnce(book));
    }

    [Fact]
    public void Joined_gzip_files_are_one_text() =>
        Assert.Equal(["a|b", "1|2", "3|4"], Tables.Lines([.. Gzip(Csv), .. Gzip(Utf8("3,4\n"))]));

    [Fact]
    public void A_gzip_file_cut_short_is_refused()
    {
        var packed = Gzip(Utf8(Each(Enumerable.Range(0, 100_000), number => $"{number},1\n")));
        Assert.Contains("cut short", Tables.RefusalAtOnce(packed[..(packed.Length / 2)]));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("xlsx")]
    public void Standard_input_is_read_once_and_called_by_its_name(string format)
    {
        List<string[]> rows = [.. Enumerable.Range(0, 40_000).Select(number => new[] { $"SN{number}", "1" })];
        using var pipe = new GZipStream(new MemoryStream(Gzip(Write(format, rows))), CompressionMode.Decompress);
        var files = new DiskFiles(Path.GetTempPath(), () => pipe);
        for (var time = 0; time < 2; time++)
        {
            using var file = new TableFile(files, "-", new SourceOptions(), TestContext.Current.CancellationToken);
            Assert.Equal(("standard input", "standard input"), (file.Path, file.Grids[0].Source));
            Assert.Equal(rows, Tables.Rows(file.Grids[0]));
        }
    }
}
