using System.Runtime.InteropServices;
using Tailfit.Cli;

using var interrupt = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
return App.Run(args, Terminal.OfProcess(), interrupt.Token);

// Cancelling removes unfinished files at once. The delay is for work that does not notice, such as a wait for input.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = true;
    interrupt.Cancel();
    Thread.Sleep(TimeSpan.FromSeconds(1));
    Environment.Exit(App.Interrupted);
}
