namespace Tailfit.Host;

/// <summary>The intervals of one fit by one method. An end that is unbounded is infinite, and one that is unknown is NaN.</summary>
internal abstract class IntervalSource(IntervalMethod method, double level)
{
    /// <summary>Stands for a simulated value that was too large for a double.</summary>
    public const double Overflow = double.MaxValue / 4;

    // In logits: no probability beyond this is told from 0 or 1.
    private const double FarthestLogit = 36;

    public IntervalMethod Method => method;

    /// <summary>What results call the intervals.</summary>
    public virtual string Name => method.ToString().ToLowerInvariant();

    /// <summary>What the user should know about these intervals; null if nothing.</summary>
    public string? Warning { get; protected init; }

    protected double Level => level;

    /// <summary>The probability left out on each side.</summary>
    protected double Side => (1 - level) / 2;

    public abstract Interval Parameter(int index);

    /// <summary>What the quantile may be, given the data.</summary>
    public abstract ConfidenceDistribution Quantile(Probability p);

    /// <summary>
    /// What the logit of P(X ≤ x) may be. By default its ends are the probabilities at which the ends of the quantile's
    /// interval reach x, so that the two intervals agree.
    /// </summary>
    public virtual ConfidenceDistribution LogitOfCdf(IDistribution fit, double x)
    {
        double estimate = fit.Tails(x).Logit, start = Math.Clamp(estimate, -12, 12);
        double Reach(Func<Interval, double> end) => Roots.Search(
            (logit, _) => end(Quantile(Probability.FromLogit(logit)).Central) - x, 0, start, 0.7, new(-FarthestLogit, FarthestLogit), 1e-3);
        return ConfidenceDistribution.Through(estimate, new(Reach(ends => ends.Upper), Reach(ends => ends.Lower)), level);
    }

    /// <summary>The distribution of one figure over the replicates; one that is NaN is left out.</summary>
    protected ConfidenceDistribution Over(int count, Func<int, double> value)
    {
        double[] values = new double[count];
        for (int i = 0; i < count; i++)
        {
            values[i] = value(i);
        }

        return ConfidenceDistribution.Of(values, level);
    }

    /// <summary>Whether the family has no location and only positive values, so that errors are best taken in logarithms.</summary>
    protected static bool StartsAtZero(IDistribution fit) =>
        fit.Support.Lower >= 0 && fit.Family.Parameters.All(parameter => parameter.Role != ParameterRole.Location);

    protected static string? WarnOfLosses(int kept, int drawn) => kept < 0.9 * drawn
        ? $"{drawn - kept} of {drawn} bootstrap samples had no fit. The intervals rest on the others, and may be too narrow."
        : null;
}
