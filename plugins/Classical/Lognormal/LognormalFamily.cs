namespace Tailfit.Plugins.Classical;

/// <summary>The lognormal family in its three forms, with its fitters.</summary>
internal static class LognormalFamily
{
    public static Family Definition { get; } = new(
        "lognormal", "Lognormal", [Meanlog, Sdlog], (family, values) => new LognormalDistribution(family, values));

    // By L-moments it is the same law as gno, which also takes data that are skewed to the left.
    public static Family ThreeParameter { get; } = new(
        "lognormal3",
        "Three-parameter lognormal",
        [Parameter.Location(), Meanlog, Sdlog],
        (family, values) => new LognormalDistribution(family, values))
    { InDefaultRun = false };

    public static Family Generalized { get; } = new(
        "gno",
        "Generalized normal",
        [Parameter.Location(), Parameter.Scale(), Parameter.Shape("k", Interval.All, 0.0, -0.5, 0.5, -1.2)],
        (family, values) => new GnoDistribution(family, values))
    { Derived = member => [new("ξ", 0 - member.Parameters[2])] };

    public static IFitter[] Fitters =>
    [
        new LMomentMatcher(Definition.Id, LognormalFits.ByLMoments),
        new MomentMatcher(Definition.Id, LognormalFits.ByMoments),
        new DirectLikelihoodFitter(Definition.Id, LognormalFits.ByLikelihood),

        new LMomentMatcher(ThreeParameter.Id, LognormalFits.ByLMoments, "location"),
        new MomentMatcher(ThreeParameter.Id, LognormalFits.ByMoments, "location"),
        new ProfileLikelihoodFitter(ThreeParameter.Id, (data, upper) => new LognormalProfile(data, upper, asGno: false))
        { IsOneSided = true },
        new MaximumCorrelationFitter(
            ThreeParameter.Id, StandardNormal.Quantile, NormalFamily.Definition.Id, (bound, meanlog, sdlog) => [bound, meanlog, sdlog]),

        new LMomentMatcher(Generalized.Id, LognormalFits.GnoByLMoments, "k"),
        new MomentMatcher(Generalized.Id, LognormalFits.GnoByMoments, "k"),
        new ProfileLikelihoodFitter(Generalized.Id, (data, upper) => new LognormalProfile(data, upper, asGno: true)),
    ];

    private static Parameter Meanlog => new("meanlog", ParameterRole.LogScale, Interval.All);

    private static Parameter Sdlog => Parameter.Shape("sdlog", Interval.Positive, 0.5, 0.2, 1.2);
}
