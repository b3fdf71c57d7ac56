namespace Tailfit.Numerics;

/// <summary>
/// Statistics of values in any order; those in ascending order, such as <see cref="Sample.Values"/>, need no sorted
/// copy. Sums are taken about the median, so data far from zero keep their digits. A statistic that the values are too
/// few for is NaN.
/// </summary>
public static partial class SampleStatistics
{
    private const int UsualOrders = 5;

    /// <summary>The unbiased L-moments or TL-moments, as [l1, l2, t3, t4, …].</summary>
    public static double[] LMoments(ReadOnlySpan<double> values, int count, Trim trim = default)
    {
        double[] lmoments = new double[count];
        LMoments(values, lmoments, trim);
        return lmoments;
    }

    /// <summary>Fills the span with the unbiased L-moments or TL-moments, as [l1, l2, t3, t4, …].</summary>
    public static void LMoments(ReadOnlySpan<double> values, Span<double> lmoments, Trim trim = default)
    {
        using var ascending = new Ascending(values);
        LMomentsOfSorted(ascending.Values, lmoments, trim);
    }

    /// <summary>The L-moments of values that are known to be ascending.</summary>
    internal static void LMomentsOfSorted(ReadOnlySpan<double> sorted, Span<double> lmoments, Trim trim)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(Math.Min(trim.Lower, trim.Upper), nameof(trim));
        int count = (int)Math.Clamp((long)sorted.Length - trim.Lower - trim.Upper, 0, lmoments.Length);
        lmoments[count..].Fill(double.NaN);
        if (count is > 0 and <= UsualOrders && trim == default)
        {
            UsualSums(sorted, lmoments[..count]);
        }
        else if (count > 0)
        {
            WeightedSums(sorted[trim.Lower..^trim.Upper], lmoments[..count], trim);
        }

        LMomentStep.ToRatios(lmoments);
    }

    /// <summary>The unbiased probability-weighted moments b0, b1, …, which estimate E[X·F(X)^r].</summary>
    public static double[] ProbabilityWeightedMoments(ReadOnlySpan<double> values, int count)
    {
        using var ascending = new Ascending(values);
        ReadOnlySpan<double> sorted = ascending.Values;
        int n = sorted.Length;
        double centre = n > 0 ? sorted[n / 2] : double.NaN;
        double[] moments = new double[count];
        for (int i = 0; i < n; i++)
        {
            double term = sorted[i] - centre;
            for (int r = 0; r < count && r <= i; r++)
            {
                moments[r] += term;
                term *= (double)(i - r) / (n - 1 - r);
            }
        }

        for (int r = 0; r < count; r++)
        {
            moments[r] = r < n ? (moments[r] / n) + (centre / (r + 1)) : double.NaN;
        }

        return moments;
    }

    /// <summary>The mean, and the variance, skewness and kurtosis with divisor n.</summary>
    public static Moments Moments(ReadOnlySpan<double> values)
    {
        double[] moments = Moments(values, 4);
        return new(moments[0], moments[1], moments[2], moments[3]);
    }

    /// <summary>The mean, the variance, and the standardized moments of order 3, 4, …, all with divisor n.</summary>
    public static double[] Moments(ReadOnlySpan<double> values, int count)
    {
        using var ascending = new Ascending(values);
        ReadOnlySpan<double> sorted = ascending.Values;
        double[] moments = new double[count];
        if (sorted.IsEmpty)
        {
            Array.Fill(moments, double.NaN);
            return moments;
        }

        // In units of the range, high powers neither overflow nor vanish.
        double centre = sorted[sorted.Length / 2], range = sorted[^1] - sorted[0], unit = range > 0 ? range : 1;
        double offset = MeanPower(sorted, centre, 0, unit, 1), variance = MeanPower(sorted, centre, offset, unit, 2);
        for (int order = 1; order <= count; order++)
        {
            moments[order - 1] = order switch
            {
                1 => centre + (unit * offset),
                2 => unit * unit * variance,
                _ => MeanPower(sorted, centre, offset, unit, order) / Math.Pow(variance, order / 2.0),
            };
        }

        return moments;
    }

    /// <summary>The value at position (n + 1)·p, interpolated; NaN if that lies outside the data.</summary>
    public static double Percentile(ReadOnlySpan<double> values, double p)
    {
        using var ascending = new Ascending(values);
        ReadOnlySpan<double> sorted = ascending.Values;
        double position = ((sorted.Length + 1.0) * p) - 1;
        if (!(position > -1e-9 && position < sorted.Length - 1 + 1e-9))
        {
            return double.NaN;
        }

        int below = (int)position, above = Math.Min(below + 1, sorted.Length - 1);
        return sorted[below] + (Math.Max(0, position - below) * (sorted[above] - sorted[below]));
    }
}
