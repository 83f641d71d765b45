using System.Runtime.InteropServices;
using Warrantor.Cli;

// SIGXFSZ, which .NET has no name for.
const PosixSignal FileTooLarge = (PosixSignal)25;
const int MillisecondsToStop = 600;

using var interrupt = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
using var onHangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop);

// This signal would end the process with a draft left behind. Once it is handled, the write fails as on a full disk.
using var onFileTooLarge = OperatingSystem.IsWindows()
    ? null
    : PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true);
return Application.Run(args, Terminal.OfProcess(interrupt.Token));

// Asks the study to stop, and leaves anyway if it is stuck in a read that cannot be cancelled.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = true;
    interrupt.Cancel();
    Task.Delay(MillisecondsToStop)
        .ContinueWith(
            _ =>
            {
                OutputFiles.DiscardDrafts();
                Environment.Exit(ExitCode.Interrupted);
            },
            TaskScheduler.Default
        );
}
