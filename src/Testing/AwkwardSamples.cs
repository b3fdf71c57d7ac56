namespace Tailfit.Testing;

/// <summary>Samples that do not look like the member at hand, as real ones often do not.</summary>
internal static class AwkwardSamples
{
    // Each gives values between 0 and 1, or not far beyond, from a probability.
    private static readonly (string Name, Func<double, double> Quantile)[] Shapes =
    [
        ("skewed to the right", p => Math.Pow(p, 7) + (0.02 * p)),
        ("skewed to the left", p => 1 - Math.Pow(1 - p, 7) + (0.02 * p)),
        ("in two clusters", p => (p < 0.5 ? 0 : 0.9) + (0.1 * p)),
        ("with long tails", p => 0.5 + (0.5 * Math.Pow((2 * p) - 1, 9)) + (0.02 * p)),
        ("with a few far ones", p => p > 0.85 ? (3 * Math.Pow(p, 40)) + 1 : 0.1 * p),
    ];

    /// <summary>Samples of each shape, laid over the middle of the member's range.</summary>
    public static IEnumerable<Sample> Misfits(IDistribution member, int size) => Shapes.Select(shape => Over(member, shape.Quantile, size));

    /// <summary>Short samples of each shape, and then short random samples of the members, with their names.</summary>
    public static IEnumerable<(string Name, Sample Sample)> Short(IReadOnlyList<IDistribution> members, int randomOnes)
    {
        int fewest = members[0].Parameters.Length + 2;
        foreach ((string name, Func<double, double> quantile) in Shapes)
        {
            yield return ($"{fewest + 4} values {name}", Over(members[0], quantile, fewest + 4));
        }

        var random = new RandomSource();
        for (int i = 0; i < randomOnes; i++)
        {
            double[] values = new double[fewest + (i % 3 * 3)];
            members[i % members.Count].Draw(random, values);
            if (Array.TrueForAll(values, double.IsFinite))
            {
                yield return ($"{values.Length} random values", Sample.Of(values));
            }
        }
    }

    private static Sample Over(IDistribution member, Func<double, double> quantile, int size)
    {
        double start = member.Quantile(0.05), spread = member.UpperQuantile(0.05) - start;
        return Sample.Of([.. Enumerable.Range(0, size).Select(i => start + (spread * quantile((i + 0.5) / size)))]);
    }
}
