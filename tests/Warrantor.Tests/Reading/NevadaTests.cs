using Warrantor.Files;
using Warrantor.Files.Values;
using static Warrantor.Tests.Reading.ChartSamples;
using static Warrantor.Tests.Reading.Samples;

namespace Warrantor.Tests.Reading;

public class NevadaTests
{
    private const string Head = "month,shipped,2024-02,2024-03,2024-04\n";
    private const string Rows = "2024-01,50,4,0,6\n2024-02,60,,2,1\n2024-03,70,,,5\n";
    private const string Expected = "50: 4 0 6; 60: 2 1; 70: 5";

    [Theory]
    [InlineData(Head + Rows)]
    [InlineData("month,shipped,2024-01,2024-02,2024-03\n" + Rows)]
    [InlineData(
        "month,shipped,2024-01,2024-02,2024-03,2024-04\n2024-01,50,,4,0,6\n2024-02,60,,,2,1\n2024-03,70,,,,5\n"
    )]
    [InlineData(Head + "2024-01,50,4,0,6\n2024-02,60,0,2,1\n2024-03,70,0,0,5\n")]
    [InlineData(Head + "2024-03,70,-,-,5\n2024-02,60,-,2,1\n2024-01,50,4,-,6\n")]
    [InlineData("Product,Widget,Region,EU,Owner,Bob\n\n" + Head + Rows)]
    [InlineData("From,2024-01,To,2024-03\n" + Head + Rows)]
    [InlineData(Head + Rows + "Total,180,4,2,12\n")]
    [InlineData(Head + Rows + ",180,4,2,12\n")]
    [InlineData(Head + Rows + ",,4,2,12\n")]
    [InlineData(Head + "All,180,4,2,12\n" + Rows)]
    [InlineData(Head + "2024-01,50,4,0,6,10\n2024-02,60,,2,1,3\n2024-03,70,,,5,5\n,180,4,2,12,18\n")]
    [InlineData(
        "Sales\n\n;Units sold;Feb-24;Mar-24;Apr-24;Total\n"
            + "Jan-24;50;4;0;6;10\nFeb-24;60;;2;1;3\nMar-24;70;;;5;5\nTotal returns;;4;2;12;18\n"
    )]
    [InlineData("Month,Shipped,Returns,,\n,,2024-02,2024-03,2024-04\n" + Rows)]
    [InlineData(
        "month,shipped,Returns 2024-04,Returns 2024-03,Returns 2024-02\n"
            + "2024-01,50,6,0,4\n2024-02,60,1,2,\n2024-03,70,5,,\n"
    )]
    [InlineData("ماه,فروش,۱۴۰۲/۱۲,۱۴۰۳/۰۱,۱۴۰۳/۰۲\n۱۴۰۲/۱۱,۵۰,۴,۰,۶\n۱۴۰۲/۱۲,۶۰,,۲,۱\n۱۴۰۳/۰۱,۷۰,,,۵\n")]
    [InlineData("month,shipped,45323,45352,45383\n45292,50,4,0,6\n45323,60,,2,1\n45352,70,,,5\n")]
    [InlineData(
        "month,shipped,29/02/2024,31/03/2024,30/04/2024\n31/01/2024,50,4,0,6\n29/02/2024,60,,2,1\n31/03/2024,70,,,5\n"
    )]
    [InlineData("month,shipped,Dec,Jan,Feb\nNov,50,4,0,6\nDec,60,,2,1\nJan,70,,,5\n")]
    [InlineData("week,shipped,2024-W52,2025-W01,2025-W02\n2024-W51,50,4,0,6\n2024-W52,60,,2,1\n2025-W01,70,,,5\n")]
    [InlineData("period,shipped,1,2,3\n1,50,4,0,6\n2,60,,2,1\n3,70,,,5\n")]
    [InlineData("period,shipped,2,3,4\n1,50,4,0,6\n2,60,0,2,1\n3,70,0,0,5\n")]
    [InlineData("month,shipped,1,2,3\n2024-01,50,4,0,6\n2024-02,60,2,1,\n2024-03,70,5,,\n")]
    [InlineData("month,shipped,MIS 0,MIS 1,MIS 2,MIS 3\n2024-03,70,5\n2024-02,60,2,1\n2024-01,50,4,0,6\n")]
    [InlineData("Months,Shipped,Month 1,Month 2,Month 3,Failures\n1,50,4,,6,10\n2,60,2,1,,3\n3,70,5,,,5\n")]
    public void Charts_as_people_keep_them_give_the_clean_result(string text)
    {
        var file = Read(text);
        Assert.Equal((Layout.Nevada, Expected), (file.Layout, Chart(file.Data)));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData(Head + Rows + "2024-04,80,,,\n", Expected + "; 80: ")]
    [InlineData(
        "month,shipped,1,2,3\n2024-01,50,4,0,6\n2024-02,60,2,1,\n2024-03,70,5,,\n2024-04,80,,,\n",
        Expected + "; 80: "
    )]
    [InlineData(Head + "2024-01,50,4,,\n2024-02,60,,2\n2024-03,70,,,5\n", "50: 4 0 0; 60: 2 0; 70: 5")]
    [InlineData("month,shipped,1,2,3\n2024-01,50,4\n2024-02,60,2\n2024-03,70,5\n", "50: 4 0 0; 60: 2 0; 70: 5")]
    [InlineData(Head + "2024-01,50,4,0,6\n2024-03,70,,,5\n", "50: 4 0 6; 70: 5")]
    [InlineData("month,shipped,1,2,3\n2024-01,50,4,,6\n2024-03,70,5,,\n", "50: 4 0 6; 70: 5")]
    public void Cohorts_are_as_old_as_their_periods_say(string text, string expected) =>
        Assert.Equal(expected, Chart(Read(text).Data));

