using System.Text.Json;

namespace Tailfit.Host;

/// <summary>Simulates one cell of a study. Every estimator sees the same samples.</summary>
internal sealed class CellRun(StudyCell cell, int replicates, SimulationOptions simulation, Action replicateDone) : IWatchedWork
{
    private CellResult? result;

    public CellResult Result => result!;

    /// <summary>Whether the cell ran to its end, and so is worth saving.</summary>
    public bool IsWhole { get; private set; }

    public void Run(Watch watch)
    {
        try
        {
            Target[][] targets = [.. cell.Estimators.Select(TargetsOf)];
            SimulationOptions options = simulation with
            {
                Random = simulation.Random.Derive(cell.Key),
                Cancellation = watch.Cancellation,
                ReplicateDone = watch.SignOfLife + replicateDone,
            };
            Trial[][] trials = Replicates.Run(replicates, options, random =>
            {
                Sample sample = cell.Design.Draw(cell.Parent, cell.Size, random);
                return cell.Estimators.Select((estimator, i) => Try(estimator, targets[i], sample, random, watch)).ToArray();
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
    private Target[] TargetsOf(StudyEstimator estimator)
    {
        IFamily family = cell.Parent.Family;
        bool isOwnFamily = estimator.Plan.Options.Families is [string id] && string.Equals(id, family.Id, StringComparison.OrdinalIgnoreCase);
        return
        [
            .. family.Parameters.Select((parameter, i) => new Target(parameter.Name, cell.Parent.Parameters[i], i, default))
                .Where(target => isOwnFamily && !estimator.Plan.Options.Fixed.ContainsKey(target.Name)),
            .. cell.Probabilities.Select(p => new Target($"p={Text.Number(p, 15)}", cell.Parent.Quantile(p), -1, Probability.FromLower(p))),
        ];
    }

    private Trial Try(StudyEstimator estimator, Target[] targets, Sample sample, RandomSource random, Watch watch)
    {
        (FittedModel? model, FitStatus status, string? reason) = estimator.Fit(sample, cell.Parent, random, watch);
        if (model is null)
        {
            return new Trial(status, status == FitStatus.NoSolution ? null : reason);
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
            return new Trial(FitStatus.Ok, null)
            {
                Errors = Array.ConvertAll(targets, target => target.ErrorOf(fit, cell.Parent.Family, cell.RelativeErrors)),
                IsParentFamily = fit.Family.Id == cell.Parent.Family.Id,
                ExcludesData = Wants(StudyMeasure.ExcludesData) && fit.CountOutside(sample) > 0,
                L2Norm = Wants(StudyMeasure.L2Norm) ? Distances.L2Norm(cell.Parent, fit) : double.NaN,
                DensityGap = Wants(StudyMeasure.DensityGap) ? Distances.LargestDensityGap(cell.Parent, fit) : double.NaN,
                Tests = cell.Tests.Count > 0 ? StudyTests.Run(model, cell, Inner("tests")) : [],
                Misses = Wants(StudyMeasure.Coverage) ? Misses(model, targets, Inner("intervals")) : [],
            };
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            return new Trial(FitStatus.Failed, Faults.Describe(exception));
        }
    }

    // +1 where the truth lies above the interval, −1 below, 0 inside, and NaN without an interval.
    private double[] Misses(FittedModel model, Target[] targets, SimulationOptions inner)
    {
        int count = inner.Replicates ?? FitIntervals.Enough(isRough: false, cell.IntervalLevel);
        Probability[] wanted = [.. targets.Where(target => target.Index < 0).Select(target => target.P)];
        IntervalSource? source = IntervalChoice.For(model, new(wanted), cell.Interval, cell.IntervalLevel, count, inner).Source;
        return Array.ConvertAll(targets, target =>
            (target.Index < 0 ? source?.Quantile(target.P) : source?.Parameter(target.Index)) is { Lower: not double.NaN, Upper: not double.NaN } range
                ? (target.Truth > range.Upper ? 1 : target.Truth < range.Lower ? -1 : 0)
                : double.NaN);
    }

    private CellResult Summarize(StudyEstimator estimator, Target[] targets, Trial[] trials)
    {
        Trial[] fitted = Array.FindAll(trials, trial => trial.Status == FitStatus.Ok);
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

    private IEnumerable<(string, string, Estimate)> Figures(StudyMeasure measure, Target[] targets, Trial[] fitted)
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
            StudyMeasure.Coverage => targets.SelectMany((target, i) => OfMisses(target.Name, Known(fitted.Select(trial => trial.Misses[i])))),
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

    /// <summary>A parameter at Index, or with an Index of −1 the quantile at P.</summary>
    private sealed record Target(string Name, double Truth, int Index, Probability P)
    {
        public string NameOfError(bool relative) => relative && Index < 0 ? $"{Name} relative" : Name;

        public double ErrorOf(IDistribution fit, IFamily parent, bool relative) =>
            Index < 0 ? (fit.Quantile(P) - Truth) / (relative ? Math.Abs(Truth) : 1)
            : fit.Family.Id == parent.Id ? fit.Parameters[Index] - Truth
            : double.NaN;
    }

    private sealed record Trial(FitStatus Status, string? Reason)
    {
        public double[] Errors { get; init; } = [];

        public double[] Misses { get; init; } = [];

        public TestDraw[] Tests { get; init; } = [];

        public bool IsParentFamily { get; init; }

        public bool ExcludesData { get; init; }

        public double L2Norm { get; init; }

        public double DensityGap { get; init; }
    }
}
