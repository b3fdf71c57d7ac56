namespace Tailfit.Numerics;

/// <summary>The right-closed classes (−∞, e1], (e1, e2], …, (ek, ∞) of Pearson's χ². They count a sample's exact values.</summary>
public sealed class ChiSquareClasses
{
    private const int FewestPerClass = 5;
    private readonly double[] edges;

    /// <summary>The classes with these inner edges.</summary>
    /// <exception cref="InputException">The edges are not finite and ascending.</exception>
    internal ChiSquareClasses(IEnumerable<double> edges)
    {
        this.edges = [.. edges];
        for (int i = 0; i < this.edges.Length; i++)
        {
            if (!double.IsFinite(this.edges[i]) || (i > 0 && this.edges[i] <= this.edges[i - 1]))
            {
                throw new InputException($"Class edge {i + 1} is {Text.Number(this.edges[i], 7)}. "
                    + "Give finite inner edges in ascending order, each one once.");
            }
        }
    }

    /// <summary>The inner edges, ascending.</summary>
    public IReadOnlyList<double> Edges => edges;

    /// <summary>The number of classes: one more than that of the edges.</summary>
    public int Count => edges.Length + 1;

    /// <summary>
    /// The classes with the given edges or, if those are null, 2·n^0.4 classes of about equal counts, and fewer if that
    /// leaves less than five values in each. A default edge lies midway between two values, so ties are never split.
    /// </summary>
    /// <exception cref="InputException">The given edges are not finite and ascending.</exception>
    public static ChiSquareClasses For(Sample sample, IEnumerable<double>? edges = null) => new(edges ?? DefaultEdges(sample.Values));

    /// <summary>The number of values in each class.</summary>
    public int[] Observed(Sample sample)
    {
        int[] counts = new int[Count];
        int current = 0;
        foreach (double value in sample.Values)
        {
            while (current < edges.Length && value > edges[current])
            {
                current++;
            }

            counts[current]++;
        }

        return counts;
    }

    /// <summary>How many of <paramref name="n"/> values the distribution expects in each class.</summary>
    public double[] Expected(IDistribution distribution, long n)
    {
        double[] lower = new double[Count + 1], upper = new double[Count + 1], counts = new double[Count];
        distribution.Tails(edges, lower.AsSpan(1, edges.Length), upper.AsSpan(1, edges.Length));
        (upper[0], lower[Count]) = (1, 1);
        for (int i = 0; i < Count; i++)
        {
            // Subtract in the nearer tail, where the two probabilities still differ.
            counts[i] = n * Math.Max(0, lower[i] < 0.5 ? lower[i + 1] - lower[i] : upper[i] - upper[i + 1]);
        }

        return counts;
    }

    /// <summary>Σ (observed − expected)² / expected. It is infinite if a class outside the support holds a value.</summary>
    public double Statistic(IDistribution distribution, Sample sample)
    {
        int[] observed = Observed(sample);
        double[] expected = Expected(distribution, sample.Values.Length);
        double sum = 0;
        for (int i = 0; i < Count; i++)
        {
            double excess = observed[i] - expected[i];
            sum += excess == 0 ? 0 : excess * excess / expected[i];
        }

        return sum;
    }

    private static List<double> DefaultEdges(ReadOnlySpan<double> sorted)
    {
        int n = sorted.Length, classes = Math.Max(2, Math.Min((int)Math.Round(2 * Math.Pow(n, 0.4)), n / FewestPerClass));
        int fewest = Math.Max(1, Math.Min(FewestPerClass, n / 2));
        var edges = new List<double>(classes);
        for (int k = 1, used = 0; k < classes; k++)
        {
            int below = Math.Max(used + fewest, (int)Math.Round((double)k * n / classes));
            while (below < n && sorted[below] == sorted[below - 1])
            {
                below++;
            }

            if (below > n - fewest)
            {
                break;
            }

            double middle = (sorted[below - 1] / 2) + (sorted[below] / 2);
            edges.Add(middle < sorted[below] ? middle : sorted[below - 1]);
            used = below;
        }

        return edges;
    }
}