    [Theory]
    [InlineData(
        "month,shipped,1,2,3\n2024-01,50,4,0,6\n2024-02,60,2,1,0\n2024-03,70,5,0,0\n",
        Expected,
        "past the diagonal"
    )]
    [InlineData("period,shipped,1,2,3\n1,50,4,0,6\n2,60,0,2,1\n3,70,0,0,5\n", Expected, "periods of the calendar")]
    [InlineData("shipped,m1,m2,m3\n70,5,,\n60,2,1,\n50,4,0,6\n180,11,1,6\n", Expected, "newest first")]
    [InlineData("month,shipped,2024-02,2024-03,2024-04,2024-05\n" + Rows, Expected, "1 empty column")]
    [InlineData(
        "month,shipped,2024-02,2024-04\n2024-01,50,4,6\n2024-02,60,,1\n",
        "50: 4 0 6; 60: 0 1",
        "skip 1 period"
    )]
    public void A_reading_that_may_be_wrong_comes_with_a_warning(string text, string expected, string warning)
    {
        var file = Read(text);
        Assert.Equal(expected, Chart(file.Data));
        Assert.Contains(warning, Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData("2024-03,4,,,5", "more than the 4 units")]
    [InlineData("2024-03,70,,,5", "same as line 4")]
    [InlineData("2024-03,9,1,,", "before the cohort's first period")]
    [InlineData("2024-03,9,,,0.5", "whole number")]
    [InlineData("2024-03,,,,1", "no units shipped")]
    [InlineData("2023-06,9,1,1,1", "older than the first column")]
    [InlineData("2024-09,9,,,", "--future-sales")]
    [InlineData(",181,4,2,12", "not the sum")]
    public void A_bad_row_is_named_or_skipped_and_counted(string row, string cause)
    {
        var problem = Assert.Single(Refusal(Head + Rows + row).Diagnostics);
        Assert.Equal(new Place("log", 5), problem.Place);
        Assert.Contains(cause, problem.Message);

        var file = Read(Head + Rows + row, new ReadOptions { SkipBadRows = true });
        Assert.Equal((Expected, 1), (Chart(file.Data), file.SkippedRows));
    }

    [Theory]
    [InlineData("period,shipped,1,2,3\n1,50,4,,6\n2,60,,2,\n3,70,,,\n", "fit both")]
    [InlineData("period,shipped,1,2,3,4,5,6\n1,50,4,1,1,0,0,0\n2,60,2,1,1,0,0,0\n", "--as-of")]
    [InlineData("month,shipped,01/02/2024,01/03/2024\n01/01/2024,50,4,1\n01/02/2024,60,,2\n", "--date-order")]
    [InlineData("month,shipped,3,6,9\n2024-01,50,4,5,6\n2024-02,60,4,5,\n", "every period a column")]
    [InlineData("year,shipped,2024-02,2024-03\n2023,50,4,5\n", "one length")]
    [InlineData("month,shipped,2024-02,Feb-24\n2024-01,50,4,5\n", "same period")]
    [InlineData(Head + "2024-01,50,4,0,6,7\n", "no header")]
    [InlineData("month,shipped,2024-02,2O24-03,2024-04\n2024-01,50,4,1,6\n", "among the returns")]
    [InlineData(Head, "no rows")]
    public void An_ambiguous_chart_is_refused_with_the_reason(string text, string cause) =>
        Assert.Contains(cause, Refusal(text).Message);

    [Fact]
    public void Options_settle_the_ages_the_dates_and_the_end()
    {
        Assert.Equal([new(0, 1, 4), new(2, 3, 6)], CohortsOf(Read(Head + Rows).Data)[0].Claims);
        Assert.Equal(
            [new(1, 1, 4), new(3, 3, 6)],
            CohortsOf(Read(Head + Rows, new ReadOptions { ExactAges = true }).Data)[0].Claims
        );
        Assert.Equal(
            Claims.ClaimPattern.Counts,
            Read(Head + "2024-01,2,4,0,6\n", new ReadOptions { Repairable = true }).Data.ByAge().Pattern
        );
        Assert.Equal(
            "50: 4 1 0; 60: 2 0",
            Chart(
                Read(
                    "month,shipped,1,2,3,4\n2024-01,50,4,1,0,0\n2024-02,60,2,0,0,0\n",
                    new ReadOptions { AsOf = "2024-03-31" }
                ).Data
            )
        );
        Assert.Equal(
            new DateOnly(2024, 3, 31),
            Read(
                "month,shipped,01/02/2024,01/03/2024\n01/01/2024,50,4,1\n",
                new ReadOptions { DateOrder = DateOrder.Dmy }
            ).AsOf
        );
    }

    [Theory]
    [InlineData(Head + Rows, TimeUnit.Month, "2024-04-30")]
    [InlineData("month,shipped,1,2\n2024-01,50,4,1\n2024-02,60,2,\n", TimeUnit.Month, "2024-02-29")]
    [InlineData("month,shipped,1,2\n2024-01,50,4,1\n2024-02,60,,2\n", TimeUnit.Month, "2024-02-29")]
    [InlineData("year,shipped,2022,2023\n2022,50,4,1\n2023,60,,2\n", TimeUnit.Year, "2023-12-31")]
    [InlineData("quarter,shipped,2024Q1,2024Q2\n2024Q1,50,4,1\n", null, "2024-06-30")]
    [InlineData("month,shipped,1402/12\n1402/11,50,4\n", TimeUnit.Month, "2024-03-19")]
    public void Dates_tell_the_unit_and_the_last_day(string text, TimeUnit? unit, string asOf) =>
        Assert.Equal((unit, asOf), (Read(text).TimeUnit, $"{Read(text).AsOf:yyyy-MM-dd}"));

    [Fact]
    public void Groups_divide_the_cohorts()
    {
        var file = Read(
            "plant,month,shipped,1,2\nx,2024-01,50,4,1\nx,2024-02,60,2,\ny,2024-02,9,1,\n",
            new ReadOptions { By = "plant" }
        );
        Assert.Equal(
            ["x 50: 4 1; 60: 2", "y 9: 1"],
            file.Data.Groups.Select(group => $"{group.Name} {Chart(group.Data)}")
        );
    }

    [Fact]
    public void Random_charts_are_read_rightly_or_with_a_word_of_doubt()
    {
        var random = new Random(1);
        var right = 0;
        for (var trial = 0; trial < 1000; trial++)
        {
            var (text, expected) = RandomChart(random);
            FieldDataFile? file = null;
            Assert.True(Record.Exception(() => file = Read(text)) is null or BadInputException, text);
            var isRight = file is not null && Chart(file.Data) == expected;
            Assert.True(isRight || file is null || file.Warnings.Count > 0, text);
            right += isRight ? 1 : 0;
        }

        Assert.InRange(right, 930, 1000);
    }

    [Fact]
    public void A_damaged_chart_is_read_or_refused_and_never_crashes()
    {
        var random = new Random(2);
        string[] charts =
        [
            Head + Rows,
            "period,shipped,1,2,3\n1,50,4,0,6\n2,60,2,1,\n3,70,5,,\n",
            "month,shipped,Dec,Jan\nNov,50,4,0\nDec,60,,2\n",
            "year,shipped,6,12,18,24\n2023,50,4,0,6,1\n2024,60,2,1,,\n",
            "age,2024-01,2024-02\nshipped,50,60\n1,4,2\n2,1,\n",
            "cohort,shipped,mis,returns\n2024-01,50,1,4\n2024-01,50,2,1\n2024-02,60,1,2\n",
        ];
        string[] cells =
        [
            "",
            "0",
            "7",
            "999999",
            "Total",
            "2024-03",
            "2024-03-05",
            "2099",
            "1402/01",
            "2024Q2",
            "Mar",
            "age 2",
            "x",
            "\n",
        ];
        for (var trial = 0; trial < 5000; trial++)
        {
            var parts = charts[trial % charts.Length].Replace("\n", ",\n,", StringComparison.Ordinal).Split(',');
            for (var change = random.Next(4); change >= 0; change--)
            {
                parts[random.Next(2, parts.Length)] = cells[random.Next(cells.Length)];
            }

            var text = string.Join(',', parts).Replace(",\n,", "\n", StringComparison.Ordinal);
            var error = Record.Exception(() =>
                Read(
                    text,
                    new ReadOptions
                    {
                        SkipBadRows = true,
                        Cumulative = random.Next(5) == 0,
                        Per = random.Next(5) == 0 ? 100 : null,
                        AsOf = random.Next(4) == 0 ? cells[random.Next(cells.Length)] : null,
                    }
                )
            );
            Assert.True(error is null or BadInputException, $"{text}\n{error}");
        }
    }

    [Theory]
    [InlineData("nevada_reliasoft.csv", 390, 21, new[] { 3.0, 2, 1 })]
    [InlineData("heat_exchanger_nevada.csv", 300, 11, new[] { 3.0, 2, 1 })]
    public void Public_charts_have_their_published_counts(string name, int units, int failures, double[] ages)
    {
        var file = Read(File.ReadAllBytes(Folders.FieldData(name)));
        Assert.Equal((units, failures), (file.Data.Units, file.Data.Failures));
        Assert.Equal(ages, CohortsOf(file.Data).Select(cohort => cohort.Age));
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void A_cohort_older_than_the_last_column_keeps_its_age() =>
        Assert.Equal(
            [(4, 2), (3, 2), (2, null), (1, null)],
            CohortsOf(
                    Read(
                        "month,shipped,age 1,age 2\n2024-01,90,1,2\n2024-02,90,2,1\n2024-03,90,1,3\n2024-04,90,2,\n"
                    ).Data
                )
                .Select(cohort => (cohort.Age, cohort.ObservedTo))
        );

    private static (string Text, string Expected) RandomChart(Random random)
    {
        var size = random.Next(2, 9);
        var byAge = random.Next(2) == 0;
        var dated = random.Next(2) == 0;
        var lag = random.Next(2);
        var most = random.Next(2, 9);
        var (zero, outside) = new[] { ("0", ""), ("", ""), ("0", "0"), ("0", "-") }[random.Next(4)];
        var counts = Enumerable
            .Range(0, size)
            .Select(row => Enumerable.Range(row, size - row).Select(_ => random.Next(most)).ToList())
            .ToList();
        string Label(int period) => dated ? $"2024-{period + 1:00}" : $"{period + 1}";
        string Line(List<int> cells, int row)
        {
            var written = cells.Select(count => count == 0 ? zero : $"{count}");
            var rest = Enumerable.Repeat(outside, row);
            var all = byAge ? written.Concat(rest) : rest.Concat(written);
            return $"{Label(row)},{100 + row},{string.Join(',', all)}\n";
        }

        var heads = Enumerable.Range(0, size).Select(column => byAge ? $"{column + 1}" : Label(column + lag));
        return (
            $"period,shipped,{string.Join(',', heads)}\n{string.Concat(counts.Select(Line))}",
            string.Join("; ", counts.Select((cells, row) => $"{100 + row}: {string.Join(' ', cells)}"))
        );
    }
}
