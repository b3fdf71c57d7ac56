namespace Tailfit.Host;

/// <summary>A simulation study of estimators, tests and intervals, for any loaded families.</summary>
public sealed class Study
{
    private readonly StudySpec spec;
    private readonly Catalog catalog;

    private Study(StudySpec spec, Catalog catalog) => (this.spec, this.catalog) = (spec, catalog);

    /// <summary>Reads and checks a spec in JSON.</summary>
    /// <exception cref="InputException">The spec is wrong. The message names the field.</exception>
    public static Study Parse(string spec, Catalog catalog) => new(new StudySpec(spec, catalog), catalog);

    /// <summary>As <see cref="Parse"/>, for a caller that watches the plugins: it is told of each parent that has been made.</summary>
    internal static Study ParseWatched(string spec, Catalog catalog, Watch watch) =>
        new(new StudySpec(spec, catalog, watch.SignOfLife), catalog);

    /// <summary>A hash of all that the results depend on, by which a checkpoint can be named.</summary>
    internal string Fingerprint(StudyOptions options) => spec.Fingerprint(options.Replicates ?? spec.Replicates, options.Seed ?? spec.Seed);

    /// <summary>Runs every cell that the checkpoint does not already hold. Progress counts replicates.</summary>
    /// <exception cref="InputException">The options cannot be used, or the checkpoint is of another study.</exception>
    public StudyResult Run(StudyOptions? options = null, IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default)
    {
        options ??= new StudyOptions();
        int replicates = options.Replicates ?? spec.Replicates;
        if (replicates < 1 || options.Threads < 1)
        {
            throw new InputException("A study needs at least one replicate and one thread.");
        }

        if (options.TimeLimit <= TimeSpan.Zero && options.TimeLimit != Timeout.InfiniteTimeSpan)
        {
            throw new InputException("The time limit must be positive.");
        }

        StudyLimits.CheckWork(spec.Cells, replicates);
        RunInfo run = new Analyzer(catalog).DescribeRun(options.Seed ?? spec.Seed);
        string versions = string.Join(", ", run.Plugins.Select(plugin => $"{plugin.Key} {plugin.Value}").Prepend($"Tailfit {run.Version}"));
        using Checkpoint? checkpoint = options.Checkpoint is { } path ? new Checkpoint(path, Fingerprint(options), versions) : null;
        using var pool = new WatchedPool(options.Threads, options.TimeLimit, cancellation);
        var seed = new RandomSource(run.Seed);
        List<CellResult> finished = [];
        foreach (StudyCell cell in spec.Cells)
        {
            void Report(int done) => progress?.Report(new(((long)finished.Count * replicates) + done, (long)spec.Cells.Count * replicates));
            CellResult? result = checkpoint?.Find(cell.Key);
            if (result is null)
            {
                var work = new CellRun(cell, replicates, seed, pool);
                result = work.Run(options.Threads, Report);
                if (work.IsWhole)
                {
                    checkpoint?.Save(cell.Key, result);
                }
            }

            Report(replicates);
            finished.Add(result);
        }

        string[] mixed = checkpoint is null || checkpoint.Versions == versions
            ? []
            : [$"The study was resumed from a checkpoint that other versions began: {checkpoint.Versions}."];
        return new StudyResult(spec.Title, replicates, [.. finished.SelectMany(cell => cell.Rows)])
        {
            Notes = [.. mixed, .. finished.SelectMany(cell => cell.Notes)],
            Run = run,
        };
    }
}
