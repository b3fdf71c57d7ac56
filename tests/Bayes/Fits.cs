using Tailfit.Plugins.Classical;
using Tailfit.Plugins.Estimators;
using Tailfit.Plugins.ExtremeValue;

namespace Tailfit.Bayes.Tests;

internal static class Fits
{
    public static Analyzer Analyzer { get; } = new(Catalog.Of(new BayesPlugin(), new ClassicalPlugin(), new EstimatorsPlugin(), new ExtremeValuePlugin()));

    public static AnalysisOptions Options(string family, string method, params string[] priors) => new()
    {
        Families = [family],
        Methods = [method],
        ReturnPeriods = [100],
        Settings = [.. priors.Select(prior => KeyValuePair.Create("prior", prior))],
    };

    public static FitResult Of(Sample sample, AnalysisOptions options) => Analyzer.Analyze(new Series("x", sample), options).Fits[0];

    public static Sample Example(string name) => Sample.Of(Examples.Values(name));

    /// <summary>The median and the ends agree to within five times the Monte Carlo error that the sampler aims at.</summary>
    public static void Agree(double[] expected, double lower, double median, double upper) =>
        Assert.All(expected.Zip([lower, median, upper]), pair => Assert.Equal(pair.First, pair.Second, 0.04 * (expected[2] - expected[0])));

    public static void Agree(double[] expected, QuantileResult found) => Agree(expected, found.Lower.Value, found.Value, found.Upper.Value);
}
