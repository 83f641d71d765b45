using System.Text;
using Warrantor.Cli;

namespace Warrantor.Tests.Robustness;

/// <summary>An input file. Each character of its text stands for one byte.</summary>
internal sealed record FuzzFile(string Name, string Text)
{
    public byte[] Bytes => Encoding.Latin1.GetBytes(Text);

    public static FuzzFile Of(string name, byte[] bytes) => new(name, Encoding.Latin1.GetString(bytes));

    public static FuzzFile Example(string name) => Of(name, File.ReadAllBytes(Path.Combine(Tool.Examples, name)));

    public FuzzFile Damaged(Dice dice) => this with { Text = Mutations.Of(Text, dice) };
}

/// <summary>How a case ended.</summary>
/// <param name="IsAnswered">False if it was refused.</param>
/// <param name="Summary">Its exit code or status, and the start of what it said.</param>
/// <param name="Fault">Null if all is well.</param>
internal sealed record Verdict(bool IsAnswered, string Summary, string? Fault);

/// <summary>Something to try, whose text is enough to try it again by hand.</summary>
internal interface IFuzzCase
{
    Verdict Run(TimeSpan patience);
}

/// <summary>A command line with its input files, which is run with every format of output.</summary>
internal sealed record FuzzCase(string Command, params FuzzFile[] Files) : IFuzzCase
{
    public const string Analysis = "saved.yaml";

    private const string Workbook = "o.xlsx";
    private const string Json = "o.json";
    private const int LongestShown = 3000;

    private static readonly string[] Pages = ["o.html", "o.csv", Json];

    /// <summary>Further arguments, which may be empty or hold spaces.</summary>
    public IReadOnlyList<string> Options { get; init; } = [];

    /// <summary>The same, with one of its files changed.</summary>
    public FuzzCase WithOneFile(Dice dice, Func<FuzzFile, FuzzFile> change)
    {
        var chosen = dice.Pick(Files);
        return this with { Files = Array.ConvertAll(Files, file => file == chosen ? change(file) : file) };
    }

    public Verdict Run(TimeSpan patience)
    {
        using var scratch = new Scratch();
        Array.ForEach(Files, file => File.WriteAllBytes(scratch.PathOf(file.Name), file.Bytes));
        var words = $"{Command} --threads 1 --out {Workbook} --out {string.Join(" --out ", Pages)}";
        string[] arguments = [.. words.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. Options];
        if (Execute(arguments, scratch, patience) is not { } outcome)
        {
            return new Verdict(IsAnswered: false, "no exit", "ran too long, and did not stop when cancelled");
        }

        var fault = outcome.Exit switch
        {
            ExitCode.Answer => FaultOfAnswer(outcome, scratch) ?? FaultOfAnalysis(arguments[0], scratch, patience),
            ExitCode.BadInput or ExitCode.NoAnswer => FaultOfRefusal(outcome, scratch),
            ExitCode.Interrupted => "ran too long",
            _ => outcome.Error,
        };
        var summary = $"exit {outcome.Exit}, {outcome.Error.Split('\n')[0]}";
        return new Verdict(outcome.Exit == ExitCode.Answer, summary, fault);
    }

    public override string ToString()
    {
        var options = Options.Select(option => $" '{option}'");
        var files = Files.Select(file => $"--- {file.Name}\n{file.Text[..Math.Min(file.Text.Length, LongestShown)]}\n");
        return $"warrantor {Command}{string.Concat(options)}\n{string.Concat(files)}";
    }

    // On a thread of its own, so that a run which ignores its cancellation can be left behind. That gives null.
    private static Outcome? Execute(string[] arguments, Scratch scratch, TimeSpan patience)
    {
        using var output = new MemoryStream();
        using var error = new MemoryStream();
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(TestContext.Current.CancellationToken);
        limit.CancelAfter(patience);
        var running = Task.Factory.StartNew(
            () => Application.Run(arguments, new Terminal(output, error, scratch.Folder, limit.Token)),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        return running.Wait(patience * 1.5, TestContext.Current.CancellationToken)
            ? new(running.Result, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()))
            : null;
    }

    private static string? FaultOfAnswer(Outcome outcome, Scratch scratch)
    {
        string Written(string name) => File.ReadAllText(scratch.PathOf(name));
        return Soundness.NonNumber("the terminal", outcome.Output + outcome.Error)
            ?? Pages.Select(page => Soundness.NonNumber(page, Written(page))).FirstOrDefault(fault => fault is not null)
            ?? Soundness.Impossible(Written(Json))
            ?? Soundness.MalformedPart(File.ReadAllBytes(scratch.PathOf(Workbook)));
    }

    // Whatever was saved must give an answer again.
    private static string? FaultOfAnalysis(string study, Scratch scratch, TimeSpan patience)
    {
        if (!File.Exists(scratch.PathOf(Analysis)))
        {
            return null;
        }

        var again = Execute([study, Analysis, "--threads", "1", "--json"], scratch, patience);
        return again?.Exit == ExitCode.Answer ? null : $"its saved analysis does not run: {again?.Error}";
    }

    private string? FaultOfRefusal(Outcome outcome, Scratch scratch) =>
        Directory.GetFiles(scratch.Folder).Length > Files.Length ? "left a file behind"
        : outcome.Error.Length == 0 ? "gave no reason"
        : Soundness.NonNumber("the refusal", outcome.Output + outcome.Error);
}
