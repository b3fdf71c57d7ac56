namespace Tailfit.Plugins.Classical;

internal sealed partial class GnoDistribution
{
    protected override T LogDensityCore<T>(T x)
    {
        T z = VectorMath.InverseBoxCox(-k, (x - location) / scale);
        return logPeak + (z * (k - (0.5 * z)));
    }
}
