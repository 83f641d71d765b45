using Warrantor.Files;
using static Warrantor.Tests.Reading.ChartSamples;

namespace Warrantor.Tests.Reading;

public class PivotChartTests
{
    private const string Expected = "50: 4 0 6; 60: 2 1; 70: 5";

    private const string Sales = "2023-12=50 2024-01=60 2024-02=70";
    private const string Plain = "Row Labels,2023-12,2024-01,2024-02\n2023-12,4,,6\n2024-01,,2,1\n2024-02,,,5";

    [Theory]
    [InlineData(
        "Count of Claim,Column Labels\nRow Labels,Dec-23,Jan-24,Feb-24,(blank),Grand Total\n"
            + "Dec-23,4,,6,,10\nJan-24,,2,1,,3\nFeb-24,,,5,,5\n(blank),,,,,\nGrand Total,4,2,12,,18"
    )]
    [InlineData(
        "Count of Claim,Column Labels\n,2023,2023 Total,2024,,2024 Total,Grand Total\n"
            + "Row Labels,Dec,,Jan,Feb,,\n2023,4,4,,6,6,10\nDec,4,4,,6,6,10\n2024,,,2,6,8,8\n"
            + "Jan,,,2,1,3,3\nFeb,,,,5,5,5\nGrand Total,4,4,2,12,14,18"
    )]
    [InlineData(
        "Anzahl von Fall,Spaltenbeschriftungen\n,2023,2024,,Gesamtergebnis\n,Qrtl4,Qrtl1,,\n"
            + "Zeilenbeschriftungen,Dez,Jan,Feb,\n2023,,,,\nQrtl4,4,,6,10\nDez,4,,6,10\n2024,,,,\n"
            + "Qrtl1,,2,6,8\nJan,,2,1,3\nFeb,,,5,5\nGesamtergebnis,4,2,12,18"
    )]
    [InlineData(
        "Nombre de Dossier,,Années,Mois\n,,2023,2024,,Total général\n"
            + "Années,Mois de vente,déc,janv,févr,\n2023,déc,4,,6,10\nTotal 2023,,4,,6,10\n"
            + "2024,janv,,2,1,3\n,févr,,,5,5\nTotal 2024,,,2,6,8\nTotal général,,4,2,12,18"
    )]
    [InlineData(
        "计数项:索赔,列标签\n,2023年,2024年,,总计\n行标签,12月,1月,2月,\n2023年,4,,6,10\n12月,4,,6,10\n2024年,,2,6,8\n"
            + "1月,,2,1,3\n2月,,,5,5\n总计,4,2,12,18"
    )]
    [InlineData("Status,Paid\nCost centre,(All)\n\nCount of Cost,Column Labels\n" + Plain)]
    [InlineData("Claim month,2023-12,2024-01,2024-02\n2023-12,4,,\n2024-01,,2,\n2024-02,6,1,5")]
    [InlineData("Count of claims,Months in service\nRow Labels,0,1,2\n2023-12,4,,6\n2024-01,2,1,\n2024-02,5,,")]
    [InlineData("MIS,2023-12,2024-01,2024-02\n1,4,2,5\n2,,1,\n3,6,,")]
    [InlineData(
        "Part,Sold,2023-12,2024-01,2024-02\nfan,2023-12,3,,6\n,2024-02,,,5\npump,2023-12,1,,\n" + ",2024-01,,2,1"
    )]
    public void Pivot_tables_give_the_chart(string text)
    {
        var file = WithSales(Sales, new ReadOptions(), text);
        Assert.Equal(Expected, Chart(file.Data));
        Assert.Equal(new DateOnly(2024, 2, 29), file.AsOf);
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("2023-12-05=20 2023-12-31=30 2024-01-01=60 2024-02-15=70", Plain, Expected)]
    [InlineData("2023-11=9 2023-12=50 2024-01=60 2024-02=70", Plain, "9: 0 0 0 0; 50: 4 0 6; 60: 2 1; 70: 5")]
    [InlineData("2023-12=50 2024-01=60 2024-02=70 2024-03=9", Plain, "50: 4 0 6 0; 60: 2 1 0; 70: 5 0; 9: 0")]
    [InlineData(
        "2023-12=50 2024-01=60 2024-02=70",
        "Row Labels,2023-12,2024-02\n2023-12,4,6\n2024-02,,5",
        "50: 4 0 6; 60: 0 0; 70: 5"
    )]
    [InlineData(
        "2023-12=50 2024-01=60 2024-02=70",
        "Row Labels,2024-01,2024-02\n2023-12,1,6\n2024-01,2,",
        "50: 0 1 6; 60: 2 0; 70: 0"
    )]
    [InlineData(
        "2024-01=20 2024-03=30 2024-04=60",
        "Row Labels,2024Q1,2024Q2\n2024Q1,4,1\n2024Q2,,2",
        "50: 4 1; 60: 2"
    )]
    [InlineData("2024-01=50 2024-02=60 2024-03=70", "Row Labels,Jan,Feb,Mar\nJan,4,,6\nFeb,,2,1\nMar,,,5", Expected)]
    public void Sales_give_the_units_and_fill_in_what_a_pivot_leaves_out(string sales, string text, string expected) =>
        Assert.Equal(expected, Chart(WithSales(sales, new ReadOptions(), text).Data));

