using Warrantor.Files.Scenarios;
using Warrantor.Workbench.Yaml;

namespace Warrantor.Tests.Workbench;

public sealed class YamlEditorTests
{
    [Theory]
    [InlineData("# top\na: 1   # one\nb: 2\n", "{a: 15, b: 2}", "# top\na: 15   # one\nb: 2\n")]
    [InlineData("a: {x: 1, y: 2} # one\n", "{a: {y: 2, z: 3}}", "a: {y: 2, z: 3} # one\n")]
    [InlineData("a: 1 # one\n# two\nb: 2\n", "{b: 2}", "# two\nb: 2\n")]
    [InlineData("a: # one\n  x: 1 # x\nb: 2", "{a: {x: 1, y: [2]}, b: 2}", "a: # one\n  x: 1 # x\n  y: [2]\nb: 2")]
    [InlineData("a: 1 # one\n", "{a: {min: 1, max: 2}}", "a: {min: 1, max: 2} # one\n")]
    [InlineData("a:\nb: 2 # two\n", "{a: 1, b: 2}", "a: 1\nb: 2 # two\n")]
    [InlineData("a:\n  x: 1\nb: 2 # two\n", "{a: {}, b: 2}", "a: {}\nb: 2 # two\n")]
    [InlineData("a:\n- p # 1\n- q # 2\n- r # 3\n", "{a: [p, r]}", "a:\n- p # 1\n- r # 3\n")]
    [InlineData("a:\n  - x: 1\n    y: 2 # y\n", "{a: [{y: 2}, {}]}", "a:\n  - y: 2 # y\n  - {}\n")]
    [InlineData("a: &p {x: 1} # one\nb: *p\n", "{a: {x: 2}, b: {x: 1}}", "a: &p {x: 2} # one\nb: {x: 1}\n")]
    [InlineData(
        "a: &p {x: 1} # one\nb: *p\nc: *p\n",
        "{a: {x: 1}, b: {x: 2}, c: {x: 1}}",
        "a: &p {x: 1} # one\nb: {x: 2}\nc: *p\n"
    )]
    [InlineData("a: &p {x: 1}\nb: *p # two\n", "{b: {x: 1}}", "b: {x: 1} # two\n")]
    [InlineData(
        "a: &p {x: 1, y: 1}\nb:\n  <<: *p # as a\n",
        "{a: {x: 1, y: 1}, b: {x: 1, y: 2}}",
        "a: &p {x: 1, y: 1}\nb:\n  <<: *p # as a\n  y: 2\n"
    )]
    [InlineData("# 🙂\na: b # one\n", "{a: 'x: #1, \"é\"'}", "# 🙂\na: \"x: #1, \\\"é\\\"\" # one\n")]
    [InlineData("a: b\n", "{a: 'null'}", "a: \"null\"\n")]
    public void An_edit_leaves_the_rest_of_the_text_alone(string text, string wanted, string expected) =>
        Assert.Equal((expected, true), YamlEditor.Rewrite(text, Read(wanted)));

    [Fact]
    public void Text_that_cannot_be_edited_in_place_is_written_afresh_and_says_so() =>
        Assert.Equal(
            ("# top\na: [{x: 1, y: 2}]\n", false),
            YamlEditor.Rewrite("# top\na: [x: 1] # lost\n", Read("a: [{x: 1, y: 2}]"))
        );

    [Fact]
    public void Any_one_value_of_any_example_changes_alone_and_every_comment_stays() =>
        Assert.All(Directory.GetFiles(Tool.Examples, "*.yaml"), file =>
        {
            var text = File.ReadAllText(file);
            var root = Read(text);
            foreach (var (path, _) in root.Leaves())
            {
                var wanted = Override.Parse($"{path}=7.25").ApplyTo(root);

                var edited = YamlEditor.Rewrite(text, wanted).Text;

                Assert.Equal(Values(wanted), Values(Read(edited)));
                Assert.Equal(Comments(text), Comments(edited));
            }
        });

    private static MapNode Read(string text) => (MapNode)YamlReader.Read(text, line => new("", line), []);

    private static IEnumerable<string> Values(MapNode root) =>
        root.Leaves().Select(leaf => $"{leaf.Path}={leaf.Value.Text}");

    private static IEnumerable<string> Comments(string text) =>
        text.Split('\n').SelectMany(line => line.Split('#', 2).Skip(1));
}
