using System.Text.Json;

namespace Tailfit.Host;

/// <summary>Simulates one cell of a study. Every estimator sees the same samples.</summary>
internal sealed class CellRun(StudyCell cell, int replicates, SimulationOptions simulation, Action replicateDone) : IWatchedWork
{
    private CellResult? result;

    public CellResult Result => result!;

    /// <summary>Whether the cell ran to its end, and so is worth saving.</summary>
    public bool IsWhole { get; private set; }

    private bool WantsIntervals => Wants(StudyMeasure.Coverage) || Wants(StudyMeasure.Width);

    public void Run(Watch watch)
    {
        try
        {
            StudyTarget[][] targets = [.. cell.Estimators.Select(TargetsOf)];
            DesignTrial?[] designs = [.. cell.Estimators.Select(estimator => estimator.IsDesign ? new DesignTrial(cell, estimator, WantsIntervals) : null)];
            SimulationOptions options = simulation with
            {
                Random = simulation.Random.Derive(cell.Key),
                Cancellation = watch.Cancellation,
                ReplicateDone = watch.SignOfLife + replicateDone,
            };
            StudyTrial[][] trials = Replicates.Run(replicates, options, random =>
            {
                Sample sample = cell.Design.Draw(cell.Parent, cell.Size, random);
                return cell.Estimators.Select((estimator, i) =>
                    designs[i]?.Run(targets[i], sample, watch) ?? Try(estimator, targets[i], sample, random, watch)).ToArray();
            });
            CellResult[] parts = new CellResult[targets.Length];
            Replicates.For(parts.Length, simulation.Threads, i => parts[i] = Summarize(cell.Estimators[i], targets[i], Array.ConvertAll(trials, row => row[i])));
            IsWhole = Finish(new([.. parts.SelectMany(part => part.Rows)], [.. parts.SelectMany(part => part.Notes)]));
        }
        catch (Exception exception)
        {
            Finish(new([], [$"{cell.Name}, n = {cell.Size} has no figures. {Faults.Describe(exception)}"]));
        }
    }

    public void GiveUp() => Finish(new([], [$"{cell.Name}, n = {cell.Size} has no figures: a replicate did not return within the time limit."]));

    private static double[] Known(IEnumerable<double> values) => [.. values.Where(value => !double.IsNaN(value))];

    private bool Finish(CellResult finished) => Interlocked.CompareExchange(ref result, finished, null) is null;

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

    private StudyTrial Try(StudyEstimator estimator, StudyTarget[] targets, Sample sample, RandomSource random, Watch watch)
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
            Cancellation = watch.Cancellation,
            ReplicateDone = watch.SignOfLife,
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
        catch (Exception exception) when (exception is not OperationCanceledException)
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
