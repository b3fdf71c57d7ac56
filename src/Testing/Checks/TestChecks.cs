using static Tailfit.Testing.Trial;

namespace Tailfit.Testing;

/// <summary>A test of fit has a statistic that the host can simulate, that points the right way, and that is what it declares.</summary>
internal static class TestChecks
{
    private const int SampleSize = 60, Replicates = 60, MostModels = 2;

    public static IEnumerable<CheckResult> Run(CheckRun run, IGofTest test)
    {
        FittedModel[] models = [];
        CheckResult definition = run.Once("definition", trial =>
        {
            RequireId(test.Id);
            Require(!string.IsNullOrWhiteSpace(test.Title), $"it has no title");
            Require(test.IsSigned || !test.IsJudgedBySize, $"it is judged by its size, but is not signed");
            models = [.. TrueModels.Simple(run, SampleSize).Where(model => IsApplicable(run, trial, test, model))
                .DistinctBy(model => model.Family.Parameters.Count).Take(MostModels)];
        });
        yield return definition;
        if (!definition.Passed)
        {
            yield break;
        }

        if (models.Length == 0)
        {
            yield return run.Result("statistic") with { Skipped = "It applies to no loaded family of up to three parameters." };
            yield break;
        }

        CheckResult OnEach(string check, Action<Trial, FittedModel> body) => run.Once(check, trial => Array.ForEach(models, model =>
        {
            trial.Subject = $"{test.Id} on {TrueModels.Describe(model)}";
            run.SignOfLife(trial);
            body(trial, model);
        }));

        CheckResult statistic = OnEach("statistic", (_, model) => Statistic(test, model));
        yield return statistic;
        if (statistic.Passed)
        {
            yield return OnEach("direction", (_, model) => Direction(test, model));
            yield return OnEach("censoring", (_, model) => Censoring(test, model));
            yield return OnEach("null distribution", (trial, model) => NullChecks.Law(run, trial, test, model, test.NullDistribution));
            yield return OnEach("thread safety", (_, model) => ThreadSafety(test, model));
        }
    }

    private static bool IsApplicable(CheckRun run, Trial trial, IGofTest test, FittedModel model)
    {
        trial.Subject = $"{test.Id} on {TrueModels.Describe(model)}";
        run.SignOfLife(trial);
        return test.WhyNotApplicable(model) is null;
    }

    private static FittedModel[] Refits(IGofTest test, FittedModel model) =>
        [.. TrueModels.Replicates(model, test.Hypothesis(model), Replicates)];

    private static void Statistic(IGofTest test, FittedModel model)
    {
        FittedModel[] refits = Refits(test, model);
        double[] values = Array.ConvertAll(refits, test.Statistic), defined = Array.FindAll(values, value => !double.IsNaN(value));
        Require(2 * defined.Length > values.Length,
            $"the statistic is undefined for {values.Length - defined.Length} of {values.Length} samples of the true model");
        Require(defined.Distinct().Count() > 1, $"the statistic is {defined[0]} for every sample");
        Require(values.SequenceEqual(refits.Select(test.Statistic)), $"the statistic changes when it is asked for again");
        _ = (test.Details(refits[0]).ToArray(), test.Warnings(refits[0]).ToArray());
    }

    // The host rejects for large values. A statistic like Shapiro and Wilk's W, given as it is, would pass the worst fits.
    private static void Direction(IGofTest test, FittedModel model)
    {
        if (test.IsSigned)
        {
            return;
        }

        double[] usual = [.. Refits(test, model).Select(test.Statistic).Where(value => !double.IsNaN(value)).Order()];
        double[] misfits =
        [
            .. AwkwardSamples.Misfits(model.Distribution, SampleSize).Select(sample => TrueModels.Quietly(() => model.Refit(sample)))
                .OfType<FittedModel>().Where(misfit => test.WhyNotApplicable(misfit) is null).Select(test.Statistic),
        ];
        double median = usual[usual.Length / 2];
        int lower = misfits.Count(value => value < usual[0]), higher = misfits.Count(value => value > median);
        Require(lower <= higher,
            $"{lower} of {misfits.Length} gross misfits score below every true sample. Large values must speak against the fit");
    }

    private static void Censoring(IGofTest test, FittedModel model)
    {
        ReadOnlySpan<double> smaller = model.Sample.Values[..(3 * SampleSize / 4)];
        FittedModel censored = model with { Sample = Sample.SmallestOf(smaller, SampleSize) };
        FittedModel truncated = model with { Sample = Sample.Of(smaller) };
        if (test.TakesCensoring && test.WhyNotApplicable(censored) is null)
        {
            Require(test.Statistic(censored) != test.Statistic(truncated),
                $"it declares censoring, but censored units do not change its statistic");
        }
    }

    private static void ThreadSafety(IGofTest test, FittedModel model)
    {
        FittedModel[] refits = Refits(test, model);
        ThreadCheck.RequireSame("the statistic of a sample", refits.Length, i => test.Statistic(refits[i]));
    }
}
