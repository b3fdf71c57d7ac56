namespace Tailfit.Plugins.Materials;

/// <summary>The k-sample Anderson-Darling test of Scholz and Stephens, with mid-ranks for ties, as CMH-17 scales it.</summary>
/// <param name="Statistic">ADK.</param>
/// <param name="Critical">Its critical value at the 2.5% level.</param>
internal sealed record BatchComparison(double Statistic, double Critical)
{
    /// <summary>The variance of ADK needs this many values.</summary>
    public const int FewestValues = 4;

    public bool Differ => Statistic > Critical;

    /// <param name="batches">Two or more, each ascending.</param>
    /// <param name="values">All their values, ascending and not all equal.</param>
    public static BatchComparison Of(double[][] batches, double[] values)
    {
        double n = values.Length, freedom = batches.Length - 1;
        double statistic = (n - 1) / (n * n * freedom) * batches.Sum(batch => Distance(batch, values) / batch.Length);
        return new(statistic, 1 + (Math.Sqrt(Variance(batches, values.Length)) * (1.96 + (1.149 / Math.Sqrt(freedom)) - (0.391 / freedom))));
    }

    private static double Distance(double[] batch, double[] values)
    {
        double n = values.Length, sum = 0;
        for (int below = 0, ownBelow = 0; below < values.Length;)
        {
            int ties = Run(values, below, values[below]), ownTies = Run(batch, ownBelow, values[below]);
            double rank = below + (ties / 2.0), gap = (n * (ownBelow + (ownTies / 2.0))) - (batch.Length * rank);
            sum += ties * gap * gap / ((rank * (n - rank)) - (n * ties / 4));
            (below, ownBelow) = (below + ties, ownBelow + ownTies);
        }

        return sum;
    }

    private static int Run(double[] sorted, int start, double value)
    {
        int end = start;
        while (end < sorted.Length && sorted[end] == value)
        {
            end++;
        }

        return end - start;
    }

    private static double Variance(double[][] batches, int count)
    {
        // t = Σ1/i and g = Σ1/((n − i)j) over i < j < n. Going down in i, t is at each step the sum over j.
        double n = count, b = batches.Length, q = batches.Sum(batch => 1.0 / batch.Length), t = 0, g = 0;
        for (int i = count - 1; i >= 1; i--)
        {
            g += t / (n - i);
            t += 1.0 / i;
        }

        double c3 = (((4 * g) - 6) * (b - 1)) + ((10 - (6 * g)) * q);
        double c2 = (((2 * g) - 4) * b * b) + (8 * t * b) + (((2 * g) - (14 * t) - 4) * q) - (8 * t) + (4 * g) - 6;
        double c1 = (((6 * t) + (2 * g) - 2) * b * b) + (((4 * t) - (4 * g) + 6) * b) + (((2 * t) - 6) * q) + (4 * t);
        double c0 = (((2 * t) + 6) * b * b) - (4 * t * b);
        return ((c3 * n * n * n) + (c2 * n * n) + (c1 * n) + c0) / ((n - 1) * (n - 2) * (n - 3) * (b - 1) * (b - 1));
    }
}
