namespace Tailfit.Plugins.Classical;

internal sealed partial class LognormalDistribution
{
    protected override T LogDensityCore<T>(T x)
    {
        T log = VectorMath.Log(x - location), z = (log - meanlog) / sdlog;
        return logPeak - (0.5 * z * z) - log;
    }
}
