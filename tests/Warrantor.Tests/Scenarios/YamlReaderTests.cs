using Warrantor.Files.Scenarios;
using Warrantor.Workbench.Yaml;

namespace Warrantor.Tests.Scenarios;

/// <summary>Where YAML 1.2, and so JSON, differs from YAML 1.1.</summary>
public sealed class YamlReaderTests
{
    [Theory]
    [InlineData("0x1", 1.0)]
    [InlineData("0xfF", 255.0)]
    [InlineData("0o17", 15.0)]
    [InlineData("017", 17.0)]
    [InlineData("+.5e1", 5.0)]
    [InlineData("0x", null)]
    [InlineData("0o8", null)]
    [InlineData("-0x1", null)]
    [InlineData("0b1", null)]
    [InlineData("0x8000000000000000", null)]
    public void Numbers_are_those_of_the_core_schema(string written, double? number) =>
        Assert.Equal(number, ((ScalarNode)Read($"a: {written}").Child("a")!.Value).Number);

    [Fact]
    public void Any_key_takes_a_number_in_another_base()
    {
        const string Command = "price price.yaml --json";
        Assert.Equal(
            Tool.Run(Tool.Examples, Command).Json.ToJsonString(),
            Tool.Run(Tool.Examples, $"{Command} --set version=0x1 --set units=0xFA0 --set warranty.length=0o3")
                .Json.ToJsonString()
        );
    }

    [Theory]
    [InlineData(0x85)]
    [InlineData(0x2028)]
    [InlineData(0x2029)]
    public void Only_a_line_feed_or_a_return_ends_a_line(int code)
    {
        var mark = (char)code;
        var text = $"# one{mark}two: [\na: x{mark}y\nb: \"x {mark} y\"\nc: 1 # {mark}three\n";
        var root = Read(text);

        Assert.Equal(["a", "b", "c"], root.Entries.Select(entry => entry.Key));
        Assert.Equal($"x{mark}y", root.Text("a"));
        Assert.Equal($"x {mark} y", root.Text("b"));
        Assert.Equal(4, root.Locate("c").Line);

        var edited = text.Replace("c: 1", "c: 2");
        Assert.Equal((edited, true), YamlEditor.Rewrite(text, Read(edited)));
    }

    [Theory]
    [InlineData("%YAML 1.2\n---\na: b\n...\n", "b")]
    [InlineData("""{"a":"b\/c"}""", "b/c")]
    [InlineData("""{"a": "\ud83d\ude00"}""", "😀")]
    [InlineData("a:\tb\t# c\n", "b")]
    public void Other_forms_of_version_1_2_are_read(string text, string value) =>
        Assert.Equal(value, Read(text).Text("a"));

    private static MapNode Read(string text) => (MapNode)YamlReader.Read(text, line => new("s.yaml", line), []);
}
