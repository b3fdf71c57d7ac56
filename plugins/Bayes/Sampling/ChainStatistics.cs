using System.Numerics.Tensors;

namespace Tailfit.Plugins.Bayes;

/// <summary>
/// The diagnostics of one quantity's draws, by Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021), "Rank-normalization, folding,
/// and localization: an improved R-hat for assessing convergence of MCMC". Each chain counts as two halves.
/// </summary>
internal sealed class ChainStatistics
{
    // A chain that is still correlated at this lag has too few effective draws whatever follows.
    private const int LongestLag = 1000;

    private readonly double[] values, sorted, scores;
    private readonly int halves, length;

    /// <param name="values">The draws, half after half.</param>
    /// <param name="halves">The number of halves.</param>
    /// <param name="scores">From <see cref="NormalScores"/>.</param>
    public ChainStatistics(double[] values, int halves, double[] scores)
    {
        (this.values, this.halves, length, this.scores, sorted) = (values, halves, values.Length / halves, scores, [.. values]);
        int[] order = [.. Enumerable.Range(0, values.Length)];
        Array.Sort(sorted, order);
        double[] normalized = Normalized(sorted, order);
        RHat = Math.Max(ScaleReduction(normalized), ScaleReduction(Folded(order)));
        BulkEss = EffectiveSize(normalized);
    }

    public double RHat { get; }

    public double BulkEss { get; }

    public double TailEss => Math.Min(EffectiveSizeAt(0.05), EffectiveSizeAt(0.95));

    /// <summary>The normal score of each rank among so many.</summary>
    public static double[] NormalScores(int count)
    {
        double[] scores = new double[count];
        for (int rank = 0; rank < (count + 1) / 2; rank++)
        {
            scores[^(rank + 1)] = -(scores[rank] = StandardNormal.Quantile(Probability.FromLower((rank + 0.625) / (count + 0.25))));
        }

        return scores;
    }

    public double Quantile(double p) => SampleStatistics.Percentile(sorted, p);

    /// <summary>The Monte Carlo standard error of a quantile.</summary>
    public double ErrorAt(double p)
    {
        double error = Math.Sqrt(p * (1 - p) / EffectiveSizeAt(p));
        return double.IsNaN(error) ? 0 : (Quantile(Math.Min(1, p + error)) - Quantile(Math.Max(0, p - error))) / 2;
    }

    private double EffectiveSizeAt(double p)
    {
        double limit = Quantile(p);
        double[] isBelow = new double[values.Length];
        for (int i = 0; i < isBelow.Length; i++)
        {
            isBelow[i] = values[i] <= limit ? 1 : 0;
        }

        return EffectiveSize(isBelow);
    }

    // Equal values share the score of their middle rank.
    private double[] Normalized(double[] ascending, int[] order)
    {
        double[] normalized = new double[ascending.Length];
        for (int start = 0, end = 1; start < ascending.Length; start = end++)
        {
            while (end < ascending.Length && ascending[end] == ascending[start])
            {
                end++;
            }

            for (int rank = start; rank < end; rank++)
            {
                normalized[order[rank]] = (scores[(start + end - 1) / 2] + scores[(start + end) / 2]) / 2;
            }
        }

        return normalized;
    }

    // The distances from the median, put in order by merging its two sides.
    private double[] Folded(int[] order)
    {
        double median = Quantile(0.5);
        (double[] distances, int[] places) = (new double[order.Length], new int[order.Length]);
        for (int rank = 0, above = order.Length / 2, below = above - 1; rank < order.Length; rank++)
        {
            int next = below < 0 || (above < order.Length && sorted[above] - median < median - sorted[below]) ? above++ : below--;
            (distances[rank], places[rank]) = (Math.Abs(sorted[next] - median), order[next]);
        }

        return Normalized(distances, places);
    }

    private double ScaleReduction(double[] draws)
    {
        (double within, double pooled) = Centre([.. draws]);
        return Math.Sqrt(pooled / within);
    }

    // Geyer's rule: the sums of neighbouring correlations count while they are positive, and are made to fall.
    private double EffectiveSize(double[] draws)
    {
        (double within, double pooled) = Centre(draws);
        double Correlation(int lag)
        {
            double sum = 0;
            for (int half = 0; half < halves; half++)
            {
                sum += TensorPrimitives.Dot<double>(draws.AsSpan(half * length, length - lag), draws.AsSpan((half * length) + lag, length - lag));
            }

            return 1 - ((within - (sum / draws.Length)) / pooled);
        }

        double time = -1, pair = 1 + Correlation(1);
        for (int lag = 2; pair > 0; lag += 2)
        {
            time += 2 * pair;
            pair = lag + 1 < Math.Min(length, LongestLag) ? Math.Min(pair, Correlation(lag) + Correlation(lag + 1)) : 0;
        }

        return pooled > 0 ? draws.Length / Math.Max(time, 1 / Math.Log10(draws.Length)) : double.NaN;
    }

    // Takes each half's mean from it. Gives the mean variance within the halves, and that variance with the one between them added.
    private (double Within, double Pooled) Centre(double[] draws)
    {
        double[] means = new double[halves];
        for (int half = 0; half < halves; half++)
        {
            Span<double> own = draws.AsSpan(half * length, length);
            TensorPrimitives.Subtract(own, means[half] = TensorPrimitives.Average<double>(own), own);
        }

        double squares = TensorPrimitives.SumOfSquares<double>(draws) / halves, mean = means.Average();
        return (squares / (length - 1), (squares / length) + (means.Sum(own => (own - mean) * (own - mean)) / (halves - 1)));
    }
}
