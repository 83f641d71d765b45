using Warrantor.Files;
using Warrantor.Files.Assembly;
using static Warrantor.Tests.Reading.ChartSamples;
using static Warrantor.Tests.Reading.Samples;

namespace Warrantor.Tests.Reading;

public class ChartCellTests
{
    private const string Expected = "50: 4 0 6; 60: 2 1; 70: 5";
    private const string Counts = "month,sold,1,2,3\n2024-01,50,4,0,6\n2024-02,60,2,1,\n2024-03,70,5,,";

    [Theory]
    [InlineData("Claims per 1000 units\nmonth,sold,1,2\n2024-01,5000,4,1\n2024-02,6000,2,\n", "--per 1000")]
    [InlineData("Claims per 1,000\nmonth,sold,1,2\n2024-01,5000,4,1\n2024-02,6000,2,\n", "--per 1000")]
    [InlineData("C/1000\nmonth,sold,1,2\n2024-01,5000,4,1\n2024-02,6000,2,\n", "--per 1000")]
    [InlineData("Warranty R/1000 by MIS\nmonth,sold,1,2\n2024-01,5000,4,1\n2024-02,6000,2,\n", "--per 1000")]
    [InlineData("IPTV\nmonth,sold,1,2\n2024-01,5000,4,1\n2024-02,6000,2,\n", "--per 1000")]
    [InlineData("Return rate (%)\nmonth,sold,1,2\n2024-01,5000,4,1\n2024-02,6000,2,\n", "--per 100")]
    [InlineData("Field ppm\nmonth,sold,1,2\n2024-01,5000,4,1\n2024-02,6000,2,\n", "--per 1000000")]
    [InlineData("Reklamationen je 1.000 Stück\nmonth,sold,1,2\n2024-01,5000,4,1\n2024-02,6000,2,\n", "--per 1000")]
    [InlineData("Retours pour mille\nmonth,sold,1,2\n2024-01,5000,4,1\n2024-02,6000,2,\n", "--per 1000")]
    [InlineData(
        "Reclamaciones por cada 100 unidades\nmonth,sold,1,2\n2024-01,5000,4,1\n2024-02,6000,2,\n",
        "--per 100"
    )]
    [InlineData("Resi ogni 10.000\nmonth,sold,1,2\n2024-01,5000,4,1\n2024-02,6000,2,\n", "--per 10000")]
    [InlineData("每千台索赔\nmonth,sold,1,2\n2024-01,5000,4,1\n2024-02,6000,2,\n", "--per 1000")]
    [InlineData("برگشتی در هر ۱۰۰۰ دستگاه\nmonth,sold,1,2\n2024-01,5000,4,1\n2024-02,6000,2,\n", "--per 1000")]
    [InlineData("Ausfälle in ‰\nmonth,sold,1,2\n2024-01,5000,4,1\n2024-02,6000,2,\n", "--per 1000")]
    [InlineData("month,sold,R/1000 1 MIS,R/1000 2 MIS\n2024-01,5000,4,1\n2024-02,6000,2,\n", "--per 1000")]
    [InlineData("cohort,sold,mis,IPTV\n2024-01,5000,1,4\n2024-01,5000,2,1\n", "--per 1000")]
    [InlineData("month,sold,1,2\n2024-01,5000,4%,1%\n", "--per 100")]
    [InlineData("month;sold;1;2;3\n2024-01;50;80;0;120\n2024-02;60;33,3;16,7;\n2024-03;70;71,4;;\n", "--per 1000")]
    [InlineData("Kumulierte Ausfälle\nmonth,sold,1,2\n2024-01,50,4,5\n", "--cumulative")]
    public void Rates_and_totals_never_pass_for_counts(string text, string advice) =>
        Assert.Matches($"{advice}\\b", Refusal(text, new ReadOptions { SkipBadRows = true }).Message);

