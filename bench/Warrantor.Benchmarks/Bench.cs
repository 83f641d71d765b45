using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace Warrantor.Benchmarks;

/// <summary>The median wall time and the peak memory of a whole command, with what it printed.</summary>
internal sealed record Timing(double Seconds, double Megabytes, string Output)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    public override string ToString() => $"{Seconds:F2} s | {Megabytes:F0} MB";
}

/// <summary>Times whole commands in a scratch folder, and prints Markdown tables. GNU time measures the memory.</summary>
internal sealed class Bench(string tool) : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("warrantor-bench-").FullName;

    public static void Header(params string[] columns)
    {
        Row(columns);
        Row([.. columns.Select(_ => "---")]);
    }

    public static void Row(params object[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public string PathOf(string name) => Path.Combine(Folder, name);

    public void Example(string name) => Tool($"example {name}", repeats: 1);

    public Timing Tool(string arguments, int repeats = 5, string setting = "") =>
        setting.Length == 0
            ? Time(tool, arguments, repeats)
            : Time("env", $"{setting} \"{tool}\" {arguments}", repeats);

    public Timing Time(string program, string arguments, int repeats = 5)
    {
        var runs = Enumerable
            .Range(0, repeats)
            .Select(_ => Once(program, arguments))
            .OrderBy(run => run.Seconds)
            .ToList();
        return runs[repeats / 2] with { Megabytes = runs.Max(run => run.Megabytes) };
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private Timing Once(string program, string arguments)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo("/usr/bin/time", $"-f %M -o memory.txt \"{program}\" {arguments}")
            {
                WorkingDirectory = Folder,
                RedirectStandardOutput = true,
            }
        )!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? new(
                clock.Elapsed.TotalSeconds,
                double.Parse(File.ReadAllText(PathOf("memory.txt")), CultureInfo.InvariantCulture) / 1024,
                output
            )
            : throw new InvalidOperationException($"{program} {arguments} ended with {process.ExitCode}.");
    }
}
