namespace Tailfit.Plugins.Classical;

/// <summary>The Pearson III family, of the values or of their logarithms, with its fitters.</summary>
internal static class Pearson3Family
{
    public static Family Definition { get; } = new(
        "pearson3",
        "Pearson type III",
        [Parameter.Location("mean"), Parameter.Scale("sd"), Skew(0, 1, -0.7, 0.3)],
        (family, values) => new Pearson3Distribution(family, values));

    public static Family Logarithmic { get; } = new(
        "log-pearson3",
        "Log-Pearson type III",
        [new("mean", ParameterRole.Log10Scale, Interval.All), Parameter.Shape("sd", Interval.Positive, 0.2, 0.5), Skew(0, 0.4, -0.7)],
        (family, values) => new LogPearson3Distribution(family, values));

    public static IFitter[] Fitters =>
    [
        new LMomentMatcher(Definition.Id, Pearson3Fits.ByLMoments, "skew"),
        new MomentMatcher(Definition.Id, Pearson3Fits.ByMoments, "skew"),
        new ProfileLikelihoodFitter(Definition.Id, (data, upper) => new Pearson3Profile(data, upper)),

        new LMomentMatcher(Logarithmic.Id, Pearson3Fits.ByLMoments, "skew") { OfLogarithms = true },
        new MomentMatcher(Logarithmic.Id, Pearson3Fits.ByMoments, "skew") { OfLogarithms = true },
        new ProfileLikelihoodFitter(Logarithmic.Id, (data, upper) => new Pearson3Profile(data, upper)) { OfLogarithms = true },
    ];

    private static Parameter Skew(params double[] typical) => Parameter.Shape("skew", Interval.All, typical);
}
