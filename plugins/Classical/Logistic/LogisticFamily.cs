namespace Tailfit.Plugins.Classical;

/// <summary>The logistic family, with its fitters.</summary>
internal static class LogisticFamily
{
    public static Family Definition { get; } = new(
        "logistic", "Logistic", [Parameter.Location(), Parameter.Scale()],
        (family, values) => new LogisticDistribution(family, values));

    public static IFitter[] Fitters =>
    [
        new LogisticLMomentFitter(),
        new MomentMatcher(Definition.Id, LogisticFits.ByMoments),
        new DirectLikelihoodFitter(Definition.Id, LogisticFits.ByLikelihood),
    ];
}
