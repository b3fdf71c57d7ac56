using System.Buffers;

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
    protected Interval Central(int count, Func<int, double> value)
    {
        double[] values = ArrayPool<double>.Shared.Rent(count);
        int kept = 0;
        for (int i = 0; i < count; i++)
        {
            // An overflow is a very large value, and must keep its place in the order.
            double known = value(i);
            values[kept] = Math.Clamp(known, -Overflow, Overflow);
            kept += double.IsNaN(known) ? 0 : 1;
        }

        using var sorted = new Ascending(values.AsSpan(0, kept));
        var central = new Interval(SampleStatistics.Percentile(sorted.Values, Side), SampleStatistics.Percentile(sorted.Values, 1 - Side));
        ArrayPool<double>.Shared.Return(values);
        return central;
    }

    protected static string? WarnOfLosses(int kept, int drawn) => kept < 0.9 * drawn
        ? $"{drawn - kept} of {drawn} bootstrap samples had no fit. The intervals rest on the others, and may be too narrow."
        : null;
}
