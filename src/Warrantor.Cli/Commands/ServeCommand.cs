using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using Warrantor.Files;
using Warrantor.Workbench;

namespace Warrantor.Cli.Commands;

internal static class ServeCommand
{
    // A browser keeps saved work by address, so the port stays the same from one day to the next.
    private const int UsualPort = 7341;

    public static Command Create(Terminal terminal)
    {
        var port = new Option<int?>("--port")
        {
            Description = $"The port on 127.0.0.1; 0 picks a free one. [default: {UsualPort}]",
            HelpName = "number",
        };
        var noBrowser = new Option<bool>("--no-browser")
        {
            Description = "Prints the address without opening it.",
            Arity = ArgumentArity.Zero,
        };
        var command = new Command("serve", "Opens the workbench in your browser.") { port, noBrowser };
        command.SetAction(parsed => Serve(parsed.GetValue(port) ?? UsualPort, !parsed.GetValue(noBrowser), terminal));
        return command;
    }

    private static void Serve(int port, bool opensBrowser, Terminal terminal)
    {
        if (port is < 0 or > ushort.MaxValue)
        {
            throw new BadInputException(
                new Place($"--port {port}"),
                $"must be from 1 to {ushort.MaxValue}, or 0 for any free port"
            );
        }

        using var server = WorkbenchServer.Start(port, new());
        terminal.Print($"{server.Address}\n");
        terminal.Tell("The workbench is running. Ctrl-C stops it.");
        if (opensBrowser)
        {
            OpenBrowser(server.Address, terminal);
        }

        terminal.Cancellation.WaitHandle.WaitOne();
        terminal.Cancellation.ThrowIfCancellationRequested();
    }

    private static void OpenBrowser(Uri address, Terminal terminal)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address.ToString()) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            terminal.Tell("No browser could be started; open that address yourself.");
        }
    }
}
