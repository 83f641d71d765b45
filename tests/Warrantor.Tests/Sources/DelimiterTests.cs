namespace Warrantor.Tests.Sources;

public class DelimiterTests
{
    [Theory]
    [InlineData(';', "hours;cost\n1,5;2,5\n3,5;4,25\n")]
    [InlineData(';', "Age, days;Cost, EUR\n1,5;2,5\n3,5;4,25\n")]
    [InlineData(';', "1,5;2,5\n3,5;4,25\n")]
    [InlineData(';', "unit; age; cost\nA; 1,5; 2,5\nB; 3,5; 4,25\n")]
    [InlineData(';', "Acme, Inc., 2024\nhours;failed\n12;1\n13;0\nPrinted 1 May, 2024\nby A, B, C\nPage 1, 2\n")]
    [InlineData(';', "Acme,Inc\nhours;failed\n12,5;1\n13,5;0\n")]
    [InlineData(';', "unit;age;parts\nA;12;1,2,3,4\nB;13;5,6,7,8\n")]
    [InlineData(';', "Returns, by month\nmonth;shipped;1;2;3\n2024-01;1,000;3;3;5\n2024-02;1,400;2;4\n2024-03;1,500\n")]
    [InlineData(',', "month,shipped,2024-01,2024-02\n2024-01,100,3,3\n2024-02,140\nSource: sales; returns; other\n")]
    [InlineData(',', "unit,age,parts\nA,12,1;2;3;4\nB,13,5;6;7;8\n")]
    [InlineData(',', "unit,age,note\nA,12,a; 4411; 4412\nB,13,b | c; 1; 2\n")]
    [InlineData(',', "hours,parts\n12,1;4412\n13,1;4413\n")]
    [InlineData(',', "\"a;b;c\",\"d;e\"\n\"1;2;3\",4\n")]
    [InlineData(',', "# a;b;c\n# d;e;f\n# g;h;i\nhours,failed\n12,1\n")]
    [InlineData(',', "hours,failed\n(h)\n12,1\n13,0\n")]
    [InlineData(',', "hours, failed\n12,1\n13,0\n")]
    [InlineData(',', "hours,\tfailed\n12,\t1\n13,\t0\n")]
    [InlineData('\t', "unit\tcost\tnote\nA\t1,234.50\ta, b; c\nB\t2,345.50\td, e; f\n")]
    [InlineData('|', "unit|cost\nA|1,5\nB|2,5\n")]
    [InlineData('\u060C', "سن،خراب\n12،1\n13،0\n")]
    [InlineData('^', "sep=^\na^b,c\n1^2,3\n")]
    [InlineData(';', "\"sep=;\"\na,b;c\n1,2;3\n")]
    public void The_delimiter_comes_from_the_structure(char delimiter, string text) =>
        Assert.Equal(delimiter, Tables.Describe(TableFormats.Utf8(text)).Delimiter);

    [Theory]
    [InlineData("hours\n12\n13\n")]
    [InlineData("hours\n12,5\n13,25\n")]
    [InlineData("Pumps, 2024\nhours\n12,5\n13,25\n")]
    [InlineData("Age, hours\n12,5\n13\n14,5\n")]
    [InlineData("12,5\n13\n14,5\n")]
    [InlineData("hours\n1,234.5\n987.5\n")]
    public void One_column_keeps_its_commas(string text) =>
        Assert.Equal(text.TrimEnd().Split('\n'), Tables.Lines(TableFormats.Utf8(text)));

    [Fact]
    public void An_unclosed_quote_does_not_hand_the_file_to_another_delimiter() =>
        Assert.StartsWith("t:2: a quote", Tables.Refusal(TableFormats.Utf8("age;note\n1,5;\"open\n2,5;x\n3,5;y\n")));
}
