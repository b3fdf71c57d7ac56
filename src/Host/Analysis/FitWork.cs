namespace Tailfit.Host;

/// <summary>Takes one candidate through fit, tests and intervals. A stage that fails costs itself and nothing before it.</summary>
internal sealed class FitWork(AnalysisPlan plan, Series series, Candidate candidate, int threads) : IWatchedWork
{
    private const string TestStage = "tests";

    private FitResult? latest, frozen;
    private FitWork? again;
    private IGofTest[]? tests;
    private IGofTest? currentTest;
    private string stage = "";

    public FitResult Result => again?.Result ?? frozen ?? latest!;

    public IWatchedWork? Remainder => again;

    public void Run(Watch watch)
    {
        FittedModel? model = null;
        try
        {
            model = Fit(watch);
        }
        catch (Exception exception)
        {
            latest = Without(FitStatus.Failed, $"The plugin's code failed while fitting {candidate.FamilyId}. {Faults.Describe(exception)}");
        }

        if (plan.Options.Figures && candidate.Fitter is ICriterionCurveSource source && latest!.Status is FitStatus.Ok or FitStatus.NoSolution)
        {
            Stage("criterion curve", watch, fit => fit with { Curve = Copies.Of(source.Trace(candidate.Family, series.Sample, plan.FitOptions)) });
        }

        if (model is not null && (plan.Tests.Length > 0 || plan.ComparesFits || plan.WantsStandardErrors || plan.Options.Figures
            || plan.Options.Interval != IntervalMethod.None))
        {
            Examine(model, watch);
        }
    }

    public void GiveUp()
    {
        string limit = $"did not return within {Text.Number(plan.Options.TimeLimit.TotalSeconds)} s. If it is only slow, raise the time limit.";
        if (stage == TestStage && Volatile.Read(ref currentTest) is { } stalled and not AbandonedTest)
        {
            plan.NoteStall(stalled);
            IGofTest Replace(IGofTest test) => test == stalled ? new AbandonedTest(test.Id, $"The test {test.Id} {limit}") : test;
            again = new FitWork(plan, series, candidate, threads) { tests = Array.ConvertAll(tests!, Replace) };
            return;
        }

        candidate.NoteStall();
        frozen = Volatile.Read(ref latest) is { } fit
            ? Warn(fit, $"The work on the {stage} {limit}")
            : Without(FitStatus.Failed, $"{candidate.FamilyId} by {candidate.Method} {limit}");
    }

    private static FitResult Warn(FitResult fit, string warning) => fit with { Warnings = [.. fit.Warnings, warning] };

    private FittedModel? Fit(Watch watch)
    {
        int fewest = plan.FewestValues(candidate.Family);
        if (candidate.KeepsStalling || series.Sample.Count < fewest)
        {
            latest = candidate.KeepsStalling
                ? Without(FitStatus.Failed, $"{candidate.FamilyId} by {candidate.Method} was not tried, since it has run out of time three times.")
                : Without(FitStatus.NotApplicable, $"{candidate.FamilyId} needs at least {fewest} values, and there are {series.Sample.Count}.");
            return null;
        }

        FitOptions options = plan.FitOptions with { Cancellation = watch.Cancellation };
        FitOutcome outcome = candidate.Fit(series.Sample, options);
        latest = FitSummary.Of(candidate, outcome, series.Sample, plan);
        return latest.Status == FitStatus.Ok ? new FittedModel(candidate.Family, candidate.Fitter!, options, series.Sample, outcome.Best!) : null;
    }

    private void Examine(FittedModel model, Watch watch)
    {
        RandomSource random = new RandomSource(plan.Options.Seed).Derive(series.Name).Derive(candidate.FamilyId).Derive(candidate.Method);
        var simulation = new SimulationOptions
        {
            Replicates = plan.Options.Replicates,
            Threads = threads,
            ReplicateDone = watch.SignOfLife,
            Cancellation = watch.Cancellation,
        };
        if (plan.Tests.Length > 0)
        {
            IGofTest[] live = tests ??= plan.LiveTests();
            SimulationOptions ofTests = simulation with { Random = random.Derive("tests") };
            Stage(TestStage, watch, fit => Acceptance.Judge(fit, live,
                [.. TestRunner.Run(model, live, plan.Options.PValueMethod, ofTests, test => currentTest = test).Select(Copies.Of)]));
        }

        if (plan.ComparesFits)
        {
            Stage("ranking score", watch, fit => fit with { Score = RankingScore.Of(model, fit, plan) });
        }

        if (plan.WantsStandardErrors)
        {
            Stage("standard errors", watch, fit => StandardErrors.Add(fit, model));
        }

        Stage("intervals", watch, fit => FitIntervals.Add(fit, model, plan, simulation with { Random = random.Derive("intervals") }));
    }

    private void Stage(string name, Watch watch, Func<FitResult, FitResult> extend)
    {
        stage = name;
        watch.SignOfLife();
        try
        {
            watch.Cancellation.ThrowIfCancellationRequested();
            latest = extend(latest!);
        }
        catch (Exception exception)
        {
            latest = Warn(latest!, $"The {name} could not be computed. {Faults.Describe(exception)}");
        }
    }

    private FitResult Without(FitStatus status, string reason) => new(candidate.FamilyId, candidate.Method, status) { Reason = reason };
}
