using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace Warrantor.Benchmarks;

/// <summary>The median wall time and the peak memory of a whole command, with what it printed.</summary>
internal sealed record Timing(double Seconds, double Megabytes, string Output)
{
    /// <summary>User and system time, on all cores.</summary>
    public double ProcessorSeconds { get; init; }

    public JsonNode Json => JsonNode.Parse(Output)!;

    public override string ToString() => $"{Seconds:F2} s | {Megabytes:F0} MB";
}

/// <summary>
/// Times whole commands in a scratch folder, and prints Markdown tables. GNU time measures the memory.
/// </summary>
internal sealed class Bench(string tool, string? otherTool) : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("warrantor-bench-").FullName;

    /// <summary>This build, and then any other to compare it with.</summary>
    public IReadOnlyList<string> Tools { get; } = otherTool is null ? [tool] : [tool, otherTool];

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
            ? Time(Tools[0], arguments, repeats)
            : Time("env", $"{setting} \"{Tools[0]}\" {arguments}", repeats);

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
            new ProcessStartInfo("/usr/bin/time", $"-f %M,%U,%S -o usage.txt \"{program}\" {arguments}")
            {
                WorkingDirectory = Folder,
                RedirectStandardOutput = true,
            }
        )!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        var seconds = clock.Elapsed.TotalSeconds;
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{program} {arguments} ended with {process.ExitCode}.");
        }

        var usage = Array.ConvertAll(File.ReadAllText(PathOf("usage.txt")).Split(','), figure =>
            double.Parse(figure, CultureInfo.InvariantCulture)
        );
        return new(seconds, Megabytes: usage[0] / 1024, output) { ProcessorSeconds = usage[1] + usage[2] };
    }
}
