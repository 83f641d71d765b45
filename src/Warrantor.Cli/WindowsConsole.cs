using System.Runtime.InteropServices;

namespace Warrantor.Cli;

/// <summary>A Windows console prints colour codes as text until it is asked to obey them.</summary>
internal static class WindowsConsole
{
    private const string Kernel = "kernel32.dll";

    // STD_OUTPUT_HANDLE, and ENABLE_PROCESSED_OUTPUT with ENABLE_VIRTUAL_TERMINAL_PROCESSING.
    private const int StandardOutput = -11;
    private const uint ObeysCodes = 0x1 | 0x4;

    /// <summary>False if the console cannot, as before Windows 10 and in its legacy mode.</summary>
    public static bool TryEnableColour()
    {
        var console = GetStdHandle(StandardOutput);
        return GetConsoleMode(console, out var mode) && SetConsoleMode(console, mode | ObeysCodes);
    }

    [DllImport(Kernel)]
    private static extern nint GetStdHandle(int device);

    [DllImport(Kernel)]
    private static extern bool GetConsoleMode(nint console, out uint mode);

    [DllImport(Kernel)]
    private static extern bool SetConsoleMode(nint console, uint mode);
}
