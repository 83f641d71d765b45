using Warrantor.Files;
using Warrantor.Files.Assembly;
using static Warrantor.Tests.Reading.ChartSamples;
using static Warrantor.Tests.Reading.Samples;

namespace Warrantor.Tests.Reading;

public class ChartFormTests
{
    private const string Expected = "50: 4 0 6; 60: 2 1; 70: 5";

    [Theory]
    [InlineData(
        "Ship Month,Units Shipped,Return Month,Returns\n2024-01,50,2024-01,4\n2024-01,50,2024-02,0\n"
            + "2024-01,50,2024-03,6\n2024-02,60,2024-02,2\n2024-02,60,2024-03,1\n2024-03,70,2024-03,5\n"
    )]
    [InlineData(
        "Ship Month,Units Shipped,Return Month,Returns\n2024-01,50,2024-01,4\n2024-01,50,2024-03,6\n"
            + "2024-02,60,2024-02,2\n2024-02,60,2024-03,1\n2024-03,70,2024-03,5\n"
    )]
    [InlineData(
        "Ship Month,Units Shipped,Return Month,Returns\n2024-01,50,2024-01,4\n2024-01,,2024-02,0\n"
            + "2024-01,,2024-03,6\n2024-02,60,2024-02,2\n2024-02,,2024-03,1\n2024-03,70,2024-03,5\n"
    )]
    [InlineData(
        "Cohort,Cohort size,Month,Claims\n2024-01,50,2024-01,4\n,,2024-02,0\n,,2024-03,6\n"
            + "2024-02,60,2024-02,2\n,,2024-03,1\n2024-03,70,2024-03,5\n"
    )]
    [InlineData(
        "Build month,MIS,Claims,Vehicles sold\n2024-01,1,4,50\n2024-01,2,0,50\n2024-01,3,6,50\n"
            + "2024-02,1,2,60\n2024-02,2,1,60\n2024-03,1,5,70\n"
    )]
    [InlineData(
        "sale_month,months_in_service,n_claims,units_sold,cost\n2024-01,0,4,50,425.5\n"
            + "2024-01,1,0,50,025.5\n2024-01,2,6,50,625.5\n2024-02,0,2,60,225.5\n2024-02,1,1,60,125.5\n"
            + "2024-03,0,5,70,525.5\n"
    )]
    [InlineData(
        "sale_month,age,claim_count,units_sold\n2024-01,1,4,50\n2024-01,3,6,50\n2024-02,1,2,60\n"
            + "2024-02,2,1,60\n2024-03,1,5,70\n"
    )]
    [InlineData(
        "Verkaufsmonat;Verkaufte Stückzahl;Reklamationsmonat;Anzahl Reklamationen\n"
            + "01.2024;50;01.2024;4\n01.2024;50;02.2024;0\n01.2024;50;03.2024;6\n02.2024;60;02.2024;2\n"
            + "02.2024;60;03.2024;1\n03.2024;70;03.2024;5\n"
    )]
    [InlineData(
        "Mois de vente;Quantité vendue;Mois de retour;Nombre de retours\n01/2024;50;01/2024;4\n"
            + "01/2024;50;02/2024;0\n01/2024;50;03/2024;6\n02/2024;60;02/2024;2\n02/2024;60;03/2024;1\n"
            + "03/2024;70;03/2024;5\n"
    )]
    [InlineData(
        "Mes de venta,Unidades vendidas,Meses en servicio,Devoluciones\n2024-01,50,1,4\n"
            + "2024-01,50,2,0\n2024-01,50,3,6\n2024-02,60,1,2\n2024-02,60,2,1\n2024-03,70,1,5\n"
    )]
    [InlineData(
        "销售月份,销售数量,索赔月份,索赔数量\n2024年1月,50,2024年1月,4\n2024年1月,50,2024年2月,0\n2024年1月,50,2024年3月,6\n"
            + "2024年2月,60,2024年2月,2\n2024年2月,60,2024年3月,1\n2024年3月,70,2024年3月,5\n"
    )]
    [InlineData(
        "ماه فروش,تعداد فروش,ماه برگشت,تعداد برگشتی\n1402/01,50,1402/01,4\n1402/01,50,1402/02,0\n"
            + "1402/01,50,1402/03,6\n1402/02,60,1402/02,2\n1402/02,60,1402/03,1\n1402/03,70,1402/03,5\n"
    )]
    [InlineData(
        "Ship year,Ship month,Units,MIS,Returns\n2024,1,50,1,4\n2024,1,50,2,0\n2024,1,50,3,6\n"
            + "2024,2,60,1,2\n2024,2,60,2,1\n2024,3,70,1,5\n"
    )]
    [InlineData("Shipped 2024-01,Shipped 2024-02,Shipped 2024-03\n50,60,70\n4,2,5\n0,1,\n6,,\n")]
    [InlineData("Shipped 2024-01,Shipped 2024-02,Shipped 2024-03\n50,60,70\n4,2,5\n0,1,\n6,,\n10,3,5\n")]
    [InlineData(
        "Ship month,2024-01,2024-02,2024-03\nUnits shipped,50,60,70\n2024-01,4,,\n2024-02,0,2,\n" + "2024-03,6,1,5\n"
    )]
    [InlineData(
        "MIS,Jan-24,Feb-24,Mar-24,Total\n1,4,2,5,11\n2,0,1,,1\n3,6,,,6\nTotal,10,3,5,18\n" + "Units sold,50,60,70,180\n"
    )]
    [InlineData("Monat;Jan 24;Feb 24;Mrz 24\nAbsatz;50;60;70\nMonat 1;4;2;5\nMonat 2;0;1;\nMonat 3;6;;\n")]
    [InlineData(",2024-01,2024-02,2024-03\n,50,60,70\nage 1,4,2,5\nage 2,0,1,\nage 3,6,,\n")]
    [InlineData("Mese,Venduti,dic-23,gen-24,feb-24\ndic-23,50,4,0,6\ngen-24,60,,2,1\nfeb-24,70,,,5\n")]
    [InlineData("Maand;Aantal verkocht;mrt;apr;mei\nmrt;50;4;0;6\napr;60;;2;1\nmei;70;;;5\n")]
    [InlineData("Mês;Unidades vendidas;1º mês;2º mês;3º mês\njan/24;50;4;0;6\nfev/24;60;2;1;\nmar/24;70;5;;\n")]
    [InlineData("销售月份,销量,第1个月,第2个月,第3个月\n2024年1月,50,4,0,6\n2024年2月,60,2,1,\n2024年3月,70,5,,\n")]
    [InlineData(
        ",,,2023,2024,\nYear,Month,Shipped,Dec,Jan,Feb\n2023,Dec,50,4,0,6\n2024,Jan,60,,2,1\n" + ",Feb,70,,,5\n"
    )]
    [InlineData("Half,Shipped,2023H1,2023H2,2024H1\n2023H1,50,4,0,6\n2023H2,60,,2,1\n2024H1,70,,,5\n")]
    [InlineData(
        "Woche;Menge;KW 1/2024;KW 2/2024;KW 3/2024\nKW 1/2024;50;4;0;6\nKW 2/2024;60;;2;1\n" + "KW 3/2024;70;;;5\n"
    )]
    public void Every_form_of_a_chart_gives_the_same_cohorts(string text)
    {
        var file = Read(text);
        Assert.Equal(Expected, Chart(file.Data));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("month,quantity\n2024-01,50\n2024-02,60\n")]
    [InlineData("sold,claimed,count\n2024-01,2024-01,2\n2024-01,2024-02,3\n2024-02,2024-02,1\n")]
    [InlineData("Row Labels,Sum of Quantity\n2025,110\nJan,50\nFeb,60\n")]
    [InlineData(
        "module_category,component_category,year/month,number_sale\nM2,P04,2007/8,0\n"
            + "M2,P04,2007/9,5\nM2,P05,2007/9,5\n"
    )]
    [InlineData("year/month(sale),year/month(repair),number_repair\n2004/10,2007/2,1\n2004/10,2006/5,1\n")]
    [InlineData("Model,2024-01,2024-02,2024-03\nA,50,60,70\nB,5,6,7\n")]
    [InlineData("Model,Total units,2024-01,2024-02,2024-03\nA,180,50,60,70\nB,18,5,6,7\n")]
    [InlineData("Model,Quantity,Jan,Feb,Mar\nA,900,50,60,70\nB,800,5,6,7\n")]
    [InlineData("Model,Sales 2024-01,Sales 2024-02\nA,500,600\nB,5,6\nC,7,8\n")]
    [InlineData("No,2024-01,2024-02,2024-03\n1,50,60,70\n2,5,6,7\n")]
    [InlineData(",2024-01,2024-02\nSales,500,600\nReturns,5,6\nStock,7,8\n")]
    [InlineData("Year,Jan,Feb,Mar\n2023,50,60,70\n2024,5,6,\n")]
    [InlineData("Year,1,2,3\n2023,50,60,70\n2024,5,6,\n")]
    [InlineData("Month,2023,2024\nJan,50,60\nFeb,5,6\n")]
    [InlineData("Month,M1,M2,M3\n2024-01,50,60,70\n2024-02,5,6,7\n")]
    [InlineData("Serial,Sale date,Quantity,Claim date,Claims\nA,2024-01,5,2024-02,1\nA,2024-01,5,2024-03,1\n")]
    [InlineData(
        "Sale date,Quantity,Claim date,Claims\n2024-01,5,2024-02,1\n2024-01,7,2024-03,1\n" + "2024-02,9,2024-03,1\n"
    )]
    [InlineData("Sale date,Quantity,Claim date,Claims\n2024-01,1,2024-02,1\n2024-01,1,2024-03,1\n")]
    [InlineData("status,date,qty\nsold,2024-01-05,12\nsold,2024-01-06,3\nshipped,2024-01-07,4\n")]
    [InlineData("From,2024-01,2024-02\nsold,claimed,count\n2024-01,2024-01,2\n2024-01,2024-02,3\n")]
    [InlineData("time,failed,count\n1,1,2\n2,0,3\n")]
    public void Other_tables_are_no_charts(string text) => Assert.Null(Recognise(text));

