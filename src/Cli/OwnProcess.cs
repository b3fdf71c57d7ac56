using System.Runtime.InteropServices;

namespace Tailfit.Cli;

/// <summary>The tool's own process: its signals and its memory.</summary>
internal sealed class OwnProcess : IDisposable
{
    private readonly CancellationTokenSource interrupt = new();
    private readonly PosixSignalRegistration[] signals;

    // Cancelling removes unfinished files at once. The delay is for work that does not notice, such as a wait for input.
    private TimeSpan grace = TimeSpan.FromSeconds(1);
    private int shortages;

    public OwnProcess()
    {
        signals = [PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop)];

        // A plugin or a library may catch a lack of memory and go on, so it is noted where it is thrown.
        AppDomain.CurrentDomain.FirstChanceException += (_, thrown) => Interlocked.Add(ref shortages, thrown.Exception is OutOfMemoryException ? 1 : 0);
    }

    public CancellationToken Interrupted => interrupt.Token;

    /// <summary>How often memory has run out.</summary>
    public int Shortages => Volatile.Read(ref shortages);

    /// <summary>Gives work this long to finish after a signal.</summary>
    public void Allow(TimeSpan shutdown) => grace = shutdown;

    public void Dispose()
    {
        Array.ForEach(signals, signal => signal.Dispose());
        interrupt.Dispose();
    }

    // A second signal waits no longer.
    private void Stop(PosixSignalContext signal)
    {
        signal.Cancel = true;
        TimeSpan wait = interrupt.IsCancellationRequested ? TimeSpan.FromSeconds(1) : grace;
        interrupt.Cancel();
        new Thread(() =>
        {
            Thread.Sleep(wait);
            Environment.Exit(App.Interrupted);
        })
        { IsBackground = true }.Start();
    }
}
