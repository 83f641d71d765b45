using Warrantor.Files;
using Warrantor.Files.Sources;
using static Warrantor.Tests.Support.BinaryFields;

namespace Warrantor.Tests.Sources;

public class SheetTests
{
    private static readonly SavedError BadValue = new("#VALUE!", 0x0F);
    private static readonly SavedError NotAvailable = new("#N/A", 0x2A);

    public static TheoryData<string> Formats => [.. TableFormats.Workbooks];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Each_kind_of_value_has_its_text(string format)
    {
        object[] values = [new DateTime(2024, 5, 15, 10, 30, 0), TimeSpan.FromHours(890), 1.2345e20, -0.5];
        foreach (var from1904 in new[] { false, true })
        {
            var row = Tables.Read(TableFormats.Workbook(format, [SavedSheet.Of("S", [.. values, true])], from1904))[0];
            Assert.Equal(["2024-05-15 10:30:00", "890:00:00", "123450000000000000000", "-0.5", "TRUE"], row.Texts);
            Assert.Equal([.. values, null], row.Values);
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Errors_and_unsaved_formulas_are_faults_and_never_blanks(string format)
    {
        object?[] results = [NotAvailable, null, "", "ab", 3.0];
        var sheet = SavedSheet.Of("S", [BadValue, .. results.Select(result => new SavedFormula(result))]);
        using var file = Tables.Open(TableFormats.Workbook(format, [sheet]));
        var row = file.Grids[0].Open();

        Assert.True(row.Read());
        Assert.Equal(("#VALUE!", CellFault.Error), (row[0].ToString(), row[0].Value));
        Assert.Equal(("#N/A", CellFault.Error, false), (row[1].ToString(), row[1].Fault, row[1].IsMissing));
        Assert.Equal(('=', CellFault.UnsavedFormula), (row[2].Text[0], row[2].Value));
        Assert.Equal(["", "ab", "3"], row.ToArray()[3..]);
        Assert.Null(row[3].Value);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Only_a_range_within_one_column_repeats(string format)
    {
        var sheet = SavedSheet.Of("S", ["plant", "cost", null, "x"], [null, 1, 2], [], ["b", "box"], [7]) with
        {
            Merges = [new(1, 0, Rows: 3, Columns: 1), new(1, 1, Rows: 1, Columns: 2), new(4, 1, Rows: 2, Columns: 2)],
        };

        Assert.Equal(["plant|cost||x", "plant|1|2", "", "b|box", "7"], Tables.Lines(Book(format, sheet)));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Hidden_rows_and_sheets_are_reported(string format)
    {
        SavedRow[] rows = [SavedRow.Of(1, "a"), SavedRow.Of(2, "b") with { IsHidden = true }, SavedRow.Of(4, "c")];
        using var file = Tables.Open(Book(format, new("Old", rows) { IsHidden = true }, new("New", rows)));

        Assert.Equal([("t[Old]", true), ("t[New]", false)], file.Grids.Select(grid => (grid.Source, grid.IsHidden)));
        Assert.Equal([false, true, false, false], Tables.Read(file.Grids[1]).Select(row => row.IsHidden));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_sheet_is_chosen_by_name_or_number(string format)
    {
        var book = Book(format, SavedSheet.Of("Sales", ["a"]), SavedSheet.Of("Claims", ["b"]));
        foreach (var wanted in new[] { "claims ", "2" })
        {
            using var file = Tables.Open(book, new SourceOptions(wanted));
            Assert.Equal("b", Tables.Rows(Assert.Single(file.Grids))[0][0]);
        }

        var error = Assert.Throws<BadInputException>(() => Tables.Open(book, new SourceOptions("Claim")));
        Assert.Contains("Claims", error.Message);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Stray_cells_at_the_edges_are_read_without_the_space_before_them(string format)
    {
        var lastRow = format == "xls" ? 65_536 : 1_048_576;
        var lastColumn = format == "xls" ? 255 : 16_383;
        SavedRow[] rows =
        [
            new(1, [new(0, "hours"), new(lastColumn, "stray")]),
            SavedRow.Of(2, 230),
            new(lastRow, [new(lastColumn, "corner")]),
        ];
        var read = Tables.Read(Book(format, new SavedSheet("S", rows)));

        Assert.InRange(read.Count, 4, 103);
        Assert.InRange(read[0].Texts.Length, 256, 257);
        Assert.Equal(["230"], read[1].Texts);
        Assert.Equal(("stray", "corner", lastRow), (read[0].Texts[^1], read[^1].Texts[^1], read[^1].Line));
        Assert.Equal(read[0].Texts.Length, read[^1].Texts.Length);
    }

    [Fact]
    public void A_wide_chart_keeps_its_columns()
    {
        string[] header = [.. Enumerable.Range(0, 1_000).Select(day => $"{day}")];
        string[] lastCohort = ["x", .. Enumerable.Repeat("", 998), "1"];
        Assert.Equal([header, lastCohort], Tables.Rows(TableFormats.Write("xlsx", [header, lastCohort])));
    }

    [Theory]
    [InlineData("000000", "1234", "001234")]
    [InlineData("000", "12345", "12345")]
    [InlineData("000000", "12.5", "12.5")]
    [InlineData("\"SN\"00\\-000", "1234", "SN01-234")]
    [InlineData("#,##0.00", "1234.5678", "1234.5678")]
    [InlineData("0 \"days\"", "45000", "45000")]
    [InlineData("0.0 hrs", "12", "12")]
    [InlineData("0 \"PCS\"", "12", "12")]
    [InlineData("0.00E+00", "1.5E+21", "1500000000000000000000")]
    [InlineData("General", "12345678901234567891", "12345678901234567891")]
    [InlineData("[Red]0.00", "2", "2")]
    [InlineData("#,##0.00\\ [$€-407]", "220.04", "€220.04")]
    [InlineData("[$CHF-807] #,##0.00", "220.04", "CHF 220.04")]
    [InlineData("0.00 USD", "220.04", "USD 220.04")]
    [InlineData("_(\"$\"* #,##0.00_);_(\"$\"* \\(#,##0.00\\)", "-5", "-$5")]
    [InlineData("#,##0.00\\ _€", "5", "5")]
    [InlineData("[$-409]mmm\\-yy;@", "45413", "2024-05-01")]
    [InlineData("yyyy\"年\"m\"月\"", "45413", "2024-05-01")]
    [InlineData("dd/mm/yyyy", "1", "1900-01-01")]
    [InlineData("dd/mm/yyyy", "2958465", "9999-12-31")]
    [InlineData("dd/mm/yyyy", "20240501", "20240501")]
    [InlineData("yyyy-mm-dd hh:mm:ss.000", "45413.5", "2024-05-01 12:00:00")]
    [InlineData("[h]:mm", "37.083333333333336", "890:00:00")]
    [InlineData("[mm]:ss", "-0.0625", "-1:30:00")]
    [InlineData("h:mm AM/PM", "1.5", "36:00:00")]
    [InlineData("h:mm", "45413.5", "2024-05-01 12:00:00")]
    public void A_number_format_gives_a_meaning_and_rounds_nothing(string code, string stored, string text)
    {
        var styles =
            $"<styleSheet><numFmts><numFmt numFmtId='164' formatCode='{code}'/></numFmts>"
            + "<cellXfs><xf numFmtId='164'/></cellXfs></styleSheet>";
        var row = Tables.Read(Workbooks.Xlsx($"<row><c><v>{stored}</v></c></row>", ("styles", styles)))[0];

        Assert.Equal([text], row.Texts);
        Assert.NotNull(row.Values[0]);
    }

    [Fact]
    public void Runs_are_joined_and_references_may_be_left_out()
    {
        const string Rich = "<is><r><t>a_x000A_</t></r><r><t>b</t></r><rPh><t>guide</t></rPh></is>";
        var book = Workbooks.Xlsx($"<row><c/><c t='inlineStr'>{Rich}</c></row><row><c r='C2'><v>1</v></c></row>");
        Assert.Equal(["|a\nb", "||1"], Tables.Lines(book));
    }

    [Fact]
    public void A_zero_is_a_result_beside_other_results()
    {
        const string Book =
            "<workbook xmlns:r='r'><sheets><sheet name='S' r:id='r0'/></sheets><calcPr fullCalcOnLoad='1'/></workbook>";
        const string Row = "<row><c><f>A2</f><v>0</v></c><c><f>B2</f><v>4</v></c></row>";
        Assert.Equal(["0|4"], Tables.Lines(Workbooks.Xlsx(Row, ("workbook", Book))));
    }

    [Fact]
    public void Rows_out_of_order_are_refused() =>
        Assert.Contains(
            "damaged",
            Tables.Refusal(Workbooks.Xlsx("<row r='2'><c><v>1</v></c></row><row r='1'><c><v>2</v></c></row>"))
        );

    [Fact]
    public void Repeated_rows_and_cells_of_ODS_are_all_read()
    {
        const string Cell = "<table:table-cell table:number-columns-repeated='2' office:value-type='float' ";
        const string Row =
            $"<table:table-row table:number-rows-repeated='3'>{Cell}office:value='5'/></table:table-row>";
        var book = OdsFiles.Package($"<table:table><table:table-row-group>{Row}</table:table-row-group></table:table>");
        Assert.Equal(["5|5", "5|5", "5|5"], Tables.Lines(book));
    }

    [Fact]
    public void A_bare_XLS_stream_may_give_its_cells_in_any_order()
    {
        var book = Join(
            Record(0x0809, (ushort)0, (ushort)0x10, 0),
            Record(0x0203, (ushort)1, (ushort)0, (ushort)0, 12.5),
            Record(0x0204, (ushort)0, (ushort)0, (ushort)0, (ushort)3, "age"u8.ToArray()),
            Record(0x000A)
        );
        Assert.Equal(["age", "12.5"], Tables.Lines(book));
    }

    [Fact]
    public void A_sheet_of_Excel_2_is_read()
    {
        var book = Join(
            Record(0x0009, (ushort)2, (ushort)0x10),
            Record(0x0004, 0, new byte[3], (byte)3, "age"u8.ToArray()),
            Record(0x0002, 1, new byte[3], (ushort)7),
            Record(0x0005, 2, new byte[3], (byte)0x07, (byte)1),
            Record(0x000A)
        );
        Assert.Equal(["age", "7", "#DIV/0!"], Tables.Lines(book));
    }

    private static byte[] Record(ushort type, params object[] fields) =>
        Join(type, (ushort)Join(fields).Length, Join(fields));

    private static byte[] Book(string format, params SavedSheet[] sheets) => TableFormats.Workbook(format, sheets);
}
