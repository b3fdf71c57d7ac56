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
                (List<Series> series, hasMore) = ReadChunk(reader);
                pending.Enqueue(Submit(pool, series, isAlone: !hasMore && total == 0, ref total));
            }

            Chunk chunk = pending.Dequeue();
            pool.Wait(chunk.Batch, () => progress?.Report(new(done + chunk.Batch.Done, total)));
            done += chunk.Work.Count;
            progress?.Report(new(done, total));
            for (int i = 0, next = 0; i < chunk.Series.Count; i++)
            {
                yield return Collect(chunk.Series[i], chunk.Errors[i], chunk.Work, ref next);
            }
        }
    }

    private (List<Series> Series, bool HasMore) ReadChunk(IEnumerator<Series> reader)
    {
        // Bare fits take a microsecond, and must go in large chunks; simulations take long, and should stream out early.
        bool isBare = plan.Tests.Length == 0 && plan.Options.Interval == IntervalMethod.None && !plan.WantsStandardErrors;
        long mostFits = (isBare ? 256L : 4L) * plan.Options.Threads, fits = 0, values = 0;
        List<Series> series = [];
        while (series.Count < 2 || (fits < mostFits && values < MostValuesInChunk))
        {
            if (!reader.MoveNext())
            {
                return (series, false);
            }

            series.Add(reader.Current);
            fits += plan.CandidatesFor(reader.Current.Sample).Length;
            values += reader.Current.Sample.Values.Length;
        }

        return (series, true);
    }

    private Chunk Submit(WatchedPool pool, List<Series> series, bool isAlone, ref long total)
    {
        // In a batch the series keep the cores busy. A lone series spreads its replicates too, so that no slow fit ends alone.
        int threads = isAlone ? plan.Options.Threads : 1;
        string?[] errors = [.. series.Select(plan.WhyUnusable)];
        List<FitWork> work = [];
        for (int i = 0; i < series.Count; i++)
        {
            foreach (Candidate candidate in errors[i] is null ? plan.CandidatesFor(series[i].Sample) : [])
            {
                work.Add(new FitWork(plan, series[i], candidate, threads));
            }
        }

        total += work.Count;
        return new Chunk(series, errors, work, pool.Submit(work));
    }

    private SeriesResult Collect(Series series, string? error, List<FitWork> work, ref int next)
    {
        var fits = new FitResult[error is null ? plan.CandidatesFor(series.Sample).Length : 0];
        for (int i = 0; i < fits.Length; i++)
        {
            fits[i] = work[next++].Result;
            if (fits[i].Status == FitStatus.Failed)
            {
                logger.FitFailed(fits[i].Family, fits[i].Method, series.Name, fits[i].Reason);
            }
        }

        fits = Ranking.Order(fits);
        bool hasConclusion = error is null && (plan.ComparesFits || plan.Tests.Length > 0 || plan.Options.Figures);
        return new SeriesResult(series.Name)
        {
            File = series.File,
            Unit = series.Unit,
            N = series.Sample.Count,
            Censored = series.Sample.CensoredCount,
            Notes = SampleNotes.For(series),
            Error = error,
            Tail = plan.Options.Tail,
            Level = plan.Options.Interval == IntervalMethod.None ? null : plan.Options.Level,
            RankedBy = plan.ComparesFits && error is null ? RankingScore.Name(RankingScore.Rule(plan)) : null,
            Summary = hasConclusion ? Conclusion.Of(fits, series, plan) : null,
            Fits = fits,
            Sample = series.Sample,
        };
    }

    private sealed record Chunk(List<Series> Series, string?[] Errors, List<FitWork> Work, WatchedPool.Batch Batch);
}
