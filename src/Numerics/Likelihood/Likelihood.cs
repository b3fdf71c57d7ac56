namespace Tailfit.Numerics;

/// <summary>How a distribution meets a sample, censored units included.</summary>
public static class Likelihood
{
    /// <summary>The log-likelihood, without combinatorial constants: −∞ if the sample is impossible.</summary>
    public static double LogLikelihood(this IDistribution distribution, Sample sample)
    {
        double sum = OfValues(distribution, sample.Values);
        if (distribution is InvertedDistribution inverted && !sample.IsComplete)
        {
            double censored = double.IsNegativeInfinity(sum) ? sum : inverted.LogLikelihood(sample.Censored);
            return double.IsNegativeInfinity(censored) ? censored : sum + censored;
        }

        foreach (CensoredGroup group in sample.Censored)
        {
            double logProbability = LogProbability(distribution, group);
            if (double.IsNegativeInfinity(sum) || double.IsNegativeInfinity(logProbability))
            {
                return double.NegativeInfinity;
            }

            sum += group.Count * logProbability;
        }

        return sum;
    }

    /// <summary>The number of units that lie wholly outside the support.</summary>
    public static long CountOutside(this IDistribution distribution, Sample sample)
    {
        Interval support = distribution.Support;
        ReadOnlySpan<double> values = sample.Values;
        long outside = 0;
        for (int i = 0; i < values.Length && values[i] < support.Lower; i++)
        {
            outside++;
        }

        for (int i = values.Length - 1; i >= 0 && values[i] > support.Upper; i--)
        {
            outside++;
        }

        foreach (CensoredGroup group in sample.Censored)
        {
            outside += group.Upper <= support.Lower || group.Lower >= support.Upper ? group.Count : 0;
        }

        return outside;
    }

    // A fit that ends on an extreme value can miss it by a last digit. Beside a cusp of the density that digit would count.
    private static double OfValues(IDistribution distribution, ReadOnlySpan<double> values)
    {
        if (values.Length < 2)
        {
            return distribution.LogLikelihood(values);
        }

        (double low, double high, Interval support) = (values[0], values[^1], distribution.Support);
        double rounding = 2e-15 * Math.Max(Math.Abs(low), Math.Abs(high));
        bool IsOnEnd(double gap) => gap > 0 && gap <= rounding && high - low > 1e3 * rounding;
        int first = IsOnEnd(low - support.Lower) && distribution.TailExponents.Lower == 1 ? values.IndexOfAnyExcept(low) : 0;
        int last = IsOnEnd(support.Upper - high) && distribution.TailExponents.Upper == 1
            ? values.Length - 1 - values.LastIndexOfAnyExcept(high)
            : 0;
        return distribution.LogLikelihood(values[first..^last]) + (first > 0 ? first * distribution.LogDensity(support.Lower) : 0)
            + (last > 0 ? last * distribution.LogDensity(support.Upper) : 0);
    }

    private static double LogProbability(IDistribution distribution, CensoredGroup group)
    {
        if (double.IsInfinity(group.Lower) || double.IsInfinity(group.Upper))
        {
            return double.IsInfinity(group.Upper) ? distribution.LogSurvival(group.Lower) : distribution.LogCdf(group.Upper);
        }

        // Subtract in the nearer tail, where the two probabilities still differ.
        double belowUpper = distribution.LogCdf(group.Upper);
        (double outer, double inner) = belowUpper < -0.5
            ? (belowUpper, distribution.LogCdf(group.Lower))
            : (distribution.LogSurvival(group.Lower), distribution.LogSurvival(group.Upper));
        return outer <= inner ? double.NegativeInfinity : outer + Special.LogOneMinusExp(inner - outer);
    }
}
