using Tailfit.Plugins.Fpld;
using Tailfit.Plugins.Gld;

namespace Tailfit.Lambda.Tests;

/// <summary>The two plugins, used as a host would use them.</summary>
internal static class Lambdas
{
    public static Catalog Catalog { get; } = Catalog.Of(new GldPlugin(), new FpldPlugin());

    public static FitOptions Options { get; } = new() { Catalog = Catalog };

    public static IDistribution Create(string family, params double[] parameters) => Catalog.GetFamily(family).Create(parameters);

    public static FitOutcome Fit(string family, string method, Sample sample, FitOptions options = null) =>
        Catalog.FindFitter(Catalog.GetFamily(family), method).Fit(Catalog.GetFamily(family), sample, options ?? Options);

    public static FitOutcome Match(string family, string method, double[] targets, FitOptions options = null) =>
        ((IStatisticsMatcher)Catalog.FindFitter(Catalog.GetFamily(family), method))
            .Match(Catalog.GetFamily(family), targets, options ?? Options);

    public static Sample Draw(IDistribution parent, int n, RandomSource random)
    {
        double[] values = new double[n];
        parent.Draw(random, values);
        return Sample.Of(values);
    }

    /// <summary>Checks that one of the solutions has these parameters.</summary>
    public static void HasRoot(FitOutcome outcome, double[] expected, double tolerance)
    {
        Assert.True(outcome.Status == FitStatus.Ok, outcome.Reason);
        IDistribution nearest = outcome.Solutions.MinBy(s => Math.Abs(s.Parameters[^1] - expected[^1])
            + Math.Abs(s.Parameters[^2] - expected[^2]));
        for (int i = 0; i < expected.Length; i++)
        {
            Near.Absolute(expected[i], nearest.Parameters[i],
                tolerance * (expected[i] == 0 ? 1 : Math.Abs(expected[i])), $"{nearest}[{i}]");
        }
    }
}
