namespace Tailfit.Host;

/// <summary>Takes one candidate through fit, tests and intervals. A stage that fails costs itself and nothing before it.</summary>
internal sealed partial class FitWork(AnalysisPlan plan, PreparedSeries series, Candidate candidate, int threads) : IWatchedWork
{
    private const string TestStage = "tests";

    private PoolEntry? latest, frozen;
    private FitWork? again;
    private FittedModel? waiting;
    private SharedRefits? shared;
    private IGofTest[]? tests;
    private IGofTest? currentTest;
    private string stage = "";

    public Candidate Candidate => candidate;

    public PoolEntry Result => again?.Result ?? frozen ?? latest!;

    public IWatchedWork? Remainder => again;

    /// <summary>The work on the intervals, if it was put off until the fit should prove to be pooled.</summary>
    public FitWork? Postponed => again is not null ? again.Postponed : waiting is not null && frozen is null ? this : null;

    public void Run(Watch watch)
    {
        if (waiting is not null)
        {
            AddIntervals(waiting, watch);
            return;
        }

        FittedModel? model = null;
        try
        {
            model = Fit(watch);
        }
        catch (Exception exception) when (Faults.IsContainable(exception))
        {
            latest = Without(FitStatus.Failed, $"The plugin's code failed while fitting {candidate.FamilyId}. {Faults.Describe(exception)}");
        }

        if (plan.Options.Figures && series.Model is null && candidate.Fitter is ICriterionCurveSource source && latest!.Fit.Status is FitStatus.Ok or FitStatus.NoSolution)
        {
            Sample sample = candidate.ViewOf(series.Sample);
            Stage("criterion curve", watch, fit => fit with { Curve = Copies.Of(source.Trace(candidate.Family, sample, plan.FitOptions)) });
        }

        if (model is not null && (plan.Tests.Length > 0 || plan.ComparesFits || plan.WantsStandardErrors || plan.Options.Figures
            || plan.Options.Interval != IntervalMethod.None))
        {
            Examine(model, watch);
        }

        if (!watch.Cancellation.IsCancellationRequested && !candidate.Stalls.IsTooHigh)
        {
            candidate.Stalls.NoteAnswer();
        }
    }

    public void GiveUp()
    {
        string limit = Faults.Stalled(plan.Options.TimeLimit);
        if (stage == TestStage && Volatile.Read(ref currentTest) is { } stalled and not AbandonedTest)
        {
            plan.NoteStall(stalled);
            IGofTest Replace(IGofTest test) => test == stalled ? new AbandonedTest(test.Id, $"The test {test.Id} {limit}") : test;
            again = new FitWork(plan, series, candidate, threads) { tests = Array.ConvertAll(tests!, Replace) };
            return;
        }

        candidate.Stalls.NoteStall();
        frozen = Volatile.Read(ref latest) is { } fit
            ? Warn(fit, $"The work on the {stage} {limit}")
            : Without(FitStatus.Failed, $"{candidate.FamilyId} by {candidate.Method} {limit}");
    }

    private static PoolEntry Warn(PoolEntry entry, string warning) => entry with { Fit = entry.Fit with { Warnings = [.. entry.Fit.Warnings, warning] } };

    private FittedModel? Fit(Watch watch)
    {
        int fewest = plan.FewestValues(candidate.Family);
        bool keepsStalling = candidate.Stalls.IsTooHigh;
        if (keepsStalling || series.Sample.Count < fewest)
        {
            latest = keepsStalling
                ? Without(FitStatus.Failed, $"{candidate.FamilyId} by {candidate.Method} was not tried, since it keeps running out of time.")
                : Without(FitStatus.NotApplicable, $"{candidate.FamilyId} needs at least {fewest} values, and there are {series.Sample.Count}.");
            return null;
        }

        if (series.Model is { } data)
        {
            RunModel(data, watch);
            return null;
        }

        FitOptions options = plan.FitOptions with { Cancellation = watch.Cancellation };
        FitOutcome outcome = candidate.Fit(series.Sample, options);
        FitResult fit = FitSummary.Of(candidate, outcome, series, plan);
        FittedModel? model = fit.Status == FitStatus.Ok ? new(candidate.Family, candidate.Fitter!, options, series.Sample, outcome.Best!) : null;
        if (model is { Fitter: IInferenceSource } && model.FreeParameters().Length > 0)
        {
            fit = Infer(model, watch);
            model = fit.Status == FitStatus.Ok ? model : null;
        }

        fit = model is not null && plan.Options.Model is not null ? ModelWork.WithIntercepts(fit, model.Distribution.Family) : fit;
        bool isJudged = model is not null && (plan.ComparesFits || plan.Tests.Length > 0);
        latest = new(fit) { Objection = isJudged ? Eligibility.Objection(model!, plan.Options.Tail, series.IsPositive) : null };
        return model;
    }

