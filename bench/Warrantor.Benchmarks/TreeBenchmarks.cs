using System.Xml.Linq;

namespace Warrantor.Benchmarks;

/// <summary>Large fault trees with shared events, beside SCRAM. Both read the same Open-PSA file.</summary>
internal static class TreeBenchmarks
{
    private const double SharedLeaves = 0.4;
    private const double VotingGates = 0.1;
    private const string Scram = "scram --bdd --probability true -l 1 tree.xml";

    // In seconds. On some of these trees SCRAM goes on for many minutes.
    private const int LongestWait = 10;
    private const int TimedOut = 124;

    private const string Scenario = """
        version: 1
        kind: maintain
        mission: {duration: 1}
        goal: {budget: 0}
        structure: tree.xml
        components: events.csv
        """;

    private static readonly (int Events, int Reach)[] Trees =
    [
        (300, 40),
        (1000, 14),
        (2500, 8),
        (5000, 6),
        (5000, 9),
        (2000, 20),
        (5000, 18),
    ];

    public static void AgainstScram(Bench bench)
    {
        File.WriteAllText(bench.PathOf("tree.yaml"), Scenario);
        Bench.Header("Events", "Shared within", "SCRAM: time", "Memory", "`maintain`: time", "Memory", "Times SCRAM's");
        foreach (var (events, reach) in Trees)
        {
            Write(bench, events, reach);
            var own = bench.Tool("maintain tree.yaml --json", repeats: 3);
            var scram = bench.Time("sh", $"-c \"timeout {LongestWait} {Scram} || [ $? = {TimedOut} ]\"", repeats: 1);
            if (scram.Seconds < LongestWait)
            {
                RequireAgreement(scram, own);
                Bench.Row($"{events:N0}", reach, scram, own, $"{own.Seconds / scram.Seconds:F1}");
            }
            else
            {
                Bench.Row($"{events:N0}", reach, $"over {LongestWait} s", "", own, "");
            }
        }
    }

    // SCRAM prints six digits.
    private static void RequireAgreement(Timing scram, Timing own)
    {
        var products = XDocument.Parse(scram.Output).Descendants("sum-of-products").Single();
        var theirs = (double)products.Attribute("probability")!;
        var ours = (double)own.Json["plan"]!["unreliability"]!;
        if (Math.Abs((ours / theirs) - 1) > 1e-5)
        {
            throw new InvalidOperationException($"SCRAM gives {theirs}, and maintain {ours}.");
        }
    }

    private static void Write(Bench bench, int events, int reach)
    {
        var random = new Random(events + reach);
        var gates = Gates(Leaves(events, reach, random), random);
        double[] chances = [.. Enumerable.Range(0, events).Select(_ => 0.01 + (0.19 * random.NextDouble()))];
        var definitions = chances.Select(
            (chance, at) =>
                Named("define-basic-event", $"e{at}", new XElement("float", new XAttribute("value", chance)))
        );
        var tree = Named("define-fault-tree", "tree", gates);
        new XElement("opsa-mef", tree, new XElement("model-data", definitions)).Save(bench.PathOf("tree.xml"));

        var rows = chances.Select((chance, at) => $"e{at},working,0,exponential,{-1 / Math.Log(1 - chance):R}");
        File.WriteAllLines(bench.PathOf("events.csv"), rows.Prepend("name,state,age,distribution,scale"));
    }

    // Each is a new event, or else one of the latest few again.
    private static List<string> Leaves(int events, int reach, Random random)
    {
        var leaves = new List<string>();
        for (var next = 0; next < events; )
        {
            var isShared = next > 0 && random.NextDouble() < SharedLeaves;
            leaves.Add($"e{(isShared ? Math.Max(0, next - 1 - random.Next(reach)) : next++)}");
        }

        return leaves;
    }

    // Layers of "or" and "and" in turn, each gate over two to four neighbours.
    private static List<XElement> Gates(List<string> layer, Random random)
    {
        var gates = new List<XElement>();
        for (var height = 0; layer.Count > 1; height++)
        {
            var above = new List<string>();
            for (var at = 0; at < layer.Count; )
            {
                var width = random.Next(2, 5);
                string[] inputs = [.. layer.Skip(at).Take(width).Distinct()];
                at += width;
                above.Add(inputs is [var only] ? only : $"g{gates.Count}");
                if (inputs.Length > 1)
                {
                    gates.Add(Named("define-gate", above[^1], Formula(inputs, height, random)));
                }
            }

            layer = above;
        }

        return gates;
    }

    private static XElement Formula(string[] inputs, int height, Random random)
    {
        var arguments = inputs.Select(name => Named(name[0] == 'g' ? "gate" : "basic-event", name));
        return inputs.Length > 2 && random.NextDouble() < VotingGates
            ? new XElement("atleast", new XAttribute("min", 2), arguments)
            : new XElement(height % 2 == 0 ? "or" : "and", arguments);
    }

    private static XElement Named(string tag, string name, object? content = null) =>
        new(tag, new XAttribute("name", name), content);
}
