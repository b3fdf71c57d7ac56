namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// The Weibull family, x(F) = location + scale·(−ln(1 − F))^(1/shape), with and without a location. It is the mirror image of
/// the GEV with k &gt; 0.
/// </summary>
internal static class WeibullFamily
{
    public static Family TwoParameter { get; } =
        new("weibull", "Weibull", [Parameter.Scale(), Shape], (family, v) => new PowerDistribution(family, v, 0, v[0], 1 / v[1]));

    public static Family ThreeParameter { get; } = new(
        "weibull3",
        "Three-parameter Weibull",
        [.. HoskingParameters.WithoutShape, Shape],
        (family, v) => new PowerDistribution(family, v, v[0], v[1], 1 / v[2]));

    public static HoskingForm ThreeParameterForm { get; } = new(ThreeParameter.Id, GevFamily.Formulas, -1) { IsPower = true, BoundSide = -1 };

    public static IFitter[] Fitters =>
    [
        .. (ThreeParameterForm with { Id = TwoParameter.Id, HasLocation = false }).Fitters<GumbelLaw>(),
        .. ThreeParameterForm.Fitters<GumbelLaw>(),
        WeibullCorrelation.OverLocation(),
        new WeibullShapeCorrelationFitter(),
    ];

    private static Parameter Shape => Parameter.Shape("shape", Interval.Positive, 2.5, 1.5, 5);
}
