namespace Tailfit.Plugins.Classical;

/// <summary>The normal family, with its fitters.</summary>
internal static class NormalFamily
{
    public static Family Definition { get; } = new(
        "normal", "Normal", [Parameter.Location("mean"), Parameter.Scale("sd")],
        (family, values) => new NormalDistribution(family, values));

    public static IFitter[] Fitters =>
    [
        new LMomentMatcher(Definition.Id, NormalFits.ByLMoments),
        new MomentMatcher(Definition.Id, NormalFits.ByMoments),
        new DirectLikelihoodFitter(Definition.Id, NormalFits.ByLikelihood),
    ];
}
