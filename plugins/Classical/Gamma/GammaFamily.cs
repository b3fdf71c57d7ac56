namespace Tailfit.Plugins.Classical;

/// <summary>The gamma family, with its fitters.</summary>
internal static class GammaFamily
{
    public static Family Definition { get; } = new(
        "gamma",
        "Gamma",
        [Parameter.Scale(), Parameter.Shape("shape", Interval.Positive, 2, 0.5, 1, 30)],
        (family, values) => new GammaDistribution(family, values));

    public static IFitter[] Fitters =>
    [
        new LMomentMatcher(Definition.Id, GammaFits.ByLMoments) { Objection = GammaFits.Negatives },
        new MomentMatcher(Definition.Id, GammaFits.ByMoments) { Objection = GammaFits.Negatives },
        new DirectLikelihoodFitter(Definition.Id, GammaFits.ByLikelihood, GammaFits.NegativesOrZeros),
    ];
}
