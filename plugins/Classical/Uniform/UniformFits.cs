namespace Tailfit.Plugins.Classical;

/// <summary>The moment estimators of uniform. With one end known, the mean alone gives the other.</summary>
internal static class UniformFits
{
    public static FitOutcome ByLMoments(Request request, ReadOnlySpan<double> l) => Solve(request, l, 3);

    public static FitOutcome ByMoments(Request request, ReadOnlySpan<double> m) => Solve(request, m, Math.Sqrt(3));

    private static FitOutcome Solve(Request request, ReadOnlySpan<double> statistics, double halfWidthPerSpread)
    {
        double mean = statistics[0];
        if (request.Fixed(0) is { } lower)
        {
            return request.MeanNotAbove(mean, lower) ?? request.Solution(lower, mean + (mean - lower));
        }

        if (request.Fixed(1) is { } upper)
        {
            return mean < upper
                ? request.Solution(mean - (upper - mean), upper)
                : request.NoSolution($"the mean {Text.Number(mean, 7)} must lie below the upper bound {Text.Number(upper, 7)}.");
        }

        return request.Solution(mean - (halfWidthPerSpread * statistics[1]), mean + (halfWidthPerSpread * statistics[1]));
    }
}
