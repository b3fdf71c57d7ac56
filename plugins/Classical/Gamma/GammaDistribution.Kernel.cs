namespace Tailfit.Plugins.Classical;

internal sealed partial class GammaDistribution
{
    protected override T QuantileCore<T>(T lower, T upper) => scale * standard.Quantile(lower, upper).X;

    protected override T LogDensityCore<T>(T x) =>
        standard.LogDensity(x / scale, (x / scale) - shape) - logScale;
}
