using System.Text.Json;

namespace Tailfit.Host;

/// <summary>
/// Simulates one cell of a study. Every estimator sees the same samples. A trial is one estimator's work on one sample, and the
/// trials are numbered sample by sample.
/// </summary>
internal sealed class CellRun(StudyCell cell, int replicates, RandomSource seed, WatchedPool pool)
{
    private const int BlocksForEachThread = 64, MostReplicatesInBlock = 256;

    private readonly RandomSource source = seed.Derive(cell.Key);
    private readonly StudyTrial?[] trials = new StudyTrial?[replicates * cell.Estimators.Count];
    private readonly StallCount[] stalls = [.. cell.Estimators.Select(_ => new StallCount())];
    private StudyTarget[][] allTargets = [];
    private DesignTrial?[] designs = [];
    private volatile string? fault;

    /// <summary>Whether no time limit or fault has touched the figures, which are then worth saving.</summary>
    public bool IsWhole { get; private set; }

    private bool WantsIntervals => Wants(StudyMeasure.Coverage) || Wants(StudyMeasure.Width);

    /// <summary>Runs every trial, and tells now and then how many replicates are done.</summary>
    public CellResult Run(int threads, Action<int> report)
    {
        int estimators = cell.Estimators.Count;
        int size = (int)Math.Clamp(replicates / ((long)threads * BlocksForEachThread), 1, MostReplicatesInBlock);
        if (Prepare())
        {
            WatchedPool.Batch batch = pool.Submit([.. Enumerable.Range(0, (replicates + size - 1) / size).Select(block =>
                new ReplicateBlock(this, block * size * estimators, Math.Min(trials.Length, (block + 1) * size * estimators), []))]);
            pool.Wait(batch, () => report(Math.Min(replicates, batch.Done * size)));
        }

        if (fault is not null)
        {
            return new([], [$"{cell.Name}, n = {cell.Size} has no figures. {fault}"]);
        }

        IsWhole = stalls.All(count => count.Stalls == 0) && Array.TrueForAll(trials, trial => trial!.StalledFamily is null);
        CellResult[] parts = new CellResult[estimators];
        Replicates.For(estimators, threads, i => parts[i] = Summarize(
            cell.Estimators[i], allTargets[i], [.. Enumerable.Range(0, replicates).Select(replicate => trials[(replicate * estimators) + i]!)]));
        return new([.. parts.SelectMany(part => part.Rows)], [.. parts.SelectMany(part => part.Notes)]);
    }

    /// <summary>Runs one trial. The sample is that of the trial before, if there was one, and is drawn anew when it is due.</summary>
    public void Run(TrialWatch watch, ref Sample? sample)
    {
        (int replicate, int i) = Math.DivRem(watch.Trial, cell.Estimators.Count);
        sample = i == 0 ? null : sample;
        if (fault is not null || stalls[i].IsTooHigh)
        {
            Record(watch.Trial, new StudyTrial(FitStatus.Failed, "It was not tried, since it keeps running out of time."));
            return;
        }

        try
        {
            RandomSource random = source.Derive(replicate);
            sample ??= cell.Design.Draw(cell.Parent, cell.Size, random);
            StudyTrial trial = designs[i]?.Run(allTargets[i], sample, watch) ?? Try(cell.Estimators[i], allTargets[i], sample, random, watch);

            // Work that has been given up may have been cut short.
            if (!watch.Watch.Cancellation.IsCancellationRequested)
            {
                stalls[i].NoteAnswer();
                Record(watch.Trial, watch.StalledFamily is { } family ? trial with { StalledFamily = family } : trial);
            }
        }
        catch (Exception exception) when (Faults.IsContainable(exception))
        {
            if (!watch.Watch.Cancellation.IsCancellationRequested)
            {
                fault ??= Faults.Describe(exception);
            }
        }
    }

    public void GiveUp(int trial)
    {
        stalls[trial % stalls.Length].NoteStall();
        Record(trial, new StudyTrial(FitStatus.Failed, $"It {Faults.Stalled(pool.TimeLimit)}"));
    }

    private static double[] Known(IEnumerable<double> values) => [.. values.Where(value => !double.IsNaN(value))];

    private void Record(int trial, StudyTrial outcome) => Interlocked.CompareExchange(ref trials[trial], outcome, null);

