using System.Diagnostics;

namespace Tailfit.Cli;

/// <summary>A one-line bar on standard error. It shows only on a terminal, and only once the work has proved long.</summary>
internal sealed class ProgressBar(Terminal terminal) : IProgress<AnalysisProgress>, IDisposable
{
    private const int Cells = 30;
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(0.7), Pause = TimeSpan.FromSeconds(0.1);

    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan nextDrawing = Delay;
    private int drawnWidth;

    public void Report(AnalysisProgress value) => Report(value, "");

    /// <summary>The same, with words for what is counted.</summary>
    public void Report(AnalysisProgress value, string what)
    {
        terminal.Served?.Progress?.Invoke(value.Done, value.Total);
        lock (gate)
        {
            if (!terminal.ShowsProgress || clock.Elapsed < nextDrawing || value.Total == 0)
            {
                return;
            }

            nextDrawing = clock.Elapsed + Pause;
            int filled = (int)(Cells * value.Done / value.Total);
            string line = $"[{new string('#', filled).PadRight(Cells, '.')}] {value.Done}/{value.Total}{what}, {(long)clock.Elapsed.TotalSeconds} s";
            terminal.Error.Write("\r" + line.PadRight(drawnWidth));
            drawnWidth = Math.Max(drawnWidth, line.Length);
        }
    }

    /// <summary>Wipes the bar, to make room for results.</summary>
    public void Clear()
    {
        lock (gate)
        {
            if (drawnWidth > 0)
            {
                terminal.Error.Write($"\r{new string(' ', drawnWidth)}\r");
                drawnWidth = 0;
            }
        }
    }

    public void Dispose() => Clear();
}
