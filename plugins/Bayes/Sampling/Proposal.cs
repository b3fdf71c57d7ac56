namespace Tailfit.Plugins.Bayes;

/// <summary>
/// The moves of a chain, fitted to earlier draws. Independent points come from a mixture of t distributions, which follows a skewed
/// or curved posterior. A wide one is among them, so that no tail is heavier than the proposal's. Immutable.
/// </summary>
internal sealed class Proposal
{
    private const int Iterations = 8, Degrees = 10, WideDegrees = 4;
    private const double WideShare = 0.08;

    private readonly double[][] archive;
    private readonly Component[] mixture;

    public Proposal(double[][] draws, int components)
    {
        archive = draws;
        double[] everyone = Array.ConvertAll(draws, _ => 1.0);
        var whole = Component.Fit(draws, everyone, 1, Degrees, null);
        Component[] parts = components == 1 ? [whole] : Split(draws, whole, components);
        mixture = [.. parts.Select(part => part.With(part.Weight * (1 - WideShare), Degrees, 1)), whole.With(WideShare, WideDegrees, 1.6)];
    }

    public double LogDensity(double[] point)
    {
        double sum = 0;
        foreach (Component component in mixture)
        {
            sum += component.WeightedDensity(point);
        }

        return Math.Log(sum);
    }

    public void Draw(RandomSource random, double[] point)
    {
        int chosen = 0;
        for (double rest = random.NextUniform(); chosen < mixture.Length - 1 && (rest -= mixture[chosen].Weight) > 0;)
        {
            chosen++;
        }

        mixture[chosen].Draw(random, point);
    }

    /// <summary>A symmetric step along the difference of two earlier draws, which has the posterior's own scales and directions.</summary>
    public void Walk(RandomSource random, double[] from, double[] to)
    {
        (double[] first, double[] second) = (archive[(int)(random.NextUniform() * archive.Length)], archive[(int)(random.NextUniform() * archive.Length)]);

        // The usual best length, or down to a tenth of it for narrow places. The jitter reaches what the archive does not span.
        double length = 2.38 / Math.Sqrt(2 * from.Length) * Math.Pow(0.1, Math.Pow(random.NextUniform(), 3));
        for (int j = 0; j < from.Length; j++)
        {
            to[j] = from[j] + (length * (first[j] - second[j])) + (0.02 * mixture[^1].Spread(j) * (random.NextUniform() - 0.5));
        }
    }

    // Expectation-maximization, from slices along the most skewed coordinate.
    private static Component[] Split(double[][] draws, Component whole, int count)
    {
        int along = Enumerable.Range(0, draws[0].Length).MaxBy(j => Math.Abs(draws.Sum(point => Math.Pow((point[j] - whole.Mean[j]) / whole.Spread(j), 3))));
        double[] sorted = Convergence.Sorted(Array.ConvertAll(draws, point => point[along]));
        double[] cuts = [.. Enumerable.Range(1, count - 1).Select(k => sorted[k * sorted.Length / count])];
        double[][] shares = [.. Enumerable.Range(0, count).Select(k => Array.ConvertAll(draws, point => cuts.Count(cut => point[along] >= cut) == k ? 1.0 : 0))];
        for (int iteration = 0; ; iteration++)
        {
            shares = Array.FindAll(shares, own => own.Sum() > 1);
            double total = shares.Sum(own => own.Sum());
            Component[] parts = Array.ConvertAll(shares, own => Component.Fit(draws, own, own.Sum() / total, 3 * Degrees, whole));
            if (iteration == Iterations)
            {
                return parts;
            }

            for (int i = 0; i < draws.Length; i++)
            {
                double sum = double.Epsilon;
                for (int k = 0; k < parts.Length; k++)
                {
                    sum += shares[k][i] = parts[k].WeightedDensity(draws[i]);
                }

                foreach (double[] own in shares)
                {
                    own[i] /= sum;
                }
            }
        }
    }
}
