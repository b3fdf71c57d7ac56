namespace Tailfit.Plugins.Classical;

internal sealed partial class StandardGamma
{
    public T LogDensity<T>(T x, T excess)
        where T : unmanaged, ILanes<T>
    {
        T log = VectorMath.Log(x);
        T scaledDeviance = IsLarge
            ? a * GammaFunctions.Deviance(excess / a, x / a)
            : excess - (a * (log - Math.Log(a)));
        return logKernelAtMean - scaledDeviance - log;
    }
}
