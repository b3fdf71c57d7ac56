namespace Tailfit.Plugins.Classical;

internal sealed partial class Pearson3Distribution
{
    public T Quantiles<T>(T lower, T upper)
        where T : unmanaged, ILanes<T>
    {
        (T x, T excess) = scale > 0 ? standard.Quantile(lower, upper) : standard.Quantile(upper, lower);
        return T.Select(x < standard.Shape / 2, bound + (scale * x), mean + (scale * excess));
    }

    /// <summary>A register of log densities; a lane outside the support is NaN or infinite.</summary>
    public T LogDensities<T>(T x)
        where T : unmanaged, ILanes<T> =>
            standard.LogDensity((x - bound) / scale, (x - mean) / scale) - logScale;

    protected override T QuantileCore<T>(T lower, T upper) => Quantiles(lower, upper);

    protected override T LogDensityCore<T>(T x) => LogDensities(x);
}
