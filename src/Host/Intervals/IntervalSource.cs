namespace Tailfit.Host;

/// <summary>The intervals of one fit by one method. An end that is unbounded is infinite, and one that is unknown is NaN.</summary>
internal abstract class IntervalSource(IntervalMethod method, double level)
{
    /// <summary>Stands for a simulated value that was too large for a double.</summary>
    public const double Overflow = double.MaxValue / 4;

    public IntervalMethod Method => method;

    /// <summary>What the user should know about these intervals; null if nothing.</summary>
    public string? Warning { get; protected init; }

    protected double Level => level;

    /// <summary>The probability left out on each side.</summary>
    protected double Side => (1 - level) / 2;

    public abstract Interval Quantile(Probability p);

    public abstract Interval Parameter(int index);

    /// <summary>The central part of simulated values; NaN where they are too few to reach that far.</summary>
    protected Interval Central(IEnumerable<double> values)
    {
        // An overflow is a very large value, and must keep its place in the order.
        double[] finite = [.. values.Where(value => !double.IsNaN(value)).Select(value => Math.Clamp(value, -Overflow, Overflow))];
        ReadOnlySpan<double> sorted = Sample.Of(finite).Values;
        return new(SampleStatistics.Percentile(sorted, Side), SampleStatistics.Percentile(sorted, 1 - Side));
    }

    protected static string? WarnOfLosses(int kept, int drawn) => kept < 0.9 * drawn
        ? $"{drawn - kept} of {drawn} bootstrap samples had no fit. The intervals rest on the others, and may be too narrow."
        : null;
}