    [Theory]
    [InlineData(
        "2023-12=50 2024-01=60 2024-02=70",
        "Sum of Cost,Column Labels\nRow Labels,2023-12,2024-01,2024-02\n2023-12,4,,6\n2024-01,,2,1\n" + "2024-02,,,5",
        "money"
    )]
    [InlineData(
        "2023-12=50 2024-01=60 2024-02=70",
        "Summe von Betrag\nRow Labels,2023-12,2024-01,2024-02\n2023-12,4,,6\n2024-01,,2,1\n" + "2024-02,,,5",
        "money"
    )]
    [InlineData(
        "2023-12=50 2024-01=60 2024-02=70",
        "Average of Hours\nRow Labels,2023-12,2024-01,2024-02\n2023-12,4,,6\n2024-01,,2,1\n" + "2024-02,,,5",
        "averages"
    )]
    [InlineData(
        "2023-12=50 2024-01=60 2024-02=70",
        "Row Labels,2023-12,2024-01,2024-02\n2023-12,$4,,6\n2024-01,,2,1\n2024-02,,,5",
        "money"
    )]
    [InlineData("2023Q4=50 2024Q1=130", Plain, "span several")]
    [InlineData("2023-12=50 2024-01=60", Plain, "no units shipped")]
    [InlineData(
        "2023-12=50 2024-01=60 2024-02=70",
        "Row Labels,2023-12,2024-01,2024-02\n2023-12,4,,6\n2024-01,,2,1\n2024-02,,,5\n(blank),,3,",
        "'(blank)'"
    )]
    [InlineData("2023-12=50 2024-01=60 2024-02=70", "Row Labels,Jan,Feb\nJan,4,1\nFeb,,2", "no years")]
    [InlineData(
        "2023-12=50 2024-01=60 2024-02=70",
        "Row Labels,2023-12,2024-01,2024-02\n2023,4,,6\n2024,,2,6\nJan,,2,1\nFeb,,,5",
        "expand it"
    )]
    public void A_pivot_that_cannot_be_read_is_refused_with_the_cause(string sales, string text, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<BadInputException>(() => WithSales(sales, new ReadOptions(), text)).Message
        );

    [Fact]
    public void Several_pivots_share_the_sales()
    {
        const string More = "Row Labels,2024-02,2024-03\n2023-12,1,\n2024-02,,3";
        var file = WithSales(Sales, new ReadOptions { By = "sold" }, Plain, More);
        Assert.Equal(["2023-12 50: 4 0 7 0", "2024-01 60: 2 1 0", "2024-02 70: 5 3"], Groups(file.Data));
    }

    [Fact]
    public void The_end_of_the_data_may_be_given()
    {
        var file = WithSales(Sales + " 2024-05=9", new ReadOptions { AsOf = "2024-03-31" }, Plain);
        Assert.Equal("50: 4 0 6 0; 60: 2 1 0; 70: 5 0", Chart(file.Data));
        Assert.Contains("9 units", Assert.Single(file.Warnings));
    }

    [Fact]
    public void A_damaged_pivot_is_read_or_refused_and_never_crashes()
    {
        var random = new Random(3);
        string[] cells =
        [
            "",
            "0",
            "7",
            "999999",
            "Total",
            "2024-03-05",
            "2099",
            "1402/01",
            "2024Q2",
            "Mar",
            "age 2",
            "x",
        ];
        for (var trial = 0; trial < 3000; trial++)
        {
            var rows = Plain.Split('\n').Select(line => line.Split(',')).ToList();
            for (var change = random.Next(5); change >= 0; change--)
            {
                rows[random.Next(4)][random.Next(4)] = cells[random.Next(cells.Length)];
            }

            var text = string.Join('\n', rows.Select(row => string.Join(',', row)));
            var options = new ReadOptions { SkipBadRows = true };
            var error = Record.Exception(() =>
                Recognise(text) is { LacksShipments: true } ? WithSales(Sales, options, text) : null
            );
            Assert.True(error is null or BadInputException, $"{text}\n{error}");
        }
    }
}
