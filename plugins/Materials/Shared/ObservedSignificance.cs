namespace Tailfit.Plugins.Materials;

/// <summary>The observed significance level (OSL) of the Anderson-Darling statistic, by the formulas of CMH-17.</summary>
internal static class ObservedSignificance
{
    /// <summary>A family is rejected at this level or below.</summary>
    public const double Level = 0.05;

    /// <summary>Below this size the normal statistic's correction is negative.</summary>
    public const int FewestValues = 4;

    /// <summary>For ascending values and the normal with their own mean and sd; null if they are too few.</summary>
    public static double? OfNormal(double[] values, MeanAndSd fit)
    {
        double n = values.Length;
        double statistic = AndersonDarling(Array.ConvertAll(values, fit.Standardize), StandardNormal.LogCdf, z => StandardNormal.LogCdf(-z));
        return n < FewestValues ? null : Logistic(statistic * (1 + (4 / n) - (25 / (n * n))), -0.48, 0.78, 4.58);
    }

    /// <summary>For ascending values and their Weibull fit by maximum likelihood; null if they are too few.</summary>
    public static double? OfWeibull(double[] values, WeibullLine fit)
    {
        double n = values.Length;
        double statistic = AndersonDarling(Array.ConvertAll(values, fit.HeightAt), w => Math.Log(WeibullLine.ProbabilityAt(w)), w => -Math.Exp(w));
        return n < FewestValues ? null : Logistic(statistic * (1 + (0.2 / Math.Sqrt(n))), -0.10, 1.24, 4.48);
    }

    private static double Logistic(double statistic, double c0, double c1, double c2) =>
        1 / (1 + Math.Exp(c0 + (c1 * Math.Log(statistic)) + (c2 * statistic)));

    private static double AndersonDarling(double[] reduced, Func<double, double> logCdf, Func<double, double> logSurvival)
    {
        int n = reduced.Length;
        return -n - (Enumerable.Range(0, n).Sum(i => ((2.0 * i) + 1) * (logCdf(reduced[i]) + logSurvival(reduced[n - 1 - i]))) / n);
    }
}
