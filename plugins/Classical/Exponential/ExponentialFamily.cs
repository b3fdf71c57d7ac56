namespace Tailfit.Plugins.Classical;

/// <summary>The exponential family, with its fitters.</summary>
internal static class ExponentialFamily
{
    public static Family Definition { get; } = new(
        "exponential",
        "Exponential",
        [Parameter.Location(), Parameter.Scale()],
        (family, values) => new ExponentialDistribution(family, values))
    { Uses = FamilyUses.UpperTail | FamilyUses.Excesses };

    public static IFitter[] Fitters =>
    [
        new LMomentMatcher(Definition.Id, ExponentialFits.ByLMoments, "location", "scale"),
        new MomentMatcher(Definition.Id, ExponentialFits.ByMoments, "location", "scale"),
        new ExponentialLikelihoodFitter(),
    ];
}
