namespace Tailfit.Numerics;

public static partial class SampleStatistics
{
    private const int MostOrdersOnStack = 16;

    private static double MeanPower(ReadOnlySpan<double> values, double centre, double offset, double unit, int order) => VectorMath.Lanes switch
    {
        8 => MeanPower<Lanes8>(values, centre, offset, unit, order),
        4 => MeanPower<Lanes4>(values, centre, offset, unit, order),
        _ => MeanPower<Lanes2>(values, centre, offset, unit, order),
    };

    private static double MeanPower<T>(ReadOnlySpan<double> values, double centre, double offset, double unit, int order)
        where T : unmanaged, ILanes<T>
    {
        T sum = 0;
        for (int i = 0; i < values.Length; i += T.Count)
        {
            T deviation = ((VectorMath.Load<T>(values, i) - centre) / unit) - offset;
            T power = deviation;
            for (int r = 1; r < order; r++)
            {
                power *= deviation;
            }

            sum += VectorMath.KeepFirst(power, values.Length - i);
        }

        return T.Sum(sum) / values.Length;
    }

    // Up to the fifth order, sums of powers of the centred rank lose under a digit, and they fit in registers. The
    // recurrence of the discrete Legendre polynomials is then applied to the sums instead of to each weight.
    private static void UsualSums(ReadOnlySpan<double> sorted, Span<double> lmoments)
    {
        switch (VectorMath.Lanes)
        {
            case 8: UsualSums<Lanes8>(sorted, lmoments); break;
            case 4: UsualSums<Lanes4>(sorted, lmoments); break;
            default: UsualSums<Lanes2>(sorted, lmoments); break;
        }
    }

    private static void UsualSums<T>(ReadOnlySpan<double> sorted, Span<double> lmoments)
        where T : unmanaged, ILanes<T>
    {
        int n = sorted.Length;
        double last = n - 1, centre = sorted[(n - 1) / 2], perRank = 2 / Math.Max(1, last), perValue = 1.0 / n;
        T rank = T.Indices - (last / 2);
        T sum0 = default, sum1 = default, sum2 = default, sum3 = default, sum4 = default;
        (T centres, T perRanks) = (centre, perRank);
        for (int i = 0; i < n; i += T.Count, rank += T.Count)
        {
            T x = rank * perRanks, even = VectorMath.Load<T>(sorted, i) - centres;
            if (n - i < T.Count)
            {
                even = VectorMath.KeepFirst(even, n - i);
            }

            T odd = even * x, cubic = odd * (x * x);
            (sum0, sum1, sum2) = (sum0 + even, sum1 + odd, T.MultiplyAdd(odd, x, sum2));
            (sum3, sum4) = (sum3 + cubic, T.MultiplyAdd(cubic, x, sum4));
        }

        double s0 = T.Sum(sum0) * perValue, s1 = T.Sum(sum1) * perValue, s2 = T.Sum(sum2) * perValue;
        double gain2 = 0.5 / (last - 1), second = ((3 * last * s2) - ((last + 2) * s0)) * gain2, third = 0, fourth = 0;
        if (lmoments.Length > 3)
        {
            double s3 = T.Sum(sum3) * perValue, s4 = T.Sum(sum4) * perValue, gain3 = 1 / (3 * (last - 2));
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
        switch (VectorMath.Lanes)
        {
            case 8: WeightedSums<Lanes8>(kept, lmoments, trim); break;
            case 4: WeightedSums<Lanes4>(kept, lmoments, trim); break;
            default: WeightedSums<Lanes2>(kept, lmoments, trim); break;
        }
    }

    private static void WeightedSums<T>(ReadOnlySpan<double> kept, Span<double> lmoments, Trim trim)
        where T : unmanaged, ILanes<T>
    {
        int count = lmoments.Length, last = kept.Length - 1;
        Span<LMomentStep> steps = count <= MostOrdersOnStack ? stackalloc LMomentStep[count - 1] : new LMomentStep[count - 1];
        Span<T> sums = count <= MostOrdersOnStack ? stackalloc T[count] : new T[count];
        LMomentStep.Fill(steps, trim, last);
        double centre = kept[last / 2], perRank = 1.0 / Math.Max(1, last);
        T totalWeight = 0;
        for (int i = 0; i < kept.Length; i += T.Count)
        {
            T rank = T.Indices + i, position = rank * perRank;
            T weight = VectorMath.KeepFirst(trim == default ? 1 : TrimWeight(rank, last, trim), kept.Length - i);
            T term = weight * (VectorMath.Load<T>(kept, i) - centre), previous = 0;
            totalWeight += weight;
            sums[0] += term;
            for (int r = 0; r < steps.Length; r++)
            {
                T factor = (steps[r].Slope * position) + (steps[r].Offset);
                (previous, term) = (term, (factor * term) - (steps[r].Back * previous));
                sums[r + 1] += term;
            }
        }

        double perWeight = 1 / T.Sum(totalWeight);
        for (int r = 0; r < count; r++)
        {
            lmoments[r] = T.Sum(sums[r]) * perWeight;
        }

        lmoments[0] += centre;
    }

    // Proportional to C(rank + s, s)·C(last − rank + t, t), and scaled to be about 1 at its peak.
    private static T TrimWeight<T>(T rank, int last, Trim trim)
        where T : unmanaged, ILanes<T>
    {
        double peak = (double)last * trim.Lower / (trim.Lower + trim.Upper);
        T weight = 1;
        for (int j = 1; j <= Math.Max(trim.Lower, trim.Upper); j++)
        {
            weight *= j <= trim.Lower ? (rank + j) * (1 / (peak + j)) : 1;
            weight *= j <= trim.Upper ? ((last + j) - rank) * (1 / (last - peak + j)) : 1;
        }

        return weight;
    }
}
