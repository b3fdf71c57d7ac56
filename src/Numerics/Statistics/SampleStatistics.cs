using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Numerics;

/// <summary>
/// Statistics of values in any order; those in ascending order, such as <see cref="Sample.Values"/>, need no sorted
/// copy. Sums are taken about the median, so data far from zero keep their digits. A statistic that the values are too
/// few for is NaN.
/// </summary>
public static class SampleStatistics
{
    private const int MostOrdersOnStack = 16, UsualOrders = 5;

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

    private static double MeanPower(ReadOnlySpan<double> values, double centre, double offset, double unit, int order)
    {
        Lanes sum = Lanes.Zero;
        for (int i = 0; i < values.Length; i += VectorMath.Width)
        {
            Lanes deviation = ((VectorMath.Load(values, i) - Vector512.Create(centre)) / unit) - Vector512.Create(offset);
            Lanes power = deviation;
            for (int r = 1; r < order; r++)
            {
                power *= deviation;
            }

            sum += VectorMath.KeepFirst(power, values.Length - i);
        }

        return Vector512.Sum(sum) / values.Length;
    }

    // Up to the fifth order, sums of powers of the centred rank lose under a digit, and they fit in registers. The
    // recurrence of the discrete Legendre polynomials is then applied to the sums instead of to each weight.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void UsualSums(ReadOnlySpan<double> sorted, Span<double> lmoments)
    {
        int n = sorted.Length;
        double last = n - 1, centre = sorted[(n - 1) / 2], perRank = 2 / Math.Max(1, last), perValue = 1.0 / n;
        Lanes rank = Lanes.Indices - Vector512.Create(last / 2);
        Lanes sum0 = default, sum1 = default, sum2 = default, sum3 = default, sum4 = default;
        for (int i = 0; i < n; i += VectorMath.Width, rank += Vector512.Create<double>(VectorMath.Width))
        {
            Lanes x = rank * perRank, even = VectorMath.KeepFirst(VectorMath.Load(sorted, i) - Vector512.Create(centre), n - i);
            Lanes odd = even * x, square = x * x;
            (sum0, sum1, sum2) = (sum0 + even, sum1 + odd, sum2 + (even * square));
            (sum3, sum4) = (sum3 + (odd * square), sum4 + (even * square * square));
        }

        double s0 = Vector512.Sum(sum0) * perValue, s1 = Vector512.Sum(sum1) * perValue, s2 = Vector512.Sum(sum2) * perValue;
        double gain2 = 0.5 / (last - 1), second = ((3 * last * s2) - ((last + 2) * s0)) * gain2, third = 0, fourth = 0;
        if (lmoments.Length > 3)
        {
            double s3 = Vector512.Sum(sum3) * perValue, s4 = Vector512.Sum(sum4) * perValue, gain3 = 1 / (3 * (last - 2));
            third = ((5 * last * ((3 * last * s3) - ((last + 2) * s1)) * gain2) - (2 * (last + 3) * s1)) * gain3;
            double thirdByX = ((5 * last * ((3 * last * s4) - ((last + 2) * s2)) * gain2) - (2 * (last + 3) * s2)) * gain3;
            fourth = ((7 * last * thirdByX) - (3 * (last + 4) * second)) / (4 * (last - 3));
        }

        ReadOnlySpan<double> all = [centre + s0, s1, second, third, fourth];
        for (int r = 0; r < lmoments.Length; r++)
        {
            lmoments[r] = all[r];
        }
    }

    private static void WeightedSums(ReadOnlySpan<double> kept, Span<double> lmoments, Trim trim)
    {
        int count = lmoments.Length, last = kept.Length - 1;
        Span<LMomentStep> steps = count <= MostOrdersOnStack ? stackalloc LMomentStep[count - 1] : new LMomentStep[count - 1];
        Span<Lanes> sums = count <= MostOrdersOnStack ? stackalloc Lanes[count] : new Lanes[count];
        LMomentStep.Fill(steps, trim, last);
        double centre = kept[last / 2], perRank = 1.0 / Math.Max(1, last);
        Lanes totalWeight = Lanes.Zero;
        for (int i = 0; i < kept.Length; i += VectorMath.Width)
        {
            Lanes rank = Lanes.Indices + Vector512.Create<double>(i), position = rank * perRank;
            Lanes weight = VectorMath.KeepFirst(trim == default ? Lanes.One : TrimWeight(rank, last, trim), kept.Length - i);
            Lanes term = weight * (VectorMath.Load(kept, i) - Vector512.Create(centre)), previous = Lanes.Zero;
            totalWeight += weight;
            sums[0] += term;
            for (int r = 0; r < steps.Length; r++)
            {
                Lanes factor = (steps[r].Slope * position) + Vector512.Create(steps[r].Offset);
                (previous, term) = (term, (factor * term) - (steps[r].Back * previous));
                sums[r + 1] += term;
            }
        }

        double perWeight = 1 / Vector512.Sum(totalWeight);
        for (int r = 0; r < count; r++)
        {
            lmoments[r] = Vector512.Sum(sums[r]) * perWeight;
        }

        lmoments[0] += centre;
    }

    // Proportional to C(rank + s, s)·C(last − rank + t, t), and scaled to be about 1 at its peak.
    private static Lanes TrimWeight(Lanes rank, int last, Trim trim)
    {
        double peak = (double)last * trim.Lower / (trim.Lower + trim.Upper);
        Lanes weight = Lanes.One;
        for (int j = 1; j <= Math.Max(trim.Lower, trim.Upper); j++)
        {
            weight *= j <= trim.Lower ? (rank + Vector512.Create<double>(j)) * (1 / (peak + j)) : Lanes.One;
            weight *= j <= trim.Upper ? (Vector512.Create<double>(last + j) - rank) * (1 / (last - peak + j)) : Lanes.One;
        }

        return weight;
    }
}
