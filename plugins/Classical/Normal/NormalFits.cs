namespace Tailfit.Plugins.Classical;

/// <summary>The estimators of normal.</summary>
internal static class NormalFits
{
    public static FitOutcome ByLMoments(Request request, ReadOnlySpan<double> l) =>
        request.Solution(l[0], l[1] * NormalDistribution.RootPi);

    public static FitOutcome ByMoments(Request request, ReadOnlySpan<double> m) => request.Solution(m[0], m[1]);

    public static (double Mean, double Sd) ByLikelihood(ReadOnlySpan<double> sorted)
    {
        double[] moments = SampleStatistics.Moments(sorted, 2);
        return (moments[0], Math.Sqrt(moments[1]));
    }
}
