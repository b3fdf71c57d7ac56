namespace Tailfit.Host;

/// <summary>
/// Finds a fit that the data plainly contradict. A bootstrap can pass such a fit when the method fails as badly on the
/// replicates, so this takes the fit as given and counts the units beyond a few of its quantiles.
/// </summary>
internal static class GrossMisfit
{
    // Chernoff's bound on a binomial tail, as a logarithm. Fitting draws a model towards its data, so a sound fit is far from it.
    private const double LeastSurprise = 12;

    private static readonly double[] Shares = [0.001, 0.01, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99, 0.999];

    /// <summary>A sentence that gives the worst contradiction; null if there is none.</summary>
    public static string? Find(IDistribution fit, Sample sample)
    {
        (double Surprise, long Units, string Side, double P) worst = (LeastSurprise, 0, "", 0);
        foreach (double p in Shares)
        {
            (long below, long above) = CountBeyond(sample, fit.Quantile(p));
            double low = Surprise(below, sample.Count, p), high = Surprise(above, sample.Count, 1 - p);
            worst = low > worst.Surprise ? (low, below, "below", p) : high > worst.Surprise ? (high, above, "above", p) : worst;
        }

        return worst.Units == 0 ? null
            : $"The fit is rejected whatever its tests say: {worst.Units} of the {sample.Count} values lie {worst.Side} its "
                + $"{Text.Number(100 * worst.P)}% quantile.";
    }

    // A censored unit counts only where its whole range lies on one side.
    private static (long Below, long Above) CountBeyond(Sample sample, double limit)
    {
        long below = 0, above = 0;
        foreach (double value in sample.Values)
        {
            below += value < limit ? 1 : 0;
            above += value > limit ? 1 : 0;
        }

        foreach (CensoredGroup group in sample.Censored)
        {
            below += group.Upper < limit ? group.Count : 0;
            above += group.Lower > limit ? group.Count : 0;
        }

        return (below, above);
    }

    // n times the Kullback-Leibler divergence of the observed share from the expected one, where it is the larger.
    private static double Surprise(long units, long count, double expected)
    {
        double share = (double)units / count;
        return share <= expected ? 0
            : (units * Math.Log(share / expected)) + (units == count ? 0 : (count - units) * Math.Log((1 - share) / (1 - expected)));
    }
}
