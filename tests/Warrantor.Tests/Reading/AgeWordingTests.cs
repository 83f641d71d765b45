using Warrantor.Files;
using Warrantor.Files.Recognition;
using Warrantor.Files.Recognition.Ages;
using Warrantor.Files.Sources;
using static Warrantor.Tests.Reading.AgeSamples;
using static Warrantor.Tests.Reading.Samples;

namespace Warrantor.Tests.Reading;

/// <summary>Headers, flags and units of age, in other words and languages.</summary>
public class AgeWordingTests
{
    private const string Expected = "5x1 9x1 7+x1";

    [Theory]
    [InlineData("Betriebsstunden;Ausgefallen / 5;ja / 7;nein / 9;ja", TimeUnit.Hour)]
    [InlineData("Laufzeit [h];Zustand / 5;defekt / 7;in Betrieb / 9;ausgefallen", TimeUnit.Hour)]
    [InlineData("Lebensdauer in Tagen;Zensiert / 5;0 / 7;1 / 9;0", TimeUnit.Day)]
    [InlineData("Zeit bis Ausfall;Ergebnis / 5;n.i.O. / 7;i.O. / 9;n.i.O.", null)]
    [InlineData("Alter (Monate);Ausfallfrei / 5;nein / 7;ja / 9;nein", TimeUnit.Month)]
    [InlineData("Durée de vie (heures);État / 5;En panne / 7;En service / 9;HS", TimeUnit.Hour)]
    [InlineData("Temps de fonctionnement;Défaillance / 5;O / 7;N / 9;O", null)]
    [InlineData("Âge en mois;Censuré / 5;non / 7;oui / 9;non", TimeUnit.Month)]
    [InlineData("Horas de uso;Fallo / 5;S / 7;N / 9;S", TimeUnit.Hour)]
    [InlineData("Tiempo hasta el fallo (días);Estado / 5;Averiado / 7;Sin fallo / 9;Averiado", TimeUnit.Day)]
    [InlineData("Ore di funzionamento;Guasto / 5;sì / 7;no / 9;sì", TimeUnit.Hour)]
    [InlineData("Idade (anos);Situação / 5;Falhou / 7;Em operação / 9;Falhou", TimeUnit.Year)]
    [InlineData("Draaiuren;Uitgevallen / 5;ja / 7;nee / 9;ja", TimeUnit.Hour)]
    [InlineData("عمر (ماه),وضعیت / ۵,خراب / ۷,سالم / ۹,خراب", TimeUnit.Month)]
    [InlineData("运行时间（小时）,是否失效 / 5,是 / 7,否 / 9,是", TimeUnit.Hour)]
    [InlineData("寿命,状态 / 5,失效 / 7,未失效 / 9,失效", null)]
    [InlineData("time,failed / 5,T / 7,F / 9,T", null)]
    [InlineData("time,Status (1=failed; 2=censored) / 5,1 / 7,2 / 9,1", null)]
    [InlineData("Year,Hours,Side,Failed / 2021,5,Left,1 / 2021,7,Right,0 / 2022,9,Right,1", TimeUnit.Hour)]
    [InlineData("Age,Failed / 5 days,1 / 7 d,0 / 9days,1", TimeUnit.Day)]
    [InlineData("Alter;Status / 5,0 Std.;F / 7 Std.;S / 9 Stunden;F", TimeUnit.Hour)]
    [InlineData("机龄,状态 / 5个月,故障 / 7个月,正常 / 9个月,故障", TimeUnit.Month)]
    [InlineData("Mileage,Failed / 5 km,1 / 7 km,0 / 9 km,1", null)]
    [InlineData("time,unit,failed / 5,h,1 / 7,h,0 / 9,h,1", TimeUnit.Hour)]
    [InlineData("Hours,Failed,Colour,Plant,Temperature / 5,1,red,2,40 / 7,0,blue,2,60 / 9,1,red,3,60", TimeUnit.Hour)]
    public void A_life_table_is_read_in_any_words(string rows, TimeUnit? unit)
    {
        var file = Table(rows);
        Assert.Equal((Expected, unit), (Lives(file.Data), file.TimeUnit));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("Last seen good,First seen bad / ,4 / 2,4 / 3,")]
    [InlineData("Last OK (h),Found failed (h) / 0,4 / 2,4 / 3,")]
    [InlineData("Failed after,Failed before / 0,4 / 2,4 / 3,")]
    [InlineData("Start time,End time,Frequencies / *,4,1 / 2,4,1 / 3,*,1")]
    [InlineData("Untere Grenze;Obere Grenze;Anzahl / 0;4;1 / 2;4;1 / 3;;1")]
    [InlineData("Zuletzt intakt;Erstmals defekt / 0;4 / 2;4 / 3;")]
    [InlineData("Borne inférieure;Borne supérieure;Effectif / 0;4;1 / 2;4;1 / 3;;1")]
    [InlineData("Desde;Hasta;Frecuencia / 0;4;1 / 2;4;1 / 3;;1")]
    [InlineData("下限,上限,频数 / 0,4,1 / 2,4,1 / 3,,1")]
    public void Bounds_are_read_in_any_words(string rows)
    {
        var file = Table(rows);
        Assert.Equal("0-4x1 2-4x1 3+x1", Lives(file.Data));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("Years,Status,Count / 2,Right,4 / 3,Suspended,1 / 5,Left,2", "0-5x2 2+x4 3+x1")]
    [InlineData("Zyklen;Ausfälle;Durchläufer / 5;2;0 / 9;1;4", "5x2 9x1 9+x4")]
    [InlineData("From,To,Failures,Suspensions / 0,5,2,1 / 5,9,0,4", "0-5x2 5+x1 9+x4")]
    [InlineData("From,To,Failures / 0,5,2 / 5,9,3 / 9,,40", "0-5x2 5-9x3 9+x40")]
    [InlineData("Run time,Failed / 812:30,1 / 900:15:00,0", "812.5x1 900.25+x1")]
    [InlineData("Days,Failed / 36:00,1 / 3,0", "1.5x1 3+x1")]
    [InlineData("Age,Failed / 2 weeks,1 / 3 days,0 / 1 week 2 days,1", "9x1 14x1 3+x1")]
    [InlineData("Age,Unit,Failed / 2,years,1 / 3,months,0", "24x1 3+x1")]
    [InlineData("Months,Failed,Entry (years) / 30,1,2 / 9,0,0", "30x1 9+x1 24>x1")]
    [InlineData("days,failed / 0,1 / 0,0 / 5,1", "5x1 0-1x1 0+x1")]
    [InlineData("months,failed / 0,1 / 2.5,1", "2.5x1 0-0.1x1")]
    [InlineData("1394 / 229 / 1087", "229x1 1087x1 1394x1")]
    public void Other_forms_give_their_ages(string rows, string expected) =>
        Assert.Equal(expected, Lives(Table(rows).Data));

