using System.Runtime.InteropServices;
using Warrantor.Cli;

using var interrupt = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
return Application.Run(args, Terminal.OfProcess(interrupt.Token));

// Asks the study to stop, and leaves anyway if it is stuck in a read that cannot be cancelled.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = true;
    interrupt.Cancel();
    Task.Delay(600).ContinueWith(_ => { OutputFiles.DiscardDrafts(); Environment.Exit(ExitCode.Interrupted); }, TaskScheduler.Default);
}
