namespace Tailfit.Host;

/// <summary>
/// What a figure may be, given the data, as equally likely values: a bootstrap's replicates, or even steps along the curve
/// of a method that has none. An interval is its central part.
/// </summary>
internal sealed class ConfidenceDistribution
{
    private const int Steps = 399;

    private static readonly Lazy<double[]> Deviates = new(NormalDeviates);

    private readonly Lazy<double[]> values;

    private ConfidenceDistribution(Interval central, Func<double[]> values) => (Central, this.values) = (central, new(values));

    /// <summary>The interval. An end that is unbounded is infinite, and one that is unknown is NaN.</summary>
    public Interval Central { get; }

    /// <summary>The values in ascending order, none beyond <see cref="IntervalSource.Overflow"/>; empty if an end is unknown.</summary>
    public double[] Values => double.IsNaN(Central.Lower) || double.IsNaN(Central.Upper) ? [] : values.Value;

    public double Median => Values is [_, ..] sorted ? Unbounded(SampleStatistics.Percentile(sorted, 0.5)) : double.NaN;

    /// <summary>From replicates in any order, whose array it takes over. One that is NaN is left out.</summary>
    public static ConfidenceDistribution Of(double[] replicates, double level)
    {
        int kept = 0;
        foreach (double value in replicates)
        {
            // An overflow is a very large value, and must keep its place in the order.
            replicates[kept] = Bounded(value);
            kept += double.IsNaN(value) ? 0 : 1;
        }

        using var ascending = new Ascending(replicates.AsSpan(0, kept));
        double[] sorted = kept == replicates.Length ? replicates : new double[kept];
        ascending.Values.CopyTo(sorted);
        double End(double share) => Unbounded(SampleStatistics.Percentile(sorted, share));
        return new(new(End((1 - level) / 2), End((1 + level) / 2)), () => sorted);
    }

    /// <summary>
    /// From an estimate and the ends of its interval. The curve through the three is estimate + b·(exp(c·z) − 1)/c in the
    /// normal deviate z, which is exact for an interval that is symmetric, or symmetric in logarithms.
    /// </summary>
    public static ConfidenceDistribution Through(double estimate, Interval ends, double level) =>
        new(ends, () =>
        {
            double atEnd = StandardNormal.Quantile(Probability.FromUpper((1 - level) / 2));
            double centre = Bounded(ends.Contains(estimate) ? estimate : (ends.Lower + ends.Upper) / 2);
            return Array.ConvertAll(Deviates.Value, z => Bounded(z >= 0
                ? centre + Outwards(z / atEnd, ends.Upper - centre, centre - ends.Lower)
                : centre - Outwards(-z / atEnd, centre - ends.Lower, ends.Upper - centre)));
        });

    /// <summary>The value itself, or an infinity where it stands for an overflow.</summary>
    public static double Unbounded(double value) => Math.Abs(value) >= IntervalSource.Overflow ? value * double.PositiveInfinity : value;

    private static double Bounded(double value) => Math.Clamp(value, -IntervalSource.Overflow, IntervalSource.Overflow);

    // The distance from the estimate at t times the end's deviate, given this side's arm of the interval and the other's.
    private static double Outwards(double t, double arm, double opposite)
    {
        static bool IsOrdinary(double length) => length is > 0 and < IntervalSource.Overflow / 2;
        if (!IsOrdinary(arm) && arm > 0)
        {
            return t < 1 && IsOrdinary(opposite) ? opposite * t / (1 - t) : t > 0 ? double.PositiveInfinity : 0;
        }

        double skew = IsOrdinary(arm) && IsOrdinary(opposite) ? Math.Log(arm / opposite) : 0;
        return Math.Abs(skew) < 1e-9 ? arm * t : arm * Special.Expm1(skew * t) / Special.Expm1(skew);
    }

    private static double[] NormalDeviates()
    {
        double[] deviates = new double[Steps];
        for (int i = 0; i < Steps; i++)
        {
            deviates[i] = StandardNormal.Quantile(Probability.FromLower((i + 1.0) / (Steps + 1)));
        }

        return deviates;
    }
}
