using Parquet;
using Warrantor.Files.Sources;

namespace Warrantor.Tests.Sources;

/// <summary>Files written by programs that share no code with the readers.</summary>
public class OtherProgramsTests
{
    [Theory]
    [InlineData("libreoffice.xlsx", "€220.04")]
    [InlineData("libreoffice.xls", "€220.04")]
    [InlineData("libreoffice.ods", "EUR 220.04")]
    public void A_workbook_from_LibreOffice_is_read(string name, string euros)
    {
        string[] wanted =
        [
            "text|Zürich  序列号 <&>",
            "number|1234.5678",
            "large|123450000000000000000",
            "date|2024-05-15",
            "moment|2024-05-15 10:30:00",
            "month|2024-05-01",
            "duration|890:00:00",
            "long|2000:30:00",
            "padded|001234",
            $"euro|{euros}",
            "franc|-CHF 220.04",
            "unit|12",
            "percent|0.125",
            "flag|TRUE",
            "error|#DIV/0!",
            "lookup|#N/A",
            "empty",
            "sum|3",
            "joined|ab",
            "hidden|1",
            "tall|x",
            "under|x",
            "wide|y||z",
        ];
        using var file = Tables.Open(Tables.Saved(name));
        var rows = Tables.Read(file.Grids[0]);
        var values = rows.ToDictionary(row => row.Texts[0], row => row.Values[^1]);

        Assert.Equal(wanted, rows.Select(row => string.Join('|', row.Texts)));
        Assert.Equal([false, true], file.Grids.Select(grid => grid.IsHidden));
        Assert.Equal("hidden", Assert.Single(rows, row => row.IsHidden).Texts[0]);
        Assert.Equal(new DateTime(2024, 5, 1), values["month"]);
        Assert.Equal(TimeSpan.FromHours(890), values["duration"]);
        Assert.Equal((1234.0, -220.04), (values["padded"], values["franc"]));
        Assert.Equal(CellFault.Error, values["lookup"]);
    }

    [Theory]
    [InlineData("openpyxl.xlsx", 5)]
    [InlineData("xlsxwriter.xlsx", 1)]
    [InlineData("xlwt.xls", 2)]
    public void Formulas_from_programs_that_cannot_calculate_are_unsaved(string name, int formulas)
    {
        var values = Tables.Read(Tables.Saved(name)).SelectMany(row => row.Values);
        Assert.Equal(formulas, values.Count(value => value is CellFault.UnsavedFormula));
    }

    [Fact]
    public void A_protected_workbook_is_read_with_a_warning()
    {
        using var file = Tables.Open(Tables.Saved("protected.xlsx"));
        Assert.Equal(Tables.Rows(Tables.Saved("openpyxl.xlsx"))[..14], Tables.Rows(file.Grids[0])[..14]);
        Assert.Contains("read as blanks", Assert.Single(file.Grids[0].Warnings));
    }

    [Fact]
    public void A_password_is_named() =>
        Assert.Equal("t: has a password; save a copy without one", Tables.RefusalAtOnce(Tables.Saved("password.xlsx")));

    [Theory]
    [InlineData("pandas.parquet")]
    [InlineData("pandas-v2.parquet")]
    public void Parquet_from_pandas_is_read(string name) =>
        Assert.Equal(
            [
                "text|category|moment|day|duration|month|nothing|real|exact|whole",
                "|||||||||",
                "é|y|2024-05-15|2024-05-15|890:00:00|2024-02||1.5|-12.5|9007199254740993",
            ],
            Tables.Lines(Tables.Saved(name))
        );

    [Fact]
    public void Parquet_from_DuckDB_is_read_and_its_nested_columns_are_named()
    {
        const string Moment = "2024-05-15 10:11:12";
        const string Wanted =
            $"a|2024-05-15|{Moment}|{Moment}|12.5|12.5|12.5|TRUE|1|12345678901234567890|1.1|10:11:12|890:00:00|"
            + $"f1192466-8cbc-4696-8708-056f4284a703|x|{Moment}";
        var bytes = Tables.Saved("duckdb.parquet");

        Assert.Equal(Wanted, Tables.Lines(bytes)[2]);
        Assert.Contains("not read: 'li', 'st'", Assert.Single(Tables.Describe(bytes).Warnings));
    }

    [Fact]
    public void Booleans_that_the_library_would_misread_are_refused() =>
        Assert.Contains("'failed' holds booleans", Tables.Refusal(Tables.Saved("pandas-run-lengths.parquet")));

    [Fact]
    public void Integers_outside_the_range_that_their_writer_noted_are_refused() =>
        Assert.Contains("'a' is damaged", Tables.Refusal(Tables.Saved("duckdb-wide-deltas.parquet")));

    [Theory]
    [InlineData(CompressionMethod.None)]
    [InlineData(CompressionMethod.Gzip)]
    [InlineData(CompressionMethod.Brotli)]
    [InlineData(CompressionMethod.Zstd)]
    [InlineData(CompressionMethod.Lz4Raw)]
    public void Parquet_may_have_any_usual_codec(CompressionMethod codec) =>
        Assert.Equal(["a|b", "1|x"], Tables.Lines(ParquetFiles.Write(["a,b".Split(','), "1,x".Split(',')], codec)));
}