    [Theory]
    [InlineData("days,failed / 0,1 / 5,1", "1 failure at age 0 was taken to have happened by age 1")]
    [InlineData("Age,Failed / 2 weeks,1 / 3 days,0", "Ages in weeks were converted to days")]
    [InlineData("Time,Failed / 08:30,1 / 17:45,0", "times of day")]
    [InlineData("time,failed,Antal / 5,1,12 / 7,0,288 / 9,1,12", "'Antal' (12 on 2 rows, 288 on 1 row)")]
    [InlineData("time,failed,Valid / 5,1,yes / 7,0,yes / 9,1,no", "'Valid' (yes on 2 rows, no on 1 row)")]
    [InlineData("time,failed,Decision / 5,1,Paid / 7,0, / 9,1,Rejected", "--where 'Decision!=Rejected'")]
    [InlineData("time,failed,cycles / 5,1,100 / 7,0,100", "'cycles' (100 on 2 rows)")]
    public void What_was_assumed_or_not_used_is_named(string rows, string warning) =>
        Assert.Contains(warning, Assert.Single(Table(rows).Warnings));

    [Theory]
    [InlineData("Age,Failed / 5 days,1 / 7,0 / 9 days,1", "'7' in 'Age' has no unit")]
    [InlineData("Age,Failed / 5 days,1 / 7 km,0 / 9 days,1", "is in kilometres, which cannot be converted")]
    [InlineData("Age,Failed / 5 days,1 / 7 dagar,0", "'7 dagar' in 'Age' is not a number")]
    [InlineData("Minutes,Failed / 12:30,1", "not a number")]
    [InlineData("Months,Failures,Survivors / 1,2,98 / 2,3,95 / 3,1,94", "as the units that remain do")]
    [InlineData("Hours,Status / 5,Inactive / 7,Active / 9,Active", "'Status' is 'Inactive'")]
    [InlineData("TBF,Failed / 5,1 / 7,1", "--column time=TBF")]
    public void What_is_in_doubt_is_refused(string rows, string cause) => Assert.Contains(cause, Refused(rows));

