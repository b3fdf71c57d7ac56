namespace Tailfit.Plugins.Classical;

internal sealed partial class LogPearson3Distribution
{
    protected override T QuantileCore<T>(T lower, T upper) => VectorMath.Exp(LogTen * logs.Quantiles(lower, upper));

    protected override T LogDensityCore<T>(T x)
    {
        T log = VectorMath.Log(x);
        return logs.LogDensities(log / LogTen) - log - LogLogTen;
    }
}
