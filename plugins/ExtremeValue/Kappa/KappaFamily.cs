namespace Tailfit.Plugins.ExtremeValue;

/// <summary>The four-parameter kappa family, with its fitter.</summary>
internal static class KappaFamily
{
    public static Family Definition { get; } = new(
        "kappa",
        "Kappa",
        [.. HoskingParameters.WithShape, Parameter.Shape("h", Interval.All, 0.2, 0, -0.5, 0.8)],
        (family, values) => new KappaDistribution(family, values));

    public static IFitter[] Fitters => [new KappaLMomentFitter()];
}