    [Theory]
    [InlineData("year,units sold,12,24,36\n2021,50,4,0,6\n2022,60,2,1,\n2023,70,5,,\n", 12, 1, Expected)]
    [InlineData("year,units sold,0-12,13-24,25-36\n2021,50,4,0,6\n2022,60,2,1,\n2023,70,5,,\n", 12, 1, Expected)]
    [InlineData("year,units sold,0-11,12-23,24-35\n2021,50,4,0,6\n2022,60,2,1,\n2023,70,5,,\n", 12, 1, Expected)]
    [InlineData(
        "year,units sold,12 Monate,24 Monate,36 Monate\n2021,50,4,0,6\n2022,60,2,1,\n2023,70,5,,\n",
        12,
        1,
        Expected
    )]
    [InlineData("year,units sold,Year 1,Year 2,Year 3\n2021,50,4,0,6\n2022,60,2,1,\n2023,70,5,,\n", 1, 12, Expected)]
    [InlineData("year,units sold,1,2,3\n2021,50,4,0,6\n2022,60,2,1,\n2023,70,5,,\n", 1, 12, Expected)]
    [InlineData("quarter,units sold,3,6,9\n2023Q2,50,4,0,6\n2023Q3,60,2,1,\n2023Q4,70,5,,\n", 3, 1, Expected)]
    [InlineData(
        "quarter,units sold,3 MIS,6 MIS,9 MIS\n2023Q2,50,4,0,6\n2023Q3,60,2,1,\n2023Q4,70,5,,\n",
        3,
        1,
        Expected
    )]
    [InlineData("quarter,units sold,Q1,Q2,Q3\n2023Q2,50,4,0,6\n2023Q3,60,2,1,\n2023Q4,70,5,,\n", 1, 3, Expected)]
    [InlineData("quarter,units sold,Q1,Q2,Q3\n2023-04,50,4,0,6\n2023-07,60,2,1,\n2023-10,70,5,,\n", 1, 3, Expected)]
    [InlineData("quarter,units sold,1,2,3\n2023-04,50,4,0,6\n2023-07,60,2,1,\n2023-10,70,5,,\n", 1, 3, Expected)]
    [InlineData(
        "quarter,units sold,1,2,3\n2023-06-30,50,4,0,6\n2023-09-30,60,2,1,\n2023-12-31,70,5,,\n",
        1,
        3,
        Expected
    )]
    [InlineData(
        "Origin,shipped,2023-06-30,2023-09-30,2023-12-31\n2023-06-30,50,4,0,6\n2023-09-30,60,,2,1\n"
            + "2023-12-31,70,,,5\n",
        1,
        3,
        Expected
    )]
    [InlineData(
        "Origin,shipped,2023-04-01,2023-07-01,2023-10-01\n2023-04-01,50,4,0,6\n2023-07-01,60,,2,1\n"
            + "2023-10-01,70,,,5\n",
        1,
        3,
        Expected
    )]
    [InlineData(
        "Origin,shipped,2021-12-31,2022-12-31,2023-12-31\n2021-12-31,50,4,0,6\n2022-12-31,60,,2,1\n"
            + "2023-12-31,70,,,5\n",
        1,
        12,
        Expected
    )]
    [InlineData(
        "year,sold,0-6,7-12,13-18,19-24,25-30,31-36\n2021,50,4,0,6,1,2,3\n2022,60,2,1,1,1,,\n" + "2023,70,5,2,,,,\n",
        6,
        1,
        "50: 4 0 6 1 2 3; 60: 2 1 1 1; 70: 5 2"
    )]
    [InlineData(
        "year,sold,6,12,18,24,30,36\n2021,50,4,0,6,1,2,3\n2022,60,2,1,1,1,,\n2023,70,5,2,,,,\n",
        6,
        1,
        "50: 4 0 6 1 2 3; 60: 2 1 1 1; 70: 5 2"
    )]
    [InlineData(
        "year,sold,1,2,3,4,5,6\n2021,50,4,0,6,1,2,3\n2022,60,2,1,1,1,,\n2023,70,5,2,,,,\n",
        1,
        6,
        "50: 4 0 6 1 2 3; 60: 2 1 1 1; 70: 5 2"
    )]
    [InlineData(
        "year,sold,2022Q1,2022Q2,2022Q3,2022Q4,2023Q1,2023Q2,2023Q3,2023Q4\n2022,50,4,0,6,1,2,3,1,1\n"
            + "2023,60,,,,,2,1,1,3\n",
        1,
        3,
        "50: 4 0 6 1 2 3 1 1; 60: 2 1 1 3"
    )]
    public void Ages_are_in_the_unit_of_the_columns(string text, int step, double monthsPerAge, string expected)
    {
        var file = Read(text);
        Assert.Equal(expected, Chart(file.Data, step));
        Assert.Equal(monthsPerAge, file.Assembled.MonthsPerAge);
        Assert.Equal(new DateOnly(2023, 12, 31), file.AsOf);
    }

