using System.Text;
using Warrantor.Reports.Rendering;

namespace Warrantor.Cli;

/// <summary>Everything that a command knows of the process it runs in.</summary>
internal sealed record Terminal(Stream Output, Stream Error, string Folder, CancellationToken Cancellation)
{
    private const int WidestText = 100;
    private const int NarrowestWindow = 40;

    /// <summary>Opens standard input. Null if nothing is piped to the process.</summary>
    public Func<Stream>? Input { get; init; }

    public int Width { get; init; } = WidestText;

    public bool HasColour { get; init; }

    public bool ShowsProgress { get; init; }

    public static Terminal OfProcess(CancellationToken cancellation)
    {
        if (OperatingSystem.IsWindows())
        {
            Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        }

        var isOnScreen = !Console.IsOutputRedirected;
        var output = Console.OpenStandardOutput();
        var error = Console.OpenStandardError();
        return new(output, error, Environment.CurrentDirectory, cancellation)
        {
            Input = Console.IsInputRedirected ? Console.OpenStandardInput : null,
            Width = isOnScreen ? WidthFor(Console.WindowWidth) : WidestText,
            HasColour = isOnScreen && UsesColour(Environment.GetEnvironmentVariable, TryEnableColour),
            ShowsProgress = !Console.IsErrorRedirected && !IsDumb(Environment.GetEnvironmentVariable),
        };
    }

    /// <summary>Whether a screen gets colour. Its console is left alone unless colour is wanted.</summary>
    public static bool UsesColour(Func<string, string?> variable, Func<bool> tryEnable) =>
        !IsDumb(variable) && string.IsNullOrEmpty(variable("NO_COLOR")) && tryEnable();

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

    // A window too narrow for any table may as well wrap them. One of unknown size gives 0.
    private static int WidthFor(int window) => window > NarrowestWindow ? Math.Min(window, WidestText) : WidestText;

    private static bool IsDumb(Func<string, string?> variable) => variable("TERM") == "dumb";

    private static bool TryEnableColour() => !OperatingSystem.IsWindows() || WindowsConsole.TryEnableColour();
}
