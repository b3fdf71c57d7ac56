namespace Tailfit.Plugins.Classical;

internal sealed partial class Pearson3Distribution
{
    /// <summary>A register of log densities; a lane outside the support is NaN or infinite.</summary>
    public T LogDensities<T>(T x)
        where T : unmanaged, ILanes<T> =>
            standard.LogDensity((x - bound) / scale, (x - mean) / scale) - logScale;

    protected override T LogDensityCore<T>(T x) => LogDensities(x);
}
