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

    public void Dispose() => scratch.Dispose();
}