    private bool Prepare()
    {
        try
        {
            allTargets = pool.Call("The parent's quantile function", _ => cell.Estimators.Select(TargetsOf).ToArray());
            designs = [.. cell.Estimators.Select(estimator => estimator.IsDesign ? new DesignTrial(cell, estimator, WantsIntervals) : null)];
        }
        catch (Exception exception) when (Faults.IsFailure(exception))
        {
            fault = Faults.Describe(exception);
        }

        return fault is null;
    }

    private bool Wants(StudyMeasure measure) => cell.Measures.Contains(measure);

    // Parameters can be compared with the truth only where the parent's own family is fitted.
    private StudyTarget[] TargetsOf(StudyEstimator estimator)
    {
        IFamily family = cell.Parent.Family;
        bool isOwnFamily = estimator is { IsDesign: false, Plan.Options.Families: [string id] }
            && string.Equals(id, family.Id, StringComparison.OrdinalIgnoreCase);
        return
        [
            .. family.Parameters.Select((parameter, i) => new StudyTarget(parameter.Name, cell.Parent.Parameters[i], i, default))
                .Where(target => isOwnFamily && !estimator.Plan.Options.Fixed.ContainsKey(target.Name)),
            .. cell.Probabilities.Select(p => new StudyTarget($"p={Text.Number(p, 15)}", cell.Parent.Quantile(p), -1, Probability.FromLower(p))),
        ];
    }

    private StudyTrial Try(StudyEstimator estimator, StudyTarget[] targets, Sample sample, RandomSource random, TrialWatch watch)
    {
        (FittedModel? model, FitStatus status, string? reason) = estimator.Fit(sample, cell.Parent, watch);
        if (model is null)
        {
            return new StudyTrial(status, status == FitStatus.NoSolution ? null : reason);
        }

        IDistribution fit = model.Distribution;
        SimulationOptions Inner(string purpose) => new()
        {
            Random = random.Derive(estimator.Name).Derive(purpose),
            Replicates = cell.BootstrapReplicates,
            Threads = 1,
            Cancellation = watch.Watch.Cancellation,
            ReplicateDone = watch.Watch.SignOfLife,
        };
        try
        {
            return new StudyTrial(FitStatus.Ok, null)
            {
                Errors = Array.ConvertAll(targets, target => target.ErrorOf(fit, cell.Parent.Family, cell.RelativeErrors)),
                IsParentFamily = fit.Family.Id == cell.Parent.Family.Id,
                ExcludesData = Wants(StudyMeasure.ExcludesData) && fit.CountOutside(sample) > 0,
                L2Norm = Wants(StudyMeasure.L2Norm) ? Distances.L2Norm(cell.Parent, fit) : double.NaN,
                DensityGap = Wants(StudyMeasure.DensityGap) ? Distances.LargestDensityGap(cell.Parent, fit) : double.NaN,
                Tests = cell.Tests.Count > 0 ? StudyTests.Run(model, cell, Inner("tests")) : [],
                Intervals = WantsIntervals ? Intervals(model, targets, Inner("intervals")) : [],
            };
        }
        catch (Exception exception) when (Faults.IsFailure(exception))
        {
            return new StudyTrial(FitStatus.Failed, Faults.Describe(exception));
        }
    }

    private Interval[] Intervals(FittedModel model, StudyTarget[] targets, SimulationOptions inner)
    {
        int count = inner.Replicates ?? FitIntervals.Enough(isRough: false, cell.IntervalLevel);
        Probability[] wanted = [.. targets.Where(target => target.Index < 0).Select(target => target.P)];
        IntervalSource? source = IntervalChoice.For(model, new(wanted), cell.Interval, cell.IntervalLevel, count, inner).Source;
        return Array.ConvertAll(targets, target =>
            (target.Index < 0 ? source?.Quantile(target.P).Central : source?.Parameter(target.Index)) ?? new(double.NaN, double.NaN));
    }

