using Warrantor.Files;
using static Warrantor.Tests.Reading.ChartSamples;
using static Warrantor.Tests.Reading.Samples;

namespace Warrantor.Tests.Reading;

public class RefusalTests
{
    [Theory]
    [InlineData("sty 2024,lut 2024,mar 2024\nsty 2024,50,4,0,6\nlut 2024,60,0,2,1", "'sty 2024', 'lut 2024';")]
    [InlineData("sty,lut,mar\nsty,50,4,0,6\nlut,60,,2,1\nmar,70,,,5", "'sty', 'lut';")]
    [InlineData("Okres 1,Okres 2,Okres 3\n2024-01,50,4,0,6\n2024-02,60,2,1,\n2024-03,70,5,,", "'Okres 3';")]
    public void Periods_in_an_unknown_language_are_named(string chart, string headers)
    {
        ReadOptions[] tries = [new(), new() { Column = ["shipped=Sprzedaż"] }];
        foreach (var options in tries)
        {
            var message = Refusal($"Miesiąc,Sprzedaż,{chart}", options).Message;
            Assert.Contains(headers, message);
            Assert.Contains("WARRANTOR_WORDS", message);
        }
    }

    [Fact]
    public void Units_still_at_risk_are_named_and_the_advice_works()
    {
        const string Text =
            "Build month,MIS,Units,Claims\n2024-01,1,50,4\n2024-01,2,46,1\n2024-02,1,60,2\n2024-01,3,45,6\n"
            + "2024-02,2,58,1";
        Assert.Contains("'Units' falls within a cohort", Refusal(Text).Message);
        var mended = Text.Replace("46", "50").Replace("45", "50").Replace("58", "60");
        Assert.Equal("50: 4 1 6; 60: 2 1", Chart(Read(mended).Data));
    }

    [Fact]
    public void Numbered_periods_are_not_called_dates() =>
        Assert.EndsWith("--column time=HEADER", Refusal("instance,period,demand\na,1,69\na,2,29\na,3,36").Message);

    [Theory]
    [InlineData("serial,claim date,status\nA,2024-01-01,Paid", "claims", "sales")]
    [InlineData("serial,claim date,closed\nA,2024-01-01,2024-01-09\nB,2024-01-02,", "claims", "sales")]
    [InlineData("serial,build date,sale date\nA,2024-01-01,2024-02-01", "sales", "claims")]
    public void Half_of_a_pair_is_told_only_that(string text, string has, string lacks) =>
        Assert.EndsWith(
            $"this looks like {has} alone, which need the file of {lacks} too: give both files",
            Refusal(text).Message
        );

    [Fact]
    public void A_date_that_some_units_lack_may_be_their_claim() =>
        Assert.EndsWith(
            "--column sold=sold --column claimed=Zwrot",
            Refusal("serial,sold,Zwrot\nA,2024-01-01,2024-03-05\nB,2024-01-02,").Message
        );
}
