using Warrantor.Files;
using Warrantor.Files.Assembly;
using static Warrantor.Tests.Reading.ChartSamples;
using static Warrantor.Tests.Reading.Samples;

namespace Warrantor.Tests.Reading;

public class SeveralChartsTests
{
    private const string Head = "month,sold,2024-01,2024-02\n";
    private const string First = Head + "2024-01,50,4,1\n2024-02,60,,2";
    private const string Second = Head + "2024-01,20,1,0\n2024-02,30,,3";
    private const string Sum = Head + "2024-01,70,5,1\n2024-02,90,,5";

    [Theory]
    [InlineData("Gesamt")]
    [InlineData("Europe")]
    public void Sheets_add_up_without_the_one_that_is_their_sum(string name)
    {
        var file = Read(Book($"{name}\n{Sum}", $"A\n{First}", $"B\n{Second}"), new ReadOptions { By = "sheet" });
        Assert.Equal(["A 50: 4 1; 60: 2", "B 20: 1 0; 30: 3"], Groups(file.Data));
        Assert.Equal((160, 11), (file.Data.Units, file.Data.Failures));
        var rows = file.Assembled.Reconciliations[0];
        Assert.Equal((4, 2), (rows.Rows(RowFate.Kept), rows.Rows(RowFate.SetAside)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1000)]
    public void A_chart_is_no_total_because_its_units_happen_to_add_up(int per)
    {
        var files = TextFiles(
            Head + "2024-01,2000,1,3\n2024-02,4000,,2",
            Head + "2024-01,5000,1,2\n2024-02,4000,,2",
            Head + "2024-01,9000,1,5\n2024-02,6000,,1"
        );
        Assert.Equal(30_000, Read(files, new ReadOptions { Per = per > 0 ? per : null }).Data.Units);
    }

    [Theory]
    [InlineData("2024-01,70,5,1\n2024-02,90,,9")]
    [InlineData("2024-01,75,5,1\n2024-02,85,,5")]
    public void A_chart_that_is_nearly_the_sum_is_refused(string rows) =>
        Assert.Contains(
            "not their sum",
            Assert.Throws<BadInputException>(() => Read(TextFiles(First, Second, Head + rows))).Message
        );

    [Fact]
    public void Cohorts_of_one_period_make_a_group()
    {
        var file = Read(
            TextFiles(First.Replace("sold", "shipped"), Second.Replace("sold", "units")),
            new() { By = "sold" }
        );
        Assert.Equal(["2024-01 50: 4 1; 20: 1 0", "2024-02 60: 2; 30: 3"], Groups(file.Data));
    }

    [Fact]
    public void A_chart_that_ends_sooner_is_observed_only_to_its_end()
    {
        var file = Read(TextFiles(First, "month,sold,2024-03,2024-04\n2024-03,20,1,2\n"));
        Assert.Equal(
            [(4, 2), (3, 1), (2, null)],
            CohortsOf(file.Data).Select(cohort => (cohort.Age, cohort.ObservedTo))
        );
        Assert.Equal(new DateOnly(2024, 4, 30), file.AsOf);
        Assert.Contains("ends on 2024-02-29", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData("Copy\n" + First, "same cohorts")]
    [InlineData("March\nmonth,sold,1,2,3\n2024-01,50,4,1,1\n2024-02,60,2,1\n2024-03,9,1", "same cohorts")]
    [InlineData("Total\n" + Sum, "not their sum")]
    [InlineData("B\nquarter,sold,2024Q1,2024Q2\n2024Q1,9,1,1", "one period for both")]
    public void Charts_that_do_not_add_up_are_refused(string sheet, string cause)
    {
        var book = Book($"A\n{First}", sheet);
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Read(book)).Message);
        Assert.Equal("50: 4 1; 60: 2", Chart(Read(book, new ReadOptions { Sheet = "A" }).Data));
    }
}
