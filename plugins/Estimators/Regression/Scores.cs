using MathNet.Numerics;

namespace Tailfit.Plugins.Estimators;

/// <summary>Where a distribution puts each of n ordered values.</summary>
internal static class Scores
{
    /// <summary>Below this tail exponent the mean of the extreme value is infinite, or too nearly so to be computed.</summary>
    public const double HeaviestTail = -0.85;

    public static Func<IDistribution, double[]?> Expected(int n)
    {
        var rule = new OrderStatistics(n);
        return shape =>
            shape.TailExponents is { Lower: > HeaviestTail, Upper: > HeaviestTail } ? rule.Means(p => Finite(shape, p)) : null;
    }

    public static Func<IDistribution, double[]?> Approximate(int n) =>
        At([.. Enumerable.Range(1, n).Select(rank => rank / (n + 1.0))]);

    /// <summary>The median of an order statistic is the quantile at the median of the uniform one.</summary>
    public static Func<IDistribution, double[]?> Median(int n)
    {
        double[] positions = new double[n];
        for (int rank = 1; 2 * rank <= n + 1; rank++)
        {
            positions[rank - 1] = BetaMedian(rank, n + 1 - rank);
            positions[n - rank] = 1 - positions[rank - 1];
        }

        return At(positions);
    }

    private static Func<IDistribution, double[]?> At(double[] positions) => shape =>
    {
        double[] scores = new double[positions.Length];
        shape.Quantile(positions, scores);
        return scores;
    };

    // A quantile function written with 1 − p overflows where that difference rounds to 0.
    private static double Finite(IDistribution shape, Probability p) => shape.Quantile(p) is double x && double.IsFinite(x)
        ? x
        : shape.Quantile(Probability.FromLogit(Math.Clamp(p.Logit, -36, 36)));

    // Newton's method from (a − 1/3) / (a + b − 2/3), whose relative error is about 0.02 / a² for a ≤ b.
    private static double BetaMedian(double a, double b)
    {
        double p = (a - (1.0 / 3)) / (a + b - (2.0 / 3));
        for (int step = 0; step < (a < 10 ? 3 : a < 1000 ? 1 : 0); step++)
        {
            double logDensity = ((a - 1) * Math.Log(p)) + ((b - 1) * Special.Log1p(-p)) - SpecialFunctions.BetaLn(a, b);
            p -= (SpecialFunctions.BetaRegularized(a, b, p) - 0.5) / Math.Exp(logDensity);
        }

        return p;
    }
}
