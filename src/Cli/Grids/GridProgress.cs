using System.Diagnostics;

namespace Tailfit.Cli;

/// <summary>Shows how far a grid has come: as a bar on a terminal, and as a line now and then in a log.</summary>
internal sealed class GridProgress(Terminal terminal, ProgressBar bar, int cells) : IProgress<double>
{
    private const long SecondsBetweenLines = 60;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private long nextLine = SecondsBetweenLines;
    private volatile int done;

    /// <summary>The share that is read. Once cells come, their number says more.</summary>
    public void Report(double value)
    {
        if (done == 0)
        {
            Show((long)(100 * value), 100, "% read");
        }
    }

    public void CountCell() => Show(++done, cells, " cells");

    private void Show(long part, long whole, string what)
    {
        bar.Report(new(part, whole), what);
        long seconds = (long)clock.Elapsed.TotalSeconds, due = Interlocked.Read(ref nextLine);
        if (!terminal.ShowsProgress && seconds >= due && Interlocked.CompareExchange(ref nextLine, seconds + SecondsBetweenLines, due) == due)
        {
            terminal.Error.WriteLine($"{part}/{whole}{what}, {seconds} s");
        }
    }
}
