namespace Tailfit.Plugins.Classical;

internal sealed partial class GammaDistribution
{
    protected override T LogDensityCore<T>(T x) =>
        standard.LogDensity(x / scale, (x / scale) - shape) - logScale;
}
