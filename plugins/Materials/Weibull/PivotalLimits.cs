namespace Tailfit.Plugins.Materials;

/// <summary>Exact limits from the law of the pivots. They use the shape as it was fitted, not the unbiased one.</summary>
internal sealed class PivotalLimits(WeibullLine fit, WeibullPivots pivots) : IWeibullLimits
{
    public double Shape(double confidence) => fit.Shape * pivots.ShapeQuantile(1 - confidence);

    public double Value(double height, double confidence) => fit.ValueAt(-pivots.ValueQuantile(height, confidence));
}
