using System.Text.Json.Nodes;
using Warrantor.Cli;
using Warrantor.Files;

namespace Warrantor.Tests.Cli;

public sealed class OutputFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    public OutputFileTests() =>
        File.Copy(Path.Combine(Tool.Reference, "plan-vacuum-fixed.yaml"), scratch.PathOf("in.json"));

    [Fact]
    public void A_file_holds_what_json_prints() =>
        Assert.True(
            JsonNode.DeepEquals(
                scratch.Run("plan in.json --json --out out.json").Json,
                JsonNode.Parse(File.ReadAllText(scratch.PathOf("out.json")))
            )
        );

    [Fact]
    public void An_input_is_not_overwritten_under_any_name()
    {
        scratch.Run("plan in.json --out ./in.json").Refuses(2, "is an input");
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need privileges on Windows.");
        Directory.CreateSymbolicLink(scratch.PathOf("here"), scratch.Folder);
        scratch.Run("plan in.json --out here/in.json").Refuses(2, "is an input");
    }

    [Theory]
    [InlineData("out.docx", "must end in")]
    [InlineData("missing/out.json", "folder does not exist")]
    public void A_bad_destination_is_refused(string path, string reason) =>
        scratch.Run($"plan in.json --out {path}").Refuses(2, reason);

    [Fact]
    public void A_failed_write_leaves_every_earlier_file_and_no_draft()
    {
        scratch.Write("a.json", "earlier");
        var terminal = new Terminal(Stream.Null, Stream.Null, scratch.Folder, TestContext.Current.CancellationToken);
        Assert.Throws<BadInputException>(() =>
            OutputFiles.Write(
                [
                    new("a.json", stream => stream.WriteByte(1)),
                    new("b.json", _ => throw new IOException("No space left")),
                ],
                terminal,
                overwrite: true
            )
        );
        Assert.Equal("earlier", File.ReadAllText(scratch.PathOf("a.json")));
        Assert.Equal(2, Directory.GetFiles(scratch.Folder).Length);
    }

    [Theory]
    [InlineData("plan in.json --out", "out.json", "600")]
    [InlineData("plan in.json --out", "out.xlsx", "666")]
    [InlineData("inspect lives.csv --save", "out.yaml", "640")]
    public void A_file_that_is_replaced_keeps_its_permissions_and_its_links(string command, string name, string octal)
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Windows has no such permissions.");
            return;
        }

        var mode = (UnixFileMode)Convert.ToInt32(octal, 8);
        var file = scratch.PathOf(scratch.Write(name, "earlier"));
        File.SetUnixFileMode(file, mode);
        var link = File.CreateSymbolicLink(scratch.PathOf($"link-{name}"), name);
        scratch.Write("lives.csv", "time,failed\n1,1\n2,0\n");

        foreach (var destination in (string[])[link.Name, name])
        {
            Assert.Equal(ExitCode.Answer, scratch.Run($"{command} {destination}").Exit);
            Assert.NotEqual("earlier", File.ReadAllText(file));
            Assert.Equal(mode, File.GetUnixFileMode(file));
            Assert.Equal(name, new FileInfo(link.FullName).LinkTarget);
        }
    }

    [Fact]
    public void A_pipe_is_not_replaced_but_an_empty_file_is()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows keeps its pipes apart from files.");
        using (var maker = System.Diagnostics.Process.Start("mkfifo", [scratch.PathOf("pipe.json")]))
        {
            maker.WaitForExit();
        }

        scratch.Run("plan in.json --out pipe.json").Refuses(2, "pipe.json: is a pipe");
        Assert.Equal(ExitCode.Answer, scratch.Run($"plan in.json --out {scratch.Write("empty.json", "")}").Exit);
    }

    [Fact]
    public void A_read_only_file_is_not_replaced()
    {
        var file = new FileInfo(scratch.PathOf(scratch.Write("out.json", "earlier"))) { IsReadOnly = true };
        scratch.Run("plan in.json --out out.json").Refuses(2, "out.json: is read-only");
        file.IsReadOnly = false;
    }

    [Theory]
    [InlineData("out.json")]
    [InlineData("out.json/within")]
    public void A_loop_of_links_is_refused(string target)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need privileges on Windows.");
        File.CreateSymbolicLink(scratch.PathOf("out.json"), target);
        scratch.Run("plan in.json --out out.json").Refuses(2, "out.json: leads through a loop of links");
    }

    public void Dispose() => scratch.Dispose();
}
