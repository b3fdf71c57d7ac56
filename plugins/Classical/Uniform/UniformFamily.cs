namespace Tailfit.Plugins.Classical;

/// <summary>The uniform family, with its fitters.</summary>
internal static class UniformFamily
{
    public static Family Definition { get; } = new(
        "uniform",
        "Uniform",
        [Parameter.Location("lower") with { Typical = [0] }, Parameter.Location("upper") with { Typical = [1] }],
        UniformDistribution.Create)
    { Uses = FamilyUses.None };

    public static IFitter[] Fitters =>
    [
        new LMomentMatcher(Definition.Id, UniformFits.ByLMoments, "lower", "upper"),
        new MomentMatcher(Definition.Id, UniformFits.ByMoments, "lower", "upper"),
        new UniformLikelihoodFitter(),
    ];
}
