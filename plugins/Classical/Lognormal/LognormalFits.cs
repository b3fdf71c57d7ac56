namespace Tailfit.Plugins.Classical;

/// <summary>The estimators of lognormal, lognormal3 and gno that need no search for a threshold.</summary>
internal static partial class LognormalFits
{
    public static FitOutcome ByLMoments(Request request, ReadOnlySpan<double> l)
    {
        if (KnownBound(request) is { } bound)
        {
            return request.LCvTooLarge(l[0], l[1], bound)
                ?? Member(request, bound, l[0] - bound, LognormalMoments.SdlogOfLCv(l[1] / (l[0] - bound)));
        }

        if ((request.LSkewnessTooLarge(l[2]) ?? request.NotSkewedRight("t3", l[2])) is { } none)
        {
            return none;
        }

        double sdlog = LognormalMoments.SdlogOfLSkewness(l[2]), distance = l[1] / LognormalMoments.LCv(sdlog);
        return Member(request, l[0] - distance, distance, sdlog);
    }

    public static FitOutcome ByMoments(Request request, ReadOnlySpan<double> m)
    {
        if (KnownBound(request) is { } bound)
        {
            return request.MeanNotAbove(m[0], bound)
                ?? Member(request, bound, m[0] - bound, LognormalMoments.SdlogOfCv(m[1] / (m[0] - bound)));
        }

        double sdlog = LognormalMoments.SdlogOfSkewness(m[2]), distance = m[1] / Math.Sqrt(Special.Expm1(sdlog * sdlog));
        return request.NotSkewedRight("skewness", m[2]) ?? Member(request, m[0] - distance, distance, sdlog);
    }

    public static FitOutcome GnoByLMoments(Request request, ReadOnlySpan<double> l)
    {
        if (request.Fixed(2) is null && request.LSkewnessTooLarge(l[2]) is { } none)
        {
            return none;
        }

        double k = request.Fixed(2) ?? 0 - LognormalMoments.SdlogOfLSkewness(l[2]);
        return Gno(request, l[0], l[1] / LognormalMoments.LScale(k), k);
    }

    public static FitOutcome GnoByMoments(Request request, ReadOnlySpan<double> m)
    {
        double k = request.Fixed(2) ?? 0 - LognormalMoments.SdlogOfSkewness(m[2]);
        return Gno(request, m[0], m[1] / LognormalMoments.StandardDeviation(k), k);
    }

    private static FitOutcome Gno(Request request, double mean, double scale, double k) =>
        request.Solution(mean - (scale * LognormalMoments.Mean(k)), scale, k);

    private static double? KnownBound(Request request) => request.Family.Parameters.Count == 2 ? 0 : request.Fixed(0);

    // The member whose mean lies at this distance above its bound.
    private static FitOutcome Member(Request request, double bound, double distance, double sdlog)
    {
        ReadOnlySpan<double> parameters = [bound, Math.Log(distance) - (sdlog * sdlog / 2), sdlog];
        return request.Solution(parameters[^request.Family.Parameters.Count..]);
    }
}
