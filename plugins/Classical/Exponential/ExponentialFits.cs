namespace Tailfit.Plugins.Classical;

/// <summary>The moment estimators of exponential. With a known location, the mean alone gives the scale.</summary>
internal static class ExponentialFits
{
    public static FitOutcome ByLMoments(Request request, ReadOnlySpan<double> l) => Solve(request, l, 2);

    public static FitOutcome ByMoments(Request request, ReadOnlySpan<double> m) => Solve(request, m, 1);

    private static FitOutcome Solve(Request request, ReadOnlySpan<double> statistics, double scalePerSpread)
    {
        double mean = statistics[0];
        if (request.Fixed(0) is { } location)
        {
            return request.MeanNotAbove(mean, location) ?? request.Solution(location, mean - location);
        }

        double scale = request.Fixed(1) ?? scalePerSpread * statistics[1];
        return request.Solution(mean - scale, scale);
    }
}
