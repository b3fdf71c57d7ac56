namespace Tailfit.Plugins.Classical;

internal static partial class LognormalFits
{
    public static (double Meanlog, double Sdlog) ByLikelihood(ReadOnlySpan<double> sorted) => VectorMath.Lanes switch
    {
        8 => ByLikelihood<Lanes8>(sorted),
        4 => ByLikelihood<Lanes4>(sorted),
        _ => ByLikelihood<Lanes2>(sorted),
    };

    private static (double Meanlog, double Sdlog) ByLikelihood<T>(ReadOnlySpan<double> sorted)
        where T : unmanaged, ILanes<T>
    {
        // Logarithms of ratios to the median keep the digits of data that vary little.
        double median = sorted[sorted.Length / 2];
        double[] logs = new double[sorted.Length];
        for (int i = 0; i < logs.Length; i += T.Count)
        {
            T x = VectorMath.Load<T>(sorted, i);
            VectorMath.Store(VectorMath.LogProbability(x / median, (median - x) / median), logs, i);
        }

        (double mean, double sd) = NormalFits.ByLikelihood(logs);
        return (Math.Log(median) + mean, sd);
    }
}