    [Theory]
    [InlineData(
        "month,sold,1 MIS,3 MIS,6 MIS,12 MIS\n2024-01,50,4,0,6,1\n2024-02,60,2,1,1,\n" + "2024-03,70,5,1,,\n",
        "every period a column"
    )]
    [InlineData(
        "month,sold,1,2,3,6\n2024-01,50,4,0,6,1\n2024-02,60,2,1,1,\n2024-03,70,5,1,,\n",
        "every period a column"
    )]
    [InlineData(
        "month,sold,3,6,9,12\n2024-01,50,4,0,6,1\n2024-02,60,2,1,1,\n2024-03,70,5,1,,\n",
        "one period for both"
    )]
    [InlineData(
        "month,sold,1 month,2 months,1 year,2 years\n2024-01,50,4,0,6,1\n2024-02,60,2,1,1,\n" + "2024-03,70,5,1,,\n",
        "different units"
    )]
    [InlineData("year,units sold,0,12,24\n2021,50,4,0,6\n2022,60,2,1,\n2023,70,5,,\n", "every period a column")]
    [InlineData("year,units sold,4,8,12\n2021,50,4,0,6\n2022,60,2,1,\n2023,70,5,,\n", "unit cannot be told")]
    [InlineData(
        "cohort,sold,mis,claims\n2023,50,1,4\n2023,50,3,2\n2023,50,6,1\n2023,50,12,1\n",
        "every period a column"
    )]
    [InlineData("month,Units sold (000s),1,2\n2024-01,50,4,1\n2024-02,60,2,\n", "in thousands")]
    [InlineData("MIS,2024-01,2024-02\nsold,50,60\n1,4,2\n2,1,\n3+,1,\n", "no single period")]
    [InlineData("Sold 2024-01,Sold 2024-02,Sold 2024-03\n50,lots,70\n4,2,5\n0,1,\n", "'lots'")]
    [InlineData("Row Labels,Jan-24,Feb-24\nJan-24,4,1\nFeb-24,,2\n", "file of sales")]
    [InlineData("Månad,Sålda,2024-01,2024-02\n2024-01,50,4,1\n2024-02,60,,2\n", "--column 'shipped=Sålda'")]
    public void What_cannot_be_read_is_refused_with_the_cause(string text, string cause) =>
        Assert.Contains(cause, Refusal(text).Message);

