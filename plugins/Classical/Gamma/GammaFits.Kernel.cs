namespace Tailfit.Plugins.Classical;

internal static partial class GammaFits
{
    public static (double Scale, double Shape) ByLikelihood(ReadOnlySpan<double> sorted) => VectorMath.Lanes switch
    {
        8 => ByLikelihood<Lanes8>(sorted),
        4 => ByLikelihood<Lanes4>(sorted),
        _ => ByLikelihood<Lanes2>(sorted),
    };

    private static (double Scale, double Shape) ByLikelihood<T>(ReadOnlySpan<double> sorted)
        where T : unmanaged, ILanes<T>
    {
        // ln(mean) − mean(ln x), as a sum of positive terms.
        double mean = SampleStatistics.Moments(sorted, 1)[0];
        T sum = 0;
        for (int i = 0; i < sorted.Length; i += T.Count)
        {
            T x = VectorMath.Load<T>(sorted, i);
            sum += VectorMath.KeepFirst(GammaFunctions.Deviance((x - mean) / mean, x / mean), sorted.Length - i);
        }

        double shape = GammaFunctions.ShapeOfMeanDeviance(T.Sum(sum) / sorted.Length);
        return (mean / shape, shape);
    }
}
