using MathNet.Numerics;

namespace Tailfit.Plugins.Materials;

/// <summary>The maximum normed residual (MNR) test for an outlier, at the 5% level.</summary>
/// <param name="Value">The value farthest from the mean.</param>
/// <param name="Statistic">Its distance, in standard deviations.</param>
/// <param name="Critical">The distance beyond which it is an outlier.</param>
internal sealed record NormedResidual(double Value, double Statistic, double Critical)
{
    /// <summary>Screening stops at this many. Data with more are not a normal sample with a few strays.</summary>
    public const int MostOutliers = 50;

    /// <summary>The test of ascending values; null for fewer than three, or equal ones.</summary>
    public static NormedResidual? Of(ReadOnlySpan<double> values)
    {
        int n = values.Length;
        if (n < 3 || values[0] == values[^1])
        {
            return null;
        }

        // With Student's t on n − 2 degrees of freedom, y = t²/(n − 2 + t²) follows a beta law.
        double y = Roots.Find(y => SpecialFunctions.BetaRegularized((n - 2) / 2.0, 0.5, 1 - y) - (0.05 / n), 0, 1, 1e-16);
        MeanAndSd fit = MeanAndSd.Of(values);
        double farthest = fit.Mean - values[0] >= values[^1] - fit.Mean ? values[0] : values[^1];
        return new(farthest, Math.Abs(fit.Standardize(farthest)), (n - 1) * Math.Sqrt(y / n));
    }

    /// <summary>The outliers of ascending values. After each, the test is repeated on the rest.</summary>
    public static List<NormedResidual> Outliers(ReadOnlySpan<double> values)
    {
        List<NormedResidual> found = [];
        while (found.Count < MostOutliers && Of(values) is { } test && test.Statistic > test.Critical)
        {
            found.Add(test);
            values = test.Value == values[0] ? values[1..] : values[..^1];
        }

        return found;
    }
}
