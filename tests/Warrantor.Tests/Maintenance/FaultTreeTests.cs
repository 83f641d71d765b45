namespace Warrantor.Tests.Maintenance;

public sealed class FaultTreeTests : IDisposable
{
    private const string Scenario = """
        version: 1
        kind: maintain
        time_unit: day
        mission: {duration: 10}
        goal: {budget: 100}
        structure: tree.xml

        """;

    // It fails if two of a, b and c do, or if a and d do.
    private const string Tree = """
        <?xml version="1.0"?>
        <opsa-mef>
          <define-fault-tree name="cooling">
            <define-gate name="top"><label>No flow</label>
              <or><gate name="pumps"/><and><event name="a"/><basic-event name="d"/></and><house-event name="off"/></or>
            </define-gate>
            <define-gate name="pumps">
              <atleast min="2"><basic-event name="a"/><basic-event name="b"/><basic-event name="c"/></atleast>
            </define-gate>
          </define-fault-tree>
          <model-data>
            <define-basic-event name="a"><float value="0.1"/></define-basic-event>
            <define-basic-event name="b">
              <exponential><parameter name="rate"/><system-mission-time/></exponential>
            </define-basic-event>
            <define-basic-event name="c">
              <Weibull><int value="480"/><int value="2"/><int value="0"/><system-mission-time/></Weibull>
            </define-basic-event>
            <define-basic-event name="d">
              <mul><float value="0.5"/><uniform-deviate><int value="0"/><float value="0.8"/></uniform-deviate></mul>
            </define-basic-event>
            <define-parameter name="rate" unit="years-1"><float value="8.76"/></define-parameter>
            <define-house-event name="off"><constant value="false"/></define-house-event>
          </model-data>
        </opsa-mef>
        """;

    private static readonly double B = 1 - Math.Exp(-0.24);
    private static readonly double C = 1 - Math.Exp(-0.25);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_top_event_has_its_closed_form()
    {
        var result = Run(Tree).Json;
        Close.Relative(Top(a: 0.1), result.Number("plan.unreliability"), 1e-12);
        Assert.Contains("converted to days", result.Warnings(), StringComparison.Ordinal);
        Assert.Contains("at its mean", result.Warnings(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_listed_component_stands_for_its_event_and_can_be_repaired()
    {
        const string Listed = """
            components:
              - {name: a, state: 1, lifetime: {distribution: exponential, scale: 200},
                 actions: [{from: 1, to: 2, cost: 60, age_factor: 0}]}
            """;
        var result = Run(Tree, Listed).Json;
        Assert.Equal(60, result.Number("plan.cost"));
        Close.Relative(Top(a: 1 - Math.Exp(-0.05)), result.Number("plan.unreliability"), 1e-12);
    }

    [Fact]
    public void A_house_event_that_is_true_has_happened() =>
        Assert.Equal(0, Run(Changed("false", "true")).Json.Number("plan.reliability"));

    [Fact]
    public void One_of_several_top_gates_must_be_named()
    {
        var tree = Changed("<gate name=\"pumps\"/>", "");
        Run(tree).Refuses(2, "tree.xml:7", "structure: tree.xml#top");
        var result = Run(tree, options: "--set structure=tree.xml#top").Json;
        Close.Relative(0.1 * 0.2, result.Number("plan.unreliability"), 1e-12);
    }

    [Fact]
    public void Private_names_stay_in_their_own_tree()
    {
        const string Trees = """
            <opsa-mef>
              <define-fault-tree name="both">
                <define-gate name="top"><and><gate name="left.out"/><gate name="right.out"/></and></define-gate>
              </define-fault-tree>
              <define-fault-tree name="left">
                <define-gate name="out" role="private"><basic-event name="x"/></define-gate>
                <define-basic-event name="x" role="private"><float value="0.1"/></define-basic-event>
              </define-fault-tree>
              <define-fault-tree name="right">
                <define-gate name="out" role="private"><basic-event name="x"/></define-gate>
                <define-basic-event name="x" role="private"><float value="0.3"/></define-basic-event>
              </define-fault-tree>
            </opsa-mef>
            """;
        Close.Relative(0.03, Run(Trees).Json.Number("plan.unreliability"), 1e-12);
    }

    [Theory]
    [InlineData("</atleast>", "</or>", "tree.xml:8", "XML is damaged")]
    [InlineData("</opsa-mef>", "", "tree.xml:25", "XML is damaged")]
    [InlineData("opsa-mef>", "html>", "tree.xml:2", "no Open-PSA file")]
    [InlineData("and>", "xor>", "tree.xml:5", "<xor>")]
    [InlineData("min=\"2\"", "min=\"4\"", "tree.xml:8", "from 1 to its 3 inputs")]
    [InlineData("<event name=\"a\"/>", "<event name=\"z\"/>", "tree.xml:5", "'z' is not defined")]
    [InlineData("<basic-event name=\"c\"/>", "<gate name=\"top\"/>", "tree.xml:8", "cycle")]
    [InlineData("0.1", "1.5", "tree.xml:12", "from 0 to 1")]
    [InlineData("0.1", "0,1", "tree.xml:12", "must be a number")]
    [InlineData("8.76", "-1", "tree.xml:13", "above 0")]
    [InlineData("<float value=\"8.76\"/>", "<parameter name=\"rate\"/>", "tree.xml:22", "defined by each other")]
    [InlineData("define-basic-event name=\"d\"", "define-basic-event name=\"a\"", "tree.xml:19", "on line 12")]
    [InlineData("<model-data>", "<define-CCF-group name=\"g\"/><model-data>", "tree.xml:11", "common cause")]
    [InlineData("<label>No flow", "<label>&outside;", "tree.xml:4", "XML is damaged")]
    public void Damage_is_refused_at_its_line(string sound, string damaged, string place, string cause) =>
        Run(Changed(sound, damaged)).Refuses(2, place, cause);

    private static double Top(double a) => (a * (1 - ((1 - B) * (1 - C) * (1 - 0.2)))) + ((1 - a) * B * C);

    private static string Changed(string from, string to) => Tree.Replace(from, to, StringComparison.Ordinal);

    private Outcome Run(string tree, string components = "", string options = "")
    {
        scratch.Write("tree.xml", tree);
        return scratch.Run($"maintain {scratch.Write("system.yaml", Scenario + components)} --json {options}");
    }
}
