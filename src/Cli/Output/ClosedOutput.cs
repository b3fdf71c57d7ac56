using System.Runtime.InteropServices;

namespace Tailfit.Cli;

/// <summary>Notices that the reader of standard output has gone. The runtime hides that, and discards what is written.</summary>
internal static class ClosedOutput
{
    private const int StandardOutput = 1, PauseMilliseconds = 100;
    private const short Writable = 0x4, Error = 0x8, HungUp = 0x10;

    /// <summary>A token that is cancelled soon after the output closes.</summary>
    public static CancellationToken Watch()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
        {
            return CancellationToken.None;
        }

        var closed = new CancellationTokenSource();
        new Thread(() => CancelWhenClosed(closed)) { IsBackground = true, Name = "Tailfit output" }.Start();
        return closed.Token;
    }

    private static void CancelWhenClosed(CancellationTokenSource closed)
    {
        var request = new PollRequest { Descriptor = StandardOutput, Wanted = Writable };
        try
        {
            do
            {
                Thread.Sleep(PauseMilliseconds);
            }
            while (Poll(ref request, 1, 0) <= 0 || (request.Found & (Error | HungUp)) == 0);
            closed.Cancel();
        }
        catch (Exception exception) when (exception is DllNotFoundException or EntryPointNotFoundException or OutOfMemoryException)
        {
            // The command then runs to its end, as it does with its output open.
        }
    }

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest request, nuint count, int timeout);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Wanted, Found;
    }
}
