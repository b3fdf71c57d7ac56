using Microsoft.Extensions.Logging;

namespace Tailfit.Host;

/// <summary>Streams series through the workers: while they fit one chunk, the next is read and the last is handed out.</summary>
internal sealed class BatchRun(AnalysisPlan plan, ILogger logger, IProgress<AnalysisProgress>? progress, CancellationToken cancellation)
{
    private const int ChunksAhead = 2;
    private const int MostValuesInChunk = 1 << 16;

    public IEnumerable<SeriesResult> Run(IEnumerable<Series> input)
    {
        using var pool = new WatchedPool(plan.Options.Threads, plan.Options.TimeLimit, cancellation);
        using IEnumerator<Series> reader = input.GetEnumerator();
        var pending = new Queue<Chunk>();
        long done = 0, total = 0;
        for (bool hasMore = true; hasMore || pending.Count > 0;)
        {
            while (hasMore && pending.Count <= ChunksAhead)
            {
                (List<PreparedSeries> series, hasMore) = ReadChunk(reader);
                pending.Enqueue(Submit(pool, series, isAlone: !hasMore && total == 0, ref total));
            }

            Chunk chunk = pending.Dequeue();
            pool.Wait(chunk.Batch, () => progress?.Report(new(done + chunk.Batch.Done, total)));
            if (plan.IsBrief && PooledButWaiting(chunk) is [_, ..] waiting)
            {
                pool.Wait(pool.Submit(waiting), () => progress?.Report(new(done + chunk.Work.Count - 1, total)));
            }

            done += chunk.Work.Count;
            progress?.Report(new(done, total));
            for (int i = 0, next = 0; i < chunk.Series.Count; i++)
            {
                yield return Collect(chunk.Series[i], chunk.Work, ref next);
            }
        }
    }

    private static List<FitWork> PooledButWaiting(Chunk chunk)
    {
        List<FitWork> waiting = [];
        int first = 0;
        foreach (PreparedSeries series in chunk.Series)
        {
            List<FitWork> own = chunk.Work.GetRange(first, series.Candidates.Length);
            PoolEntry[] members = DesignPool.Members([.. own.Select(work => work.Result)]);
            waiting.AddRange(own.Where(work => Array.Exists(members, member => ReferenceEquals(member, work.Result))).Select(work => work.Postponed).OfType<FitWork>());
            first += own.Count;
        }

        return waiting;
    }

    private (List<PreparedSeries> Series, bool HasMore) ReadChunk(IEnumerator<Series> reader)
    {
        // Bare fits take a microsecond, and must go in large chunks; simulations take long, and should stream out early.
        bool isBare = plan.Tests.Length == 0 && plan.Options.Interval == IntervalMethod.None && !plan.WantsStandardErrors;
        long mostFits = (isBare ? 256L : 4L) * plan.Options.Threads, fits = 0, values = 0;
        List<PreparedSeries> series = [];
        while (series.Count < 2 || (fits < mostFits && values < MostValuesInChunk))
        {
            if (!reader.MoveNext())
            {
                return (series, false);
            }

            series.Add(new PreparedSeries(reader.Current, plan, cancellation));
            fits += Math.Max(1, series[^1].Candidates.Length);
            values += reader.Current.Sample.Values.Length;
        }

        return (series, true);
    }

    private Chunk Submit(WatchedPool pool, List<PreparedSeries> series, bool isAlone, ref long total)
    {
        // In a batch the series keep the cores busy. A lone series spreads its replicates too, so that no slow fit ends alone.
        int threads = isAlone ? plan.Options.Threads : 1;
        List<FitWork> work = [];
        for (int i = 0; i < series.Count; i++)
        {
            foreach (Candidate candidate in series[i].Candidates)
            {
                work.Add(new FitWork(series[i].PlanFor(candidate), series[i], candidate, threads));
            }
        }

        total += work.Count;
        return new Chunk(series, work, pool.Submit(work));
    }

    private SeriesResult Collect(PreparedSeries series, List<FitWork> work, ref int next)
    {
        var entries = new PoolEntry[series.Candidates.Length];
        for (int i = 0; i < entries.Length; i++)
        {
            entries[i] = work[next++].Result;
            if (entries[i].Fit is { Status: FitStatus.Failed } failed)
            {
                logger.FitFailed(failed.Family, failed.Method, series.Series.Name, failed.Reason);
            }
        }

        return SeriesOutcome.Of(series, entries, plan);
    }

    private sealed record Chunk(List<PreparedSeries> Series, List<FitWork> Work, WatchedPool.Batch Batch);
}
