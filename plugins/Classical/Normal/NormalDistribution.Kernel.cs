namespace Tailfit.Plugins.Classical;

internal sealed partial class NormalDistribution
{
    protected override T LogDensityCore<T>(T x)
    {
        T z = (x - mean) / sd;
        return logPeak - (0.5 * z * z);
    }
}