    [Theory]
    [InlineData("time,status / 5,2 / 7,1 / 9,2", "failed")]
    [InlineData("time,status / 5,1 / 7,2 / 9,1", "censored")]
    [InlineData("time,Censor / 5,2 / 7,1 / 9,2", "failed")]
    public void Codes_of_one_and_two_need_a_word(string rows, string role) =>
        Assert.Equal(Expected, Lives(Table(rows, Following(Refused(rows), role)).Data));

    [Fact]
    public void A_second_code_is_found_beyond_the_sample()
    {
        var rows = "time,status" + string.Concat(Enumerable.Repeat(" / 7,1", 500)) + " / 5,2";
        Assert.Equal("5x1 7+x500", Lives(Table(rows, Following(Refused(rows), "failed")).Data));
    }

    [Theory]
    [InlineData("time,Censor / 5,1 / 7,0 / 9,1", "failed")]
    [InlineData("time,Censor / 5,0 / 7,1 / 9,0", "censored")]
    [InlineData("time,status,Broken / 5,1,1 / 7,1,0 / 9,0,1", "failed")]
    [InlineData("days,km,failed / 1,5,1 / 2,7,0 / 3,9,1", "time")]
    public void A_warnings_advice_gives_the_other_reading(string rows, string role) =>
        Assert.Equal(Expected, Lives(Table(rows, Following(Assert.Single(Table(rows).Warnings), role)).Data));

    [Fact]
    public void A_plainly_reversed_header_stays_reversed_when_it_is_named()
    {
        var file = Table("time,censored / 5,0 / 7,1 / 9,0", new() { Column = ["failed=censored"] });
        Assert.Equal(Expected, Lives(file.Data));
        Assert.Contains("says the reverse of failed", Assert.Single(file.Warnings));
    }

    [Fact]
    public void Columns_named_by_place_need_no_header_and_lose_no_row() =>
        Assert.Equal(Expected, Lives(Table("5,1 / 7,0 / 9,1", new() { Column = ["time=#1", "failed=#2"] }).Data));

    [Theory]
    [InlineData("Serial,Claim date,Mileage,Status / A,2024-01-01,500,Paid / B,2024-02-01,700,Rejected")]
    [InlineData("Serial,Claim date,Mileage,Status / A,2024-01-01,500,Repaired / B,2024-02-01,700,Replaced")]
    [InlineData("VIN;Reparaturdatum;Kilometerstand;Status / A;01.02.2024;500;bezahlt")]
    [InlineData("Start,End,Status / 2024-01-01,2024-05-01,Failed / 2024-01-01,2024-06-01,Running")]
    [InlineData("Start time,Failure time,Status / 2024-01-01,2024-05-01,Failed / 2024-01-01,2024-06-01,Running")]
    [InlineData("Sold,Returned,Hours,Failed / 2024-01-01,2024-05-01,90,1 / 2024-01-01,,,0")]
    [InlineData("Month,Quantity / 1,50 / 2,60")]
    public void Claims_sales_and_dates_are_left_to_their_own_readers(string rows)
    {
        var bytes = new Dictionary<string, byte[]>
        {
            ["file"] = System.Text.Encoding.UTF8.GetBytes(rows.Replace(" / ", "\n")),
        };
        using var file = new TableFile(
            new Samples(bytes),
            "file",
            new(null, null),
            TestContext.Current.CancellationToken
        );
        Assert.Null(AgeTables.Recognise(Sample.Of(file.Grids[0]), new ReadOptions(), new ColumnChoices([])));
    }
}
