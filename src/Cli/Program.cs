using System.Runtime.InteropServices;
using Tailfit.Cli;

using var interrupt = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

// A plugin or a library may catch a lack of memory and go on, so it is noted where it is thrown.
bool ranOutOfMemory = false;
AppDomain.CurrentDomain.FirstChanceException += (_, thrown) => ranOutOfMemory |= thrown.Exception is OutOfMemoryException;
var terminal = Terminal.OfProcess();
int status = App.Run(args, terminal, interrupt.Token);
if (status == App.Success && ranOutOfMemory)
{
    terminal.Fail("Memory ran out during the work, so the results may be incomplete. Do not rely on them.");
    return App.BadInput;
}

return status;

// Cancelling removes unfinished files at once. The delay is for work that does not notice, such as a wait for input.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = true;
    interrupt.Cancel();
    Thread.Sleep(TimeSpan.FromSeconds(1));
    Environment.Exit(App.Interrupted);
}
