namespace Tailfit.Host;

/// <summary>One run of a procedure. All of its code, the reading included, runs on watched threads.</summary>
internal sealed class ProcedureRun
{
    private const int JobsPerThread = 16;

    private readonly IProcedure procedure;
    private readonly string subject;
    private readonly ProcedureOptions options;
    private readonly ProcedureRequest request;

    /// <exception cref="InputException">The options cannot be used.</exception>
    public ProcedureRun(Catalog catalog, string id, IReadOnlyList<ProcedureInput> inputs, ProcedureOptions options)
    {
        (procedure, subject, this.options) = (catalog.GetProcedure(id), $"The procedure {id}", options);
        SimulationLimits.CheckReplicates(options.Replicates);
        if (options.Level is not (null or > 0 and < 1))
        {
            throw new InputException($"The level must lie strictly between 0 and 1, such as 0.9, and is {Text.Number(options.Level.Value, 7)}.");
        }

        if (options.Threads < 1 || (options.TimeLimit <= TimeSpan.Zero && options.TimeLimit != Timeout.InfiniteTimeSpan))
        {
            throw new InputException("The number of threads and the time limit must be positive.");
        }

        Tail tail = procedure.Tail;
        IEnumerable<DesignProbability> wanted = options.ReturnPeriods.Select(period => DesignProbability.OfPeriod(period, tail))
            .Concat(options.Probabilities.Select(p => DesignProbability.Of(p, tail)));
        request = new(inputs, new SettingValues(procedure.Settings, options.Settings), catalog)
        {
            Probabilities = [.. wanted.DistinctBy(own => own.ReturnPeriod)],
            Level = options.Level,
        };
    }

    public IEnumerable<ProcedureResult> Results(IProgress<AnalysisProgress>? progress, CancellationToken cancellation)
    {
        using var pool = new WatchedPool(options.Threads, options.TimeLimit, cancellation);
        IEnumerator<ProcedureJob>? jobs = null;
        long done = 0;
        for (bool hasMore = true; hasMore;)
        {
            List<ProcedureJob> chunk = pool.Call(subject, watch => Take(jobs ??= Explained(() => procedure.Jobs(request).GetEnumerator()), watch));
            hasMore = chunk.Count == JobsPerThread * options.Threads;
            var simulation = new SimulationOptions { Replicates = options.Replicates, Threads = done + chunk.Count == 1 ? options.Threads : 1 };
            List<Work> work = chunk.ConvertAll(job => new Work(this, job, simulation));
            WatchedPool.Batch batch = pool.Submit(work);
            pool.Wait(batch, () => progress?.Report(new(done + batch.Done, done + work.Count)));
            done += work.Count;
            foreach (Work own in work)
            {
                yield return own.Result;
            }
        }
    }

    private List<ProcedureJob> Take(IEnumerator<ProcedureJob> jobs, Watch watch) => Explained(() =>
    {
        List<ProcedureJob> chunk = [];
        while (chunk.Count < JobsPerThread * options.Threads && jobs.MoveNext())
        {
            chunk.Add(jobs.Current with { Notes = [.. jobs.Current.Notes] });
            watch.SignOfLife();
        }

        return chunk;
    });

    private T Explained<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception exception) when (exception is not InputException && Faults.IsFailure(exception))
        {
            throw new InputException($"{subject} failed. {Faults.Describe(exception)}");
        }
    }

    private sealed class Work(ProcedureRun run, ProcedureJob job, SimulationOptions simulation) : IWatchedWork
    {
        private ProcedureResult? found, frozen;

        public ProcedureResult Result => Outcome with { Name = job.Name, File = job.File, Notes = [.. job.Notes, .. Outcome.Notes] };

        private ProcedureResult Outcome => frozen ?? found!;

        public void Run(Watch watch)
        {
            SimulationOptions watched = simulation with { Random = new(run.options.Seed), ReplicateDone = watch.SignOfLife, Cancellation = watch.Cancellation };
            try
            {
                found = run.Explained(() => job.Run(watched).Checked());
            }
            catch (Exception exception) when (exception is InputException or OperationCanceledException)
            {
                found = new() { Error = exception is InputException ? exception.Message : $"{run.subject} was stopped." };
            }
        }

        public void GiveUp() => frozen = new() { Error = $"{run.subject} {Faults.Stalled(run.options.TimeLimit)}" };
    }
}
