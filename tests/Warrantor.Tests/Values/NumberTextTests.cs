using System.Globalization;
using Warrantor.Files.Values;

namespace Warrantor.Tests.Values;

public class NumberTextTests
{
    private const double No = double.NaN;

    [Theory]
    [InlineData("12", 12, 12)]
    [InlineData("9.197", 9.197, 9197)]
    [InlineData("1,234", 1234, 1.234)]
    [InlineData("-1,234", -1234, -1.234)]
    [InlineData("0,234", No, 0.234)]
    [InlineData("1234.567", 1234.567, No)]
    [InlineData("1,234.5", 1234.5, No)]
    [InlineData("1.234.567,5", No, 1234567.5)]
    [InlineData("1\u202F234,567", No, 1234.567)]
    [InlineData("1'234.5", 1234.5, No)]
    [InlineData("12,34,567", 1234567, No)]
    [InlineData("۱٬۲۳۴٫۵", 1234.5, 1234.5)]
    [InlineData("٩.٥", 9.5, No)]
    [InlineData("9.197E+02", 919.7, No)]
    [InlineData("1,5e-3", No, 0.0015)]
    [InlineData(".5", 0.5, No)]
    [InlineData("$1,200.50", 1200.5, No)]
    [InlineData("12,5 €", No, 12.5)]
    [InlineData("(USD 12)", -12, -12)]
    [InlineData("-$12", -12, -12)]
    [InlineData("1 2", No, No)]
    [InlineData("1.2.2024", No, No)]
    [InlineData("2024-01", No, No)]
    [InlineData("NaN", No, No)]
    [InlineData("1e999", No, No)]
    [InlineData("12%", No, No)]
    [InlineData("-", No, No)]
    [InlineData("", No, No)]
    public void Text_has_a_value_under_each_mark_that_fits_it(string text, double withPoint, double withComma) =>
        Assert.Equal(new NumberText(withPoint, withComma), NumberText.Read(text, money: true));

    [Fact]
    public void Only_money_has_a_currency() => Assert.False(NumberText.Read("$12").IsNumber);

    [Fact]
    public void Decimals_round_as_the_runtime_rounds_them()
    {
        var random = new Random(1);
        for (var i = 0; i < 20_000; i++)
        {
            var text = (random.NextDouble() * Math.Pow(10, random.Next(9))).ToString(
                $"F{random.Next(12)}",
                CultureInfo.InvariantCulture
            );
            var expected = double.Parse(text, CultureInfo.InvariantCulture);
            Assert.Equal(expected, NumberText.Read(text).WithPoint);
            Assert.Equal(expected, NumberText.Read(text.Replace('.', ',')).WithComma);
        }
    }
}
