namespace Tailfit.Plugins.ExtremeValue;

/// <summary>The generalized logistic family, with its fitters.</summary>
internal static class GloFamily
{
    public static Family Definition { get; } =
        new("glo", "Generalized logistic", HoskingParameters.WithShape, (family, values) => new GloDistribution(family, values))
        {
            Derived = HoskingParameters.Xi,
        };

    public static HoskingForm Form { get; } = new(Definition.Id, new(GloFormulas.ByLMoments, GloFormulas.ByMoments));

    public static IFitter[] Fitters => [new GloLMomentFitter(), new HoskingMomentFitter(Form), new HoskingLikelihoodFitter<LogisticLaw>(Form)];
}
