namespace Tailfit.Plugins.Materials;

/// <summary>A Weibull line with its limits.</summary>
/// <param name="Method">The method's id.</param>
/// <param name="Line">The estimate; null where there are only limits.</param>
/// <param name="Limits">The source of its limits.</param>
/// <param name="Confidence">Their level and sides.</param>
internal sealed record Estimate(string Method, WeibullLine? Line, IWeibullLimits Limits, Confidence Confidence)
{
    public Interval ShapeLimits => Confidence.Limits(Limits.Shape);

    public Interval ScaleLimits => LimitsAt(0);

    public Interval LimitsAt(double height) => Confidence.Limits(confidence => Limits.Value(height, confidence));
}
