using Tailfit.Plugins.Classical;

namespace Tailfit.Classical.Tests;

/// <summary>Fits through the catalogue, as a host does.</summary>
internal static class Fit
{
    public static Catalog Catalog { get; } = Catalog.Of(new ClassicalPlugin());

    public static IDistribution Member(string family, params double[] parameters) => Catalog.GetFamily(family).Create(parameters);

    public static IFitter Fitter(string family, string method) => Catalog.FindFitter(Catalog.GetFamily(family), method);

    public static FitOptions Holding(params (string Name, double Value)[] known) =>
        new() { Fixed = known.ToDictionary(pair => pair.Name, pair => pair.Value) };

    public static FitOutcome Outcome(string family, string method, Sample sample, params (string, double)[] known) =>
        Fitter(family, method).Fit(Catalog.GetFamily(family), sample, Holding(known));

    public static IDistribution Best(string family, string method, Sample sample, params (string, double)[] known)
    {
        FitOutcome outcome = Outcome(family, method, sample, known);
        Assert.True(outcome.Status == FitStatus.Ok, outcome.Reason);
        return outcome.Best;
    }

    public static FitOutcome Match(string family, string method, params double[] targets) =>
        ((IStatisticsMatcher)Fitter(family, method)).Match(Catalog.GetFamily(family), targets, FitOptions.Default);

    public static double[] Draw(IDistribution distribution, int n, long seed)
    {
        double[] values = new double[n];
        distribution.Draw(new RandomSource(seed), values);
        return values;
    }

    public static void Refused(FitOutcome outcome, FitStatus status, string words)
    {
        Assert.Equal(status, outcome.Status);
        Assert.Contains(words, outcome.Reason, StringComparison.Ordinal);
    }
}
