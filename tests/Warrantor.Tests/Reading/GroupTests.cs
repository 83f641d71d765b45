using Warrantor.Files;
using Warrantor.Fitting;
using static Warrantor.Tests.Reading.Samples;

namespace Warrantor.Tests.Reading;

public class GroupTests
{
    private const string Log =
        "unit,time,event,part,plant,cost\nA,2,1,pump,x,10\nA,3,1,seal,x,1\nA,5,1,pump,x,30\nA,9,0,,x,\n"
        + "B,4,1,seal,y,3\nB,8,0,,y,\nC,8,0,,y,\n";

    [Theory]
    [InlineData("built", "2024-01 2024-02")]
    [InlineData("Sold", "2024-03")]
    public void A_column_of_days_groups_by_month(string by, string months)
    {
        const string Units =
            "serial,built,sold,claimed\nA,2024-01-05,2024-03-01,2024-06-01\nB,2024-01-20,2024-03-02,\n"
            + "C,2024-02-03,2024-03-09,2024-07-11\n";
        var file = Read(Units, new ReadOptions { By = by });
        Assert.Equal(months.Split(' '), file.Data.Groups.Select(group => group.Name));
    }

    [Theory]
    [InlineData(
        "time,failed,g\n1,1,b\n2,0,b\n3,0,a\n4,1,\n",
        "(blank): 4x1 / a: 3+x1 / b: 1x1 2+x1",
        "divides them into 3 groups"
    )]
    [InlineData(
        "time,failed,g\n1,1,a\n1,1,b\n2,1,b\n3,0,\n",
        "a: 1x1 1+x1 2+x1 3+x1 / b: 1x1 2x1 1+x1 3+x1",
        "are suspensions"
    )]
    [InlineData(
        "time,failed,g\n1,1,a\n2,1,b\n3,0,Censored\n",
        "a: 1x1 2+x1 3+x1 / b: 2x1 1+x1 3+x1",
        "are suspensions"
    )]
    [InlineData(
        "lower,upper,entry,g\n1,2,1,a\n3,4,0,b\n5,,0,\n",
        "a: 1-2x1 3+x1 5+x1 1>x1 / b: 3-4x1 1+x1 5+x1 1>x1",
        "known to work"
    )]
    public void A_life_table_is_divided_or_has_competing_modes(string text, string expected, string howRead)
    {
        var file = Read(text, new ReadOptions { By = "G" });
        Assert.Equal(expected, Groups(file, Lives));
        Assert.Equal(Lives(Read(text).Data), Lives(file.Data));
        Assert.Contains(file.HowRead, sentence => sentence.Contains(howRead, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("mode", "a: 1x1 2+x1 / b: 2x1 1+x1")]
    [InlineData("model", "a: 1x1 / b: 2x1")]
    public void Where_every_unit_failed_the_header_decides_with_a_warning(string name, string expected)
    {
        var file = Read($"time,failed,{name}\n1,1,a\n2,1,b\n", new ReadOptions { By = name });
        Assert.Equal(expected, Groups(file, Lives));
        Assert.Contains("only its header", Assert.Single(file.Warnings));
    }

    [Theory]
    [InlineData("part", "pump: 2 5|9; |8; |8 / seal: 3|9; 4|8; |8", 20)]
    [InlineData("plant", "x: 2 3 5|9 / y: 4|8; |8", 41.0 / 3)]
    public void A_repair_log_is_divided_or_has_competing_modes(string by, string expected, double firstMeanCost)
    {
        var file = Read(Log, new ReadOptions { By = by });
        Assert.Equal(expected, Groups(file, data => Histories(file with { Data = data })));
        Assert.Equal((Histories(Read(Log)), 4), (Histories(file), file.Data.Costs!.Claims));
        Assert.Equal(firstMeanCost, file.Data.Groups[0].Data.Costs!.Mean, 1e-12);
    }

    [Fact]
    public void First_failures_make_a_life_table_of_a_repair_log()
    {
        var file = Read(Log, new ReadOptions { FirstFailure = true, By = "part" });
        Assert.Equal(("2x1 4x1 8+x1", 6.5), (Lives(file.Data), file.Data.Costs!.Mean));
        Assert.Equal("pump: 2x1 8+x2 / seal: 3x1 4x1 8+x1", Groups(file, Lives));
    }

    [Fact]
    public void What_cannot_be_grouped_is_refused()
    {
        Assert.Contains(
            "--by: there is no column 'site' to group by; the columns are 'unit', 'time'",
            Refusal(Log, new ReadOptions { By = "site" }).Message
        );
        Assert.Contains("same unit", Refusal(Log + "C,1,1,seal,x,1\n", new ReadOptions { By = "plant" }).Message);
        var modes =
            "time,failed,mode\n1,0,\n" + string.Concat(Enumerable.Range(1, 11_000).Select(i => $"{i},1,m{i}\n"));
        Assert.Contains(
            "limit of 200 million",
            Assert.ThrowsAny<Exception>(() => Read(modes, new ReadOptions { By = "mode" })).Message
        );
    }

    [Theory]
    [InlineData("shock_absorber.csv", "mode", "mode1: 7/38 / mode2: 4/38")]
    [InlineData("heat_exchanger.csv", "plant", "plant1: 5/100 / plant2: 5/100 / plant3: 1/100")]
    public void Public_groups_have_their_published_counts(string name, string by, string expected) =>
        Assert.Equal(
            expected,
            Groups(Read(File.ReadAllBytes(Folders.FieldData(name)), new ReadOptions { By = by }), data =>
                $"{data.Failures}/{data.Units}"
            )
        );

    private static string Groups(FieldDataFile file, Func<FieldData, string> describe) =>
        string.Join(" / ", file.Data.Groups.Select(group => $"{group.Name}: {describe(group.Data)}"));
}
