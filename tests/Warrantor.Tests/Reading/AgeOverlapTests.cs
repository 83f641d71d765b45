using static Warrantor.Tests.Reading.AgeSamples;
using static Warrantor.Tests.Reading.Samples;

namespace Warrantor.Tests.Reading;

/// <summary>Stacked tables of ages that hold the same units.</summary>
public class AgeOverlapTests
{
    private static readonly string[] Rows = [.. Enumerable.Range(1, 40).Select(row => $"{17 * row},{row % 2}")];

    private static string Whole => Of(Rows);

    public static TheoryData<string, string> Views =>
        new()
        {
            { Whole, "copy" },
            { Of(Rows.Reverse()), "copy" },
            { Of(Rows.Where(row => row.EndsWith(",1", StringComparison.Ordinal))), "extract" },
            { Of(Rows.Take(10)), "extract" },
            { "status,count,time / F,20,340 / S,20,357", "summary" },
        };

    [Theory]
    [MemberData(nameof(Views))]
    public void A_view_of_another_table_is_left_out_whichever_comes_first(string view, string kind)
    {
        foreach (var file in new[] { Stacked([Whole, view]), Stacked([view, Whole]) })
        {
            Assert.Equal(Lives(Table(Whole).Data), Lives(file.Data));
            Assert.Contains(kind, Assert.Single(file.Warnings));
        }
    }

    [Fact]
    public void The_sum_of_the_others_is_left_out()
    {
        var file = Stacked([Of(Rows[..25]), Whole, Of(Rows[25..])]);
        Assert.Equal(Lives(Table(Whole).Data), Lives(file.Data));
        Assert.StartsWith("file2 was left out", Assert.Single(file.Warnings));
    }

    [Fact]
    public void A_copy_of_a_repair_log_doubles_no_repair()
    {
        const string Log = "unit,time,event / A,1,1 / A,2,1 / A,9,0 / B,3,1 / B,4,1 / B,5,1 / B,8,0 / C,6,1 / C,7,0";
        Assert.Equal("1 2|9; 3 4 5|8; 6|7", Histories(Stacked([Log, Log])));
    }

    [Fact]
    public void An_older_export_is_read_with_a_warning() =>
        Assert.Contains("count twice", Assert.Single(Stacked([Whole, Of([.. Rows[..30], "5,0"])]).Warnings));

    [Fact]
    public void Coarse_ages_that_could_match_by_chance_are_all_kept()
    {
        var file = Stacked([
            "time,failed,count / 1,1,9 / 2,1,8 / 3,0,90",
            "time,failed,count / 1,1,2 / 2,1,3 / 3,0,20",
        ]);
        Assert.Equal("1x11 2x11 3+x110", Lives(file.Data));
        Assert.Contains("both were read", Assert.Single(file.Warnings));
    }

    [Fact]
    public void Other_units_are_stacked_in_silence()
    {
        static string Named(string prefix) =>
            "serial,time,failed / " + string.Join(" / ", Rows.Select((row, at) => $"{prefix}{at},{row}"));

        Assert.Empty(Stacked([Of(Rows[..25]), Of(Rows[25..])]).Warnings);
        Assert.Empty(Stacked([Named("A"), Named("B")]).Warnings);
    }

    private static string Of(IEnumerable<string> rows) => "time,failed / " + string.Join(" / ", rows);
}
