using System.Numerics.Tensors;

namespace Tailfit.Numerics;

/// <summary>
/// Exact expected order statistics for one sample size, by the trapezoid rule in logit p. Making the rule costs more
/// than using it, so keep it while the distribution varies. Safe to use from many threads.
/// </summary>
public sealed class OrderStatistics
{
    private const int LargestStored = 2000;

    // A tail that is lighter than a power of −2/3 adds less than 1e-13 beyond this logit.
    private const double TailReach = 90;
    private const double NegligibleLogWeight = -40;

    private readonly Probability[] grid;
    private readonly double[] logLower;
    private readonly double step;
    private readonly (int Start, double[] Weights)[]? stored;

    /// <summary>Makes the rule for samples of <paramref name="n"/> values.</summary>
    public OrderStatistics(int n)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(n, 1);
        Count = n;
        step = Math.Min(0.25, 1.2 / Math.Sqrt(n));
        int half = (int)((TailReach + Math.Log(n)) / step);
        grid = [.. Enumerable.Range(-half, (2 * half) + 1).Select(j => Probability.FromLogit(j * step))];
        logLower = [.. grid.Select(p => p.LogLower)];
        stored = n <= LargestStored ? [.. Enumerable.Range(1, n).Select(Weights)] : null;
    }

    /// <summary>The sample size.</summary>
    public int Count { get; }

    /// <summary>E[X(1)], …, E[X(n)]. They lose accuracy at an end whose tail exponent is below −2/3.</summary>
    public double[] Means(Func<Probability, double> quantile) => MeansOfTabulated(Tabulate(quantile));

    /// <summary>A function at the rule's own probabilities. A search can transform these values instead of computing each anew.</summary>
    public double[] Tabulate(Func<Probability, double> quantile) => Array.ConvertAll(grid, p => quantile(p));

    /// <summary>E[X(1)], …, E[X(n)] from quantiles in the order of <see cref="Tabulate"/>.</summary>
    public double[] MeansOfTabulated(double[] values)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, grid.Length);
        double[] means = new double[Count];
        for (int i = 0; i < Count; i++)
        {
            (int start, double[] weights) = stored?[i] ?? Weights(i + 1);
            means[i] = TensorPrimitives.Dot<double>(weights, values.AsSpan(start, weights.Length));
        }

        return means;
    }

    // The density of logit U(rank) is proportional to p^rank (1 − p)^(n + 1 − rank).
    private (int Start, double[] Weights) Weights(int rank)
    {
        int above = Count + 1 - rank, mode = (grid.Length / 2) + (int)Math.Round(Math.Log((double)rank / above) / step);
        double LogWeight(int j) => (rank * (logLower[j] - logLower[mode])) + (above * (logLower[^(j + 1)] - logLower[^(mode + 1)]));

        // A heavy tail outgrows a small weight, so the outermost ranks look further.
        int first = mode, last = mode;
        while (first > 0 && LogWeight(first) > NegligibleLogWeight * (1 + (2.0 / rank)))
        {
            first--;
        }

        while (last < grid.Length - 1 && LogWeight(last) > NegligibleLogWeight * (1 + (2.0 / above)))
        {
            last++;
        }

        double[] weights = new double[last - first + 1];
        for (int j = first; j <= last; j++)
        {
            weights[j - first] = Math.Exp(LogWeight(j));
        }

        TensorPrimitives.Divide(weights, weights.Sum(), weights.AsSpan());
        return (first, weights);
    }
}
