using System.Collections.Concurrent;
using System.Diagnostics;

namespace Tailfit.Testing;

/// <summary>Runs checks on a thread of their own, and gives them up when a trial does not return.</summary>
internal sealed class Watchdog(TimeSpan limit)
{
    private readonly ConcurrentDictionary<Trial, long> open = [];
    private long lastSign = Stopwatch.GetTimestamp();

    /// <summary>The check under way.</summary>
    public string Check { get; set; } = "definition";

    public void Begin(Trial trial) => open[trial] = lastSign = Stopwatch.GetTimestamp();

    public void End(Trial trial) => open.TryRemove(trial, out _);

    /// <summary>The results so far, and one failure if a trial is stuck. Its thread cannot be stopped, and is left.</summary>
    public IReadOnlyList<CheckResult> Run(CheckRun run, IEnumerable<CheckResult> checks, CancellationToken cancellation)
    {
        var results = new ConcurrentQueue<CheckResult>();
        Task<CheckResult[]> work = SpareThreads.Run(() =>
        {
            foreach (CheckResult result in checks)
            {
                results.Enqueue(result);
            }

            return results.ToArray();
        });
        while (Task.WaitAny([work], millisecondsTimeout: 50, cancellation) < 0)
        {
            if (Stopwatch.GetElapsedTime(Volatile.Read(ref lastSign)) > limit)
            {
                Trial? stuck = open.ToArray().OrderBy(entry => entry.Value).Select(entry => entry.Key).FirstOrDefault();
                return [.. results, run.Result(Check, $"{stuck?.Place ?? run.Id}: no answer within "
                    + $"{Text.Number(limit.TotalSeconds)} s. The remaining checks were not run.")];
            }
        }

        return work.GetAwaiter().GetResult();
    }
}
