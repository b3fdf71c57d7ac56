namespace Tailfit.Numerics;

/// <summary>How a distribution meets a sample, censored units included.</summary>
public static class Likelihood
{
    /// <summary>The log-likelihood, without combinatorial constants: −∞ if the sample is impossible.</summary>
    public static double LogLikelihood(this IDistribution distribution, Sample sample)
    {
        double sum = distribution.LogLikelihood(sample.Values);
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