    [Theory]
    [InlineData("month;sold;1;2;3\n2024-01;50;80;0;120\n2024-02;60;33,3;16,7;\n2024-03;70;71,4;;\n", 1000, false)]
    [InlineData("month,sold,1,2,3\n2024-01,50,8%,0%,12%\n2024-02,60,3.3%,1.7%,\n2024-03,70,7.1%,,\n", 100, false)]
    [InlineData("month,sold,1,2,3\n2024-01,50,0.08,0,0.12\n2024-02,60,0.033,0.017,\n2024-03,70,0.071,,\n", 1, false)]
    [InlineData(
        "Cumulative C/1000\nmonth,sold,1,2,3\n2024-01,50,80,80,200\n2024-02,60,33,50,\n" + "2024-03,70,71,,\n",
        1000,
        true
    )]
    [InlineData("month,sold,1,2,3\n2024-01,50,4,4,10\n2024-02,60,2,3,0\n2024-03,70,5,0,0\n", 0, true)]
    [InlineData("month,sold,2024-03,2024-02,2024-01\n2024-01,50,10,4,4\n2024-02,60,3,2,0\n2024-03,70,5,0,0\n", 0, true)]
    public void Rates_and_totals_give_back_their_counts(string text, double per, bool cumulative)
    {
        var file = Read(text, new ReadOptions { Per = per > 0 ? per : null, Cumulative = cumulative });
        Assert.Equal(Expected, Chart(file.Data));
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void Rates_that_give_no_whole_counts_keep_their_total()
    {
        var file = Read("month,sold,1,2,3,4,5\n2024-01,200,2,2,1,2,3\n", new ReadOptions { Per = 1000 });
        Assert.Equal("200: 0 1 0 0 1", Chart(file.Data));
        Assert.Contains("rounded", Assert.Single(file.Warnings));
    }

    [Fact]
    public void Rows_that_never_fall_get_a_warning_and_those_that_do_are_no_totals()
    {
        const string Text = "month,sold,1,2,3,4\n2024-01,50,1,2,2,5\n2024-02,60,2,3,4,\n";
        Assert.Contains("--cumulative", Assert.Single(Read(Text).Warnings));
        var error = Refusal(Text + "2024-03,70,5,4,,\n", new ReadOptions { Cumulative = true });
        Assert.Equal(4, Assert.Single(error.Diagnostics).Place.Line);
        Assert.Contains("falls from 5 to 4", error.Message);
    }

    [Theory]
    [InlineData("2024-01,50,46,46,40\n2024-02,60,58,57,\n2024-03,70,65,,", "units still working")]
    [InlineData("2024-01,50,480,0,700\n2024-02,60,210,95,\n2024-03,70,640,,", "money")]
    public void Cells_that_are_no_returns_are_named_for_what_they_seem(string rows, string cause)
    {
        var text = $"month,sold,1,2,3\n{rows}";
        var refusal = Refusal(text, new ReadOptions { SkipBadRows = true }).Message;
        Assert.Contains(cause, refusal);
        Assert.DoesNotContain("--repairable", refusal);
        Assert.Contains(Read(text, new ReadOptions { Repairable = true }).Warnings, line => line.Contains(cause));
    }

    [Fact]
    public void Fractions_may_be_money() =>
        Assert.Contains("money", Refusal("month,sold,1,2\n2024-01,50,480.25,700.1\n2024-02,60,210.5,").Message);

    [Fact]
    public void A_few_repairs_a_year_are_no_money()
    {
        const string Text = "year,sold,1,2,3\n2021,50,120,90,140\n2022,60,150,110,\n2023,70,160,,";
        Assert.Contains("--repairable", Refusal(Text).Message);
        Assert.Empty(Read(Text, new ReadOptions { Repairable = true }).Warnings);
    }

    [Theory]
    [InlineData("\"Warranty cost by month in service, EUR thousands\"")]
    [InlineData("Paid claims (USD)")]
    [InlineData("Claims in $000")]
    [InlineData("Garantiekosten,2024")]
    public void A_title_of_costs_is_refused(string title) =>
        Assert.Contains("money", Refusal($"{title}\n{Counts}", new ReadOptions { Repairable = true }).Message);

    [Theory]
    [InlineData("Claims over $50")]
    [InlineData("Unit cost,45")]
    [InlineData("Cost per claim: 120")]
    [InlineData("Warranty cost review\nNumber of claims")]
    public void Money_that_is_about_something_else_gets_a_warning(string title)
    {
        var file = Read($"{title}\n{Counts}");
        Assert.Equal(Expected, Chart(file.Data));
        Assert.Contains("money", Assert.Single(file.Warnings));
    }

    [Fact]
    public void An_error_in_a_workbook_is_a_bad_cell()
    {
        var book = Book("A\nmonth,sold,1,2\n2024-01,50,4,#N/A\n2024-02,60,2");
        Assert.Contains("#N/A", Assert.Throws<BadInputException>(() => Read(book)).Message);
    }

    [Fact]
    public void Hidden_and_filtered_rows_are_left_out_and_counted()
    {
        var book = Book("A\nplant,month,sold,1,2\nx,2024-01,50,4,1\n~x,2024-02,60,2\ny,2024-02,9,1");
        Assert.Contains("--hidden", Assert.Single(Read(book).Warnings));
        var file = Read(book, new ReadOptions { Hidden = Hidden.Exclude, Where = ["plant=x"] });
        Assert.Equal("50: 4 1", Chart(file.Data));
        var rows = file.Assembled.Reconciliations[0];
        Assert.Equal((1, 2), (rows.Rows(RowFate.Kept), rows.Rows(RowFate.Filtered)));
    }
}
