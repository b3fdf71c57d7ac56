namespace Tailfit.Host;

/// <summary>A figure from replicates, with its sampling error and the number of replicates behind it.</summary>
internal readonly record struct Estimate(double Value, double StandardError, int Used)
{
    private static readonly Estimate None = new(double.NaN, double.NaN, 0);

    public static Estimate Mean(double[] values)
    {
        if (values.Length == 0)
        {
            return None;
        }

        double mean = values.Average();
        return new(mean, Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1.0) / values.Length), values.Length);
    }

    /// <summary>Half a case is added to each side for the error, so that a share of 0 does not look certain.</summary>
    public static Estimate Share(int count, int of) =>
        of == 0 ? None : new((double)count / of, Math.Sqrt((count + 0.5) * (of - count + 0.5) / of) / (of + 1), of);

    public static Estimate Share(double[] values, Func<double, bool> condition) => Share(values.Count(condition), values.Length);

    public static Estimate RootMeanSquare(double[] values) => Mean(Array.ConvertAll(values, value => value * value)) is var square
        ? new(Math.Sqrt(square.Value), square.Value > 0 ? square.StandardError / (2 * Math.Sqrt(square.Value)) : square.StandardError, square.Used)
        : None;

    public static Estimate Variance(double[] values)
    {
        double mean = Mean(values).Value, unbiased = values.Length / (values.Length - 1.0);
        return Mean(Array.ConvertAll(values, value => unbiased * (value - mean) * (value - mean)));
    }

    /// <summary>The second L-moment. It is a U-statistic of degree 2, so its error is twice that of each value's mean half-distance.</summary>
    public static Estimate LScale(double[] values)
    {
        double[] sorted = [.. values.Order()], halfDistances = new double[values.Length];
        double below = 0, total = sorted.Sum();
        for (int i = 0; i < sorted.Length; i++)
        {
            halfDistances[i] = ((((2 * i) - sorted.Length) * sorted[i]) + total - (2 * below)) / (2.0 * (sorted.Length - 1));
            below += sorted[i];
        }

        Estimate mean = Mean(halfDistances);
        return mean with { StandardError = 2 * mean.StandardError };
    }

    /// <summary>The error is half the distance between the order statistics one binomial deviation to either side.</summary>
    public static Estimate Median(double[] values)
    {
        double[] sorted = [.. values.Order()];
        double At(double p) => SampleStatistics.Percentile(sorted, p);
        double deviation = 0.5 / Math.Sqrt(values.Length);
        return values.Length == 0 ? None : new(At(0.5), (At(0.5 + deviation) - At(0.5 - deviation)) / 2, values.Length);
    }
}
