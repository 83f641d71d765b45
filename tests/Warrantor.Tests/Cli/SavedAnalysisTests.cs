using static Warrantor.Tests.Support.MonthlyExports;

namespace Warrantor.Tests.Cli;

public sealed class SavedAnalysisTests : IDisposable
{
    private const string Roles =
        "--column serial=Z1 --column built=Z2 --column sold=Z3 --column serial=K1 --column claimed=K2 "
        + "--column reported=K3 --column part=K4 --column cost=K5 --where K6!=ABG";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("inspect", "")]
    [InlineData("fit", "--at 6,12 --model power-law")]
    [InlineData("forecast", "--discount-rate 5%/year --cover 36 --currency €")]
    [InlineData("monitor", "--false-alarms 0.01")]
    [InlineData("review", "--warranty 24 --skip-bad-rows")]
    public void An_analysis_gives_the_same_answer_from_another_folder(string study, string options)
    {
        Directory.CreateDirectory(scratch.PathOf("kept"));
        var first = scratch.Run($"{study} --json --save kept/a.yaml {Roles} {options}", Coded(scratch, December));
        Assert.Equal(0, first.Exit);
        Assert.Contains(
            $"kind: {study}\nfiles: [../one-{December}.csv, ",
            File.ReadAllText(scratch.PathOf("kept/a.yaml"))
        );
        Assert.Equal(
            first.Output.Replace($"{scratch.Folder}/", ""),
            Tool.Run(scratch.PathOf("kept"), $"{study} a.yaml --json").Output.Replace("../", "")
        );
    }

    [Fact]
    public void Newer_files_replace_the_stored_ones_and_their_last_day()
    {
        scratch.Run($"forecast --save a.yaml --as-of {November} --warranty 24 {Roles}", Coded(scratch, November));
        var files = Coded(scratch, December);
        var review = scratch.Run("review --json --save a.yaml a.yaml", files).Json;

        Assert.Equal(December, (string)review.At("data.as_of")!);
        Assert.Equal(
            scratch.Run($"review --json --warranty 24 {Roles}", files).Json.ToJsonString(),
            review.ToJsonString()
        );
        Assert.Equal(December, (string)scratch.Run("inspect a.yaml --json").Json.At("data.as_of")!);
    }

    [Fact]
    public void A_filter_beside_an_analysis_joins_its_own_or_replaces_that_on_the_same_column()
    {
        scratch.Run($"inspect --save a.yaml {Roles}", Coded(scratch, December));
        double Claims(string filter) =>
            scratch.Run($"inspect a.yaml --json --where {filter}").Json.Number("data.claims");
        var onFile = Fleet.Claims.Except(Fleet.ToCome).ToList();
        Assert.Equal(onFile.Count(claim => claim.Part == PartsFleet.Pump), Claims("K4=pump"));
        var ofRejected = scratch.Run("inspect a.yaml --json --where K6=ABG").Json;
        Assert.Equal(onFile.Count, ofRejected.Number("reconciliations.1.rows.filtered"));
    }

    [Fact]
    public void Options_of_another_study_are_named_and_not_used()
    {
        Tool.Run(Tool.Examples, "fit sales.csv claims.csv --at 12 --save", scratch.PathOf("a.yaml"));
        Assert.Contains(
            "are not review's, and were not used: at.",
            scratch.Run("review a.yaml --json").Json.Warnings()
        );
    }

    [Theory]
    [InlineData("version: 1", "version: 2", "a.yaml:1", "reads version 1")]
    [InlineData("kind: review", "kind: plan", "a.yaml:2", "warrantor plan")]
    [InlineData("files: [lives.csv]", "files: []", "a.yaml:3", "must list the data files")]
    [InlineData("files: [lives.csv]", "files: [lost.csv]", "lost.csv", "no such file")]
    [InlineData("cost: 5", "cots: 5", "a.yaml:4", "did you mean 'cost'")]
    [InlineData("cost: 5", "cost: five", "a.yaml:4", "cost: is 'five'")]
    [InlineData("cost: 5", "cover: [36, x]", "a.yaml:4", "cover: is 'x'")]
    [InlineData("cost: 5", "where: [colour=red]", "a.yaml:4", "no column 'colour'")]
    [InlineData("cost: 5", "cost: 5\ncost: 6", "a.yaml:5", "duplicate")]
    public void Damage_is_refused_at_its_line(string sound, string damaged, string place, string cause)
    {
        scratch.Write("lives.csv", "age,status\n3,failed\n7,failed\n12,running\n");
        scratch.Write("a.yaml", "version: 1\nkind: review\nfiles: [lives.csv]\ncost: 5\n".Replace(sound, damaged));
        scratch.Run("review a.yaml").Refuses(2, place, cause);
    }

    [Fact]
    public void An_analysis_is_not_written_over_data() =>
        Tool.Run(Tool.Examples, "fit sales.csv claims.csv --save claims.csv").Refuses(2, "must end in .yaml");
}