    private CellResult Summarize(StudyEstimator estimator, StudyTarget[] targets, StudyTrial[] trials)
    {
        StudyTrial[] fitted = Array.FindAll(trials, trial => trial.Status == FitStatus.Ok);
        int failed = trials.Count(trial => trial.Status == FitStatus.Failed);
        IReadOnlyDictionary<string, double> parameters = cell.Parent.NamedParameters();
        IEnumerable<(string Measure, string Subject, Estimate Figure)> figures =
        [
            .. cell.Measures.SelectMany(measure => Figures(measure, targets, fitted)),
            ("no-solution", "", Estimate.Share(trials.Length - fitted.Length - failed, trials.Length)),
            ("failed", "", Estimate.Share(failed, trials.Length)),
        ];
        return new(
            [
                .. figures.Select(row => new StudyRow(cell.Name, cell.Size, estimator.Name, row.Measure, row.Subject, row.Figure.Value, row.Figure.StandardError)
                {
                    Family = cell.Parent.Family.Id,
                    Parameters = parameters,
                    Used = row.Figure.Used,
                    WithoutFit = trials.Length - fitted.Length,
                }),
            ],
            [
                .. trials.Where(trial => trial.Reason is not null).GroupBy(trial => trial.Status).Select(group =>
                    $"{cell.Name}, n = {cell.Size}, {estimator.Name}: {Text.Count(group.Count(), "replicate")} "
                    + $"{(group.Key == FitStatus.Failed ? "failed" : "could not be fitted")}. The first: {group.First().Reason}"),
                .. trials.Where(trial => trial.StalledFamily is not null).GroupBy(trial => trial.StalledFamily).Select(group =>
                    $"{cell.Name}, n = {cell.Size}, {estimator.Name}: {group.Key} ran out of time, or was no longer tried for that "
                    + $"reason, in {Text.Count(group.Count(), "replicate")}. The comparison went on with what it had."),
            ]);
    }

    private IEnumerable<(string, string, Estimate)> Figures(StudyMeasure measure, StudyTarget[] targets, StudyTrial[] fitted)
    {
        string name = JsonNamingPolicy.KebabCaseLower.ConvertName(measure.ToString());
        IEnumerable<(string, string, Estimate)> OfErrors(Func<double[], Estimate> summarize) =>
            targets.Select((target, i) => (name, target.NameOfError(cell.RelativeErrors), summarize(Known(fitted.Select(trial => trial.Errors[i])))));
        TestDraw[] Draws(int test) => Array.ConvertAll(fitted, trial => trial.Tests[test]);
        return measure switch
        {
            StudyMeasure.Bias => OfErrors(Estimate.Mean),
            StudyMeasure.Rmse => OfErrors(Estimate.RootMeanSquare),
            StudyMeasure.Lscale => OfErrors(Estimate.LScale),
            StudyMeasure.MedianError => OfErrors(errors => Estimate.Median(Array.ConvertAll(errors, Math.Abs))),
            StudyMeasure.ExcludesData => [(name, "", Estimate.Share(fitted.Count(trial => trial.ExcludesData), fitted.Length))],
            StudyMeasure.FindsParent => [(name, "", Estimate.Share(fitted.Count(trial => trial.IsParentFamily), fitted.Length))],
            StudyMeasure.L2Norm => [(name, "", Estimate.Mean(Known(fitted.Select(trial => trial.L2Norm))))],
            StudyMeasure.DensityGap => [(name, "", Estimate.Mean(Known(fitted.Select(trial => trial.DensityGap))))],
            StudyMeasure.Rejection => cell.Tests.SelectMany((test, i) =>
                StudyTests.Rejections(test, Draws(i), cell.TestLevels).Select(rate => (name, rate.Subject, rate.Rate))),
            StudyMeasure.Statistic => cell.Tests.SelectMany((test, i) => OfStatistic(name, test.Id, Known(Draws(i).Select(draw => draw.Statistic)))),
            StudyMeasure.Coverage => targets.SelectMany((target, i) => OfMisses(target.Name, Known(fitted.Select(trial => target.Miss(trial.Intervals[i]))))),
            StudyMeasure.Width => targets.Select((target, i) => (name, target.NameOfError(cell.RelativeErrors),
                Estimate.Median(Known(fitted.Select(trial => target.Width(trial.Intervals[i], cell.RelativeErrors)))))),
            _ => [],
        };
    }

    private IEnumerable<(string, string, Estimate)> OfStatistic(string name, string test, double[] statistics)
    {
        // One infinite statistic would hide all the others, so the moments leave it out, and their count shows that.
        double[] finite = Array.FindAll(statistics, double.IsFinite);
        yield return (name, $"{test} mean", Estimate.Mean(finite));
        yield return (name, $"{test} variance", Estimate.Variance(finite));
        if (cell.CriticalValues.TryGetValue(test, out double critical))
        {
            yield return (name, $"{test} above critical", Estimate.Share(statistics, statistic => statistic > critical));
        }
    }

    private static (string, string, Estimate)[] OfMisses(string subject, double[] misses) =>
    [
        ("coverage", subject, Estimate.Share(misses, miss => miss == 0)),
        ("truth-above", subject, Estimate.Share(misses, miss => miss > 0)),
        ("truth-below", subject, Estimate.Share(misses, miss => miss < 0)),
    ];
}
