namespace Tailfit.Testing;

/// <summary>Fits of the right family, on which tests of fit are checked.</summary>
internal static class TrueModels
{
    // A family of its own lets a test be checked when no other plugin is loaded.
    private static readonly IFamily Reference = Family.FromQuantile(
        "reference", "Reference", [Parameter.Location(), Parameter.Scale()], (p, values) => values[0] + (values[1] * p.Logit));

    /// <summary>Models of the loaded families with few parameters, whose fits are quick, and last one of the reference family.</summary>
    public static IEnumerable<FittedModel> Simple(CheckRun run, int size) => run.Catalog.Families
        .Where(family => family.Parameters.Count <= 3).OrderBy(family => family.Parameters.Count)
        .SelectMany(family => Of(run, family, [family.DefaultMethod, Methods.MaximumLikelihood], [size], members: 1))
        .Append(new FittedModel(
            Reference, new ReferenceFitter(), run.Options, RecoveryCheck.IdealSample(Reference.Create(9, 1), size), Reference.Create(9, 1)));

    /// <summary>The family's usual members, each fitted by each method to its own quantiles.</summary>
    public static IEnumerable<FittedModel> Of(CheckRun run, IFamily family, IEnumerable<string> methods, int[] sizes, int members) =>
        from member in ParameterSets.Of(family).Select(values => Quietly(() => family.TryCreate(values))).OfType<IDistribution>().Take(members)
        from size in sizes
        from fitter in methods.Distinct().Select(method => run.Catalog.FindFitter(family, method)).OfType<IFitter>()
        let model = Quietly(() =>
            new FittedModel(family, fitter, run.Options, Sample.Of(), member).Refit(RecoveryCheck.IdealSample(member, size)))
        where model is not null
        select model;

    /// <summary>Fits of samples from the distribution, as a bootstrap makes them. One that has no fit is left out.</summary>
    public static IEnumerable<FittedModel> Replicates(FittedModel model, IDistribution truth, int count)
    {
        var random = new RandomSource();
        FittedModel started = model with { Options = model.Options with { Start = truth, WantsAdvice = false } };
        double[] values = new double[model.Sample.Count];
        for (int i = 0; i < count; i++)
        {
            truth.Draw(random, values);
            if (Quietly(() => started.Refit(Sample.Of(values))) is { } refit)
            {
                yield return refit;
            }
        }
    }

    public static string Describe(FittedModel model) => $"{model.Family.Id} by {model.Fitter.Method} with n = {model.Sample.Count}";

    /// <summary>The answer, or null if it throws: a fault of a family or a fitter is not that of the test in hand.</summary>
    public static T? Quietly<T>(Func<T?> make)
        where T : class
    {
        try
        {
            return make();
        }
        catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
        {
            return null;
        }
    }

    // This quantile function's first two L-moments are its parameters.
    private sealed class ReferenceFitter() : LMomentFitter(Reference.Id)
    {
        protected override FitOutcome Solve(IFamily family, ReadOnlySpan<double> lmoments, Sample? sample, FitOptions options) =>
            Solution(family, lmoments);
    }
}
