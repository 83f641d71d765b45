using System.Text;
using Warrantor.Files;
using Warrantor.Files.Sources;
using Warrantor.Files.Values;
using static Warrantor.Tests.Reading.Samples;

namespace Warrantor.Tests.Reading;

public class RepairLogTests
{
    private const string Head = "unit,time,event\n";
    private const string Rows = "A,9.5,1\nA,1200,1\nA,1500,0\nB,80,0\n";
    private const string Expected = "9.5 1200|1500; |80";

    [Theory]
    [InlineData(Head + Rows)]
    [InlineData("event,time,unit\r0,80,B\r0,1500,A\r1,1200,A\r1,9.5,A")]
    [InlineData(
        "sep=;\r\nSerial No.;Age (days);Status\r\nA;9,5;Repair\r\nA;1.200;F\r\nA;1 500;END\r\nB;80;S\r\n;;\r\n"
    )]
    [InlineData("VIN\tage_in_days\tCensored\nA\t9.5\tno\nA\t1,200\t0\nA\t1.5e3\tTRUE\nB\t80\tsuspended\n")]
    [InlineData(
        "| unit | time | event |\n|---|---|---|\n| A | 9.5 | 1 |\n| A | 1200 | 1 |\n"
            + "| A | 1500 | 0 |\n| B | 80 | 0 |\n```\n"
    )]
    [InlineData(
        "Fleet log; all, plants\n# made by hand\n\n,unit,,time,event,\n,,,(days),,\n,A,,9.5,1,\n\n,A,,1200,1,,,\n"
            + ",unit,,time,event,\n,A,,1500,0\n# sold\n,B,,80,0\n,Total,,2789.5,2\n\nPrinted May 5, 2024\n"
    )]
    [InlineData("سریال,زمان,رویداد\n۷,۹٫۵,۱\n7,١٢٠٠,1\n۷,۱۵۰۰,۰\n8,80,0\n")]
    [InlineData("unit,time,event,note\nA,9.5,1,15\" tv\nA,1200,1,\"two\nlines, here\"\nA,1500,0,Total\nB,80,0\n")]
    public void Files_as_people_save_them_give_the_clean_result(string text)
    {
        var file = Read(text);
        Assert.Equal(Expected, Histories(file));
        Assert.Empty(file.Warnings);
        Assert.Equal(Expected, Histories(Read([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)])));
    }

    [Fact]
    public void A_totals_row_that_would_pass_for_data_is_reported()
    {
        var file = Read(Head + "A,5,1\nA,9,0\nTotal:,14,1\n");
        Assert.Equal("5|9", Histories(file));
        Assert.Contains("Left out 1 row of totals: line 4.", file.HowRead);
    }

    [Theory]
    [InlineData("A,-1,1", "negative")]
    [InlineData("A,0,1", "age 0")]
    [InlineData("A,1501,1", "after its observation ends at 1500 on line 4")]
    [InlineData("A,1400,0", "one end")]
    [InlineData("A,2024-03-01,1", "is a date")]
    [InlineData("A,1.3.2024,1", "is a date")]
    [InlineData("A,NaN,1", "not a number")]
    [InlineData("A,1e200,1", "too large")]
    [InlineData("A,9,5,1", "4 cells")]
    [InlineData("Truck 5,9", "2 cells")]
    [InlineData("A17", "1 cell")]
    [InlineData("A,9,2", "1 for a repair")]
    [InlineData(",9,1", "name the unit")]
    [InlineData("n/a,9,1", "name the unit")]
    public void A_bad_row_is_named_or_skipped_and_counted(string row, string cause)
    {
        var problem = Assert.Single(Refusal(Head + Rows + row).Diagnostics);
        Assert.Equal(new Place("log", 6), problem.Place);
        Assert.Contains(cause, problem.Message);

        var file = Read(Head + Rows + row, new ReadOptions { SkipBadRows = true });
        Assert.Equal(Expected, Histories(file));
        Assert.StartsWith("Skipped 1 bad row: line 6", Assert.Single(file.Warnings));
    }

    [Fact]
    public void The_first_twenty_bad_rows_come_in_order_with_the_total()
    {
        var error = Refusal(Head + "A,9,1\n" + string.Concat(Enumerable.Repeat("A,x,1\n", 30)) + "A,5,0\n");
        Assert.Equal(31, error.Total);
        Assert.Equal(Enumerable.Range(2, 20), error.Diagnostics.Select(problem => (int)problem.Place.Line));
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData(Head, "no rows")]
    [InlineData("1,5,1\n1,9,0\n", "Add a header")]
    [InlineData("unit,repair date,event\nA,2024-01-01,1\n", "Dates will not do")]
    [InlineData("unit,days,km,event\nA,1,2,1\n", "--column time=days")]
    [InlineData(Head + "A,2024-01-01,1\n", "is a date")]
    [InlineData(Head + Rows + "time,unit,event\n5,7,1\n", "log:6: a second header")]
    [InlineData("unit,time,event,count\nA,5,0,40\n", "one row for each")]
    [InlineData("unit;time;event\nA;700;1\nA;1,234;0\n", "log:3: '1,234'")]
    [InlineData("unit;time;event\nA;1.234;0\n", "--decimal")]
    [InlineData("unit\ttime\tevent\nA\t700\t1\nA\t1.234\t0\n", "--decimal")]
    [InlineData(Head + "A,\"9,197\",1\n", "--decimal")]
    [InlineData("unit;time;event\nA;1,5;1\nA;2.5;1\nA;3,125;0\n", "--decimal")]
    [InlineData("<html><table>", "web page")]
    [InlineData("\u0001\u0002\u0003binary\u0004", "neither text nor")]
    public void What_cannot_be_read_is_refused_even_when_skipping(string text, string cause) =>
        Assert.Contains(cause, Refusal(text, new ReadOptions { SkipBadRows = true }).Message);

    [Theory]
    [InlineData("1,5,1\n" + Head + Rows, 1)]
    [InlineData(Head + "A,5,1\nsee the note\nA,9,0\n", 3)]
    public void Data_above_the_header_and_prose_among_the_data_are_bad_rows(string text, int line) =>
        Assert.Equal(line, Assert.Single(Refusal(text).Diagnostics).Place.Line);

    [Theory]
    [InlineData(Head + "A,9.197,0\n", null, "|9.197")]
    [InlineData(Head + "A,700,1\nA,\"1,234\",0\n", null, "700|1234")]
    [InlineData("unit;time;event\nA;9,197;1\nA;12,5;0\n", null, "9.197|12.5")]
    [InlineData("unit;time;event;cost\nA;1.234;1;12,50 €\n", null, "1234|1234")]
    [InlineData("unit;time;event\nA;1,234;0\n", "Comma", "|1.234")]
    [InlineData("unit;time;event\nA;1,234;0\n", "Point", "|1234")]
    public void The_decimal_mark_comes_from_the_whole_file_or_the_option(string text, string? mark, string expected) =>
        Assert.Equal(
            expected,
            Histories(Read(text, new ReadOptions { Decimal = mark is null ? null : Enum.Parse<DecimalMark>(mark) }))
        );

    [Fact]
    public void Options_choose_columns_and_the_encoding()
    {
        var bytes = TextDecoding.Named("windows-1251").GetBytes("Узел,Age (days),Age (km),event\nA,1,200,0\n");
        Assert.Equal(
            "|200",
            Histories(
                Read(bytes, new ReadOptions { Column = ["unit=узел", "time=age (km)"], Encoding = "windows-1251" })
            )
        );
        Assert.Contains("did you mean 'time'", Refusal(Head, new ReadOptions { Column = ["tme=x"] }).Message);
        Assert.Contains("no column 'Hours'", Refusal(Head, new ReadOptions { Column = ["time=Hours"] }).Message);
    }

    [Fact]
    public void Costs_are_kept_for_good_repairs_only()
    {
        var file = Read(
            "unit,time,event,cost\nA,1,1,\"$1,200.50\"\nA,2,1,\nA,3,1,-4\nA,10,1,7\nA,9,0,\n",
            new ReadOptions { SkipBadRows = true }
        );
        Assert.Equal(new Warrantor.Fitting.ClaimCosts(1, 1200.5, 0), file.Data.Costs);
        Assert.Equal("1 2|9", Histories(file));
        Assert.Contains(file.Warnings, warning =>
            warning.StartsWith("1 repair with no cost: line 3", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_missing_end_and_tied_repairs_are_kept_with_warnings()
    {
        var file = Read(Head + "A,5,1\nA,7,1\nA,5,1\n");
        Assert.Equal("5 5 7|7", Histories(file));
        Assert.Collection(
            file.Warnings,
            first => Assert.Contains("last repair: 'A'", first),
            second => Assert.Contains("lines 2 and 4", second)
        );
    }

    [Fact]
    public void Damaged_text_is_read_or_refused_and_never_crashes()
    {
        var random = new Random(1);
        const string Letters = ",;\t\"\n\r #:-.(01e\0٫";
        for (var i = 0; i < 1000; i++)
        {
            var text = (Head + Rows).ToCharArray();
            for (var change = random.Next(8); change >= 0; change--)
            {
                text[random.Next(i % 2 * Head.Length, text.Length)] = Letters[random.Next(Letters.Length)];
            }

            Assert.True(Record.Exception(() => Read(new string(text))) is null or BadInputException, new string(text));
        }
    }

    [Theory]
    [InlineData("valve_seats.csv", 41, 48)]
    [InlineData("dump_trucks.csv", 5, 129)]
    [InlineData("halfbeak.csv", 1, 71)]
    public void Public_logs_have_their_published_counts(string name, int units, int repairs)
    {
        var log = Log(Read(File.ReadAllBytes(Folders.FieldData(name))));
        Assert.Equal((units, repairs), (log.Units, log.Failures));
    }
}
