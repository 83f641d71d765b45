using System.Diagnostics;
using System.Text;
using Warrantor.Reports.Rendering;

namespace Warrantor.Cli;

/// <summary>Everything that a command knows of the process it runs in.</summary>
internal sealed record Terminal(Stream Output, Stream Error, string Folder, CancellationToken Cancellation)
{
    /// <summary>Opens standard input. Null if nothing is piped to the process.</summary>
    public Func<Stream>? Input { get; init; }

    public int Width { get; init; } = 100;

    public bool HasColour { get; init; }

    public bool ShowsProgress { get; init; }

    public static Terminal OfProcess(CancellationToken cancellation)
    {
        var capable = Environment.GetEnvironmentVariable("TERM") != "dumb";
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = new UTF8Encoding(false);
        }

        return new(
            Console.OpenStandardOutput(),
            Console.OpenStandardError(),
            Environment.CurrentDirectory,
            cancellation
        )
        {
            Input = Console.IsInputRedirected ? Console.OpenStandardInput : null,
            Width = !Console.IsOutputRedirected && Console.WindowWidth > 40 ? Math.Min(Console.WindowWidth, 100) : 100,
            HasColour =
                capable
                && !Console.IsOutputRedirected
                && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
            ShowsProgress = capable && !Console.IsErrorRedirected,
        };
    }

    public void Print(string text) => Output.Write(Encoding.UTF8.GetBytes(text));

    /// <summary>Writes one line to standard error, with any text of the user's made harmless.</summary>
    public void Tell(string line)
    {
        try
        {
            Error.Write(Encoding.UTF8.GetBytes(TerminalText.Safe(line) + "\n"));
        }
        catch (Exception error) when (OutputFiles.FailureOf(error) is not null)
        {
            // There is nowhere left to say it, and the exit code still tells the outcome.
        }
    }
}

/// <summary>A percentage on standard error, shown only on a terminal and only once the work is seen to be slow.</summary>
internal sealed class ProgressLine(Terminal terminal) : IProgress<double>, IDisposable
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private long nextShown = 500;
    private bool shown;

    public void Report(double value)
    {
        if (!terminal.ShowsProgress || clock.ElapsedMilliseconds < nextShown)
        {
            return;
        }

        lock (clock)
        {
            (nextShown, shown) = (clock.ElapsedMilliseconds + 100, true);
            terminal.Error.Write(Encoding.UTF8.GetBytes($"\rWorking: {100 * value, 3:0} %"));
        }
    }

    public void Dispose()
    {
        if (shown)
        {
            terminal.Error.Write("\r              \r"u8);
        }
    }
}
