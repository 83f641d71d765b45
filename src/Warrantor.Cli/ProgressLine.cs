using System.Diagnostics;
using System.Text;

namespace Warrantor.Cli;

/// <summary>A percentage on standard error, shown only on a terminal and only once the work is seen slow.</summary>
internal sealed class ProgressLine(Terminal terminal) : IProgress<double>, IDisposable
{
    // In milliseconds.
    private const long QuietAtFirst = 500;
    private const long BetweenUpdates = 100;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private long nextShown = QuietAtFirst;
    private bool isShown;

    public void Report(double value)
    {
        if (!terminal.ShowsProgress || clock.ElapsedMilliseconds < nextShown)
        {
            return;
        }

        lock (clock)
        {
            nextShown = clock.ElapsedMilliseconds + BetweenUpdates;
            isShown = true;
            terminal.Error.Write(Encoding.UTF8.GetBytes($"\rWorking: {100 * value, 3:0} %"));
        }
    }

    public void Dispose()
    {
        if (isShown)
        {
            // Spaces, since not every console knows the code that clears a line.
            terminal.Error.Write("\r              \r"u8);
        }
    }
}