    [Fact]
    public void Parts_share_the_units_that_models_divide()
    {
        const string Text =
            "model,part,ship month,units,mis,claims\nA,fan,2024-01,50,1,4\nA,fan,2024-01,50,2,1\n"
            + "A,pump,2024-01,50,1,2\nB,fan,2024-01,60,1,3\nB,pump,2024-01,60,2,5\n";
        Assert.Equal("50: 6 1; 60: 3 5", Chart(Read(Text).Data));
        Assert.Equal(["A 50: 6 1", "B 60: 3 5"], Groups(Read(Text, new ReadOptions { By = "model" }).Data));
        var parts = Read(Text, new ReadOptions { By = "part" }).Data.Groups;
        Assert.Equal([(110L, 8L), (110L, 7L)], parts.Select(part => (part.Data.Units, part.Data.Failures)));
        Assert.Equal("60: 3 5", Chart(Read(Text, new ReadOptions { Where = ["model=B"] }).Data));
    }

    [Theory]
    [InlineData(500, 3)]
    [InlineData(3, 500)]
    public void A_transposed_chart_may_be_larger_than_the_sample(int cohorts, int ages)
    {
        string Row(string label, Func<int, string> cell) =>
            $"{label},{string.Join(',', Enumerable.Range(0, cohorts).Select(cell))}\n";
        var periods = Math.Max(cohorts, ages);
        var returns = Enumerable.Range(1, ages).Select(age => Row($"age {age}", at => at + age <= periods ? "1" : ""));
        var text =
            Row("month", at => $"{1980 + (at / 12)}-{(at % 12) + 1:00}")
            + Row("shipped", _ => "1000")
            + string.Concat(returns);
        var data = Read(text).Data;
        Assert.Equal((1000L * cohorts, 1497L), (data.Units, data.Failures));
    }

    [Fact]
    public void A_bad_cell_of_a_transposed_chart_spoils_its_cohort()
    {
        const string Text = "MIS,2024-01,2024-02,2024-03\nsold,50,60,70\n1,4,2,5\n2,0,#REF!,\n3,6,,\n";
        Assert.Equal(4, Assert.Single(Refusal(Text).Diagnostics).Place.Line);
        var file = Read(Text, new ReadOptions { SkipBadRows = true });
        Assert.Equal("50: 4 0 6; 70: 5", Chart(file.Data));
        var rows = file.Assembled.Reconciliations[0];
        Assert.Equal((2, 1), (rows.Rows(RowFate.Kept), rows.Rows(RowFate.Bad)));
    }
}