    private (RandomSource Random, SimulationOptions Options) Simulation(Watch watch) => (
        series.Random().Derive(candidate.FamilyId).Derive(candidate.Method),
        new SimulationOptions
        {
            Replicates = plan.Options.Replicates,
            Threads = threads,
            ReplicateDone = watch.SignOfLife,
            Cancellation = watch.Cancellation,
        });

    private void Examine(FittedModel model, Watch watch)
    {
        (RandomSource random, SimulationOptions simulation) = Simulation(watch);
        SimulationOptions ofTests = simulation with { Random = random.Derive("tests") };
        shared = IntervalChoice.MayRefit(model, plan.Options.Interval) ? new(ofTests.Random) : null;
        if (plan.Tests.Length > 0 && !(plan is { IsBrief: true, Options.Tests: null } && latest!.Fit.Acceptable == false))
        {
            IGofTest[] live = tests ??= plan.LiveTests();
            Stage(TestStage, watch, fit => Acceptance.Judge(fit, live,
                [.. TestRunner.Run(model, live, plan.Options.PValueMethod, ofTests, test => currentTest = test, shared).Select(Copies.Of)], simulation.Replicates));
        }

        // Classes that the user has drawn may be there to bridge ties, which would look absurd here.
        if ((plan.Tests.Length > 0 || plan.ComparesFits) && plan.Options.Classes is null)
        {
            Stage("check against the data", watch, fit => Acceptance.RejectIfAbsurd(fit, model));
        }

        if (plan.ComparesFits)
        {
            Stage("ranking score", watch, fit => fit with { Score = RankingScore.Of(model, fit, plan) });
        }

        if (plan.WantsStandardErrors && ownIntervals is null)
        {
            Stage("standard errors", watch, fit => StandardErrors.Add(fit, model with { Sample = candidate.ViewOf(model.Sample) }));
        }

        if (plan.IsBrief && ownIntervals is null && !DesignPool.IsLikelyMember(latest!))
        {
            waiting = model;
            return;
        }

        AddIntervals(model, watch);
    }

    private void AddIntervals(FittedModel model, Watch watch)
    {
        (RandomSource random, SimulationOptions simulation) = Simulation(watch);
        RunStage("intervals", watch, IntervalsOf(model, simulation with { Random = random.Derive("intervals") }).AddTo);
        shared = null;
    }

    private FitIntervals IntervalsOf(FittedModel model, SimulationOptions simulation) =>
        new(model, series.Zeros, series.Peaks?.Rate, plan, simulation) { Own = ownIntervals, Shared = shared };

    private void Stage(string name, Watch watch, Func<FitResult, FitResult> extend) =>
        RunStage(name, watch, entry => entry with { Fit = extend(entry.Fit) });

    private void RunStage(string name, Watch watch, Func<PoolEntry, PoolEntry> extend)
    {
        stage = name;
        watch.SignOfLife();
        try
        {
            watch.Cancellation.ThrowIfCancellationRequested();
            latest = extend(latest!);
        }
        catch (Exception exception) when (Faults.IsContainable(exception))
        {
            latest = Warn(latest!, $"The {name} could not be computed. {Faults.Describe(exception)}");
        }
    }

    private PoolEntry Without(FitStatus status, string reason) => new(new FitResult(candidate.FamilyId, candidate.Method, status) { Reason = reason });
}
