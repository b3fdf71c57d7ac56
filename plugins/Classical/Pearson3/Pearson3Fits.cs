namespace Tailfit.Plugins.Classical;

/// <summary>The moment estimators of pearson3, and of log-pearson3 from the logarithms. The skew may be a known, regional one.</summary>
internal static class Pearson3Fits
{
    public static FitOutcome ByLMoments(Request request, ReadOnlySpan<double> l)
    {
        if (request.Fixed(2) is null && request.LSkewnessTooLarge(l[2]) is { } none)
        {
            return none;
        }

        double skew = request.Fixed(2) ?? GammaMoments.SkewOfLSkewness(l[2]);
        return request.Solution(l[0], l[1] / GammaMoments.LScale(4 / (skew * skew)), skew);
    }

    public static FitOutcome ByMoments(Request request, ReadOnlySpan<double> m) =>
        request.Solution(m[0], m[1], request.Fixed(2) ?? m[2]);
}
