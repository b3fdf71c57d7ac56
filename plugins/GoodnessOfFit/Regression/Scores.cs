using System.Numerics.Tensors;

namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>Expected order statistics, and the correlation of ordered data with them.</summary>
internal sealed class Scores
{
    private volatile OrderStatistics? latest;

    /// <summary>Centres the values and scales them to length 1, so that a dot product of two such is a correlation.</summary>
    public static double[] Normalize(double[] values)
    {
        // Subtracting a middle value first is exact for data far from zero, and the range keeps squares from overflowing.
        TensorPrimitives.Subtract(values, values[values.Length / 2], values.AsSpan());
        TensorPrimitives.Divide(values, Math.Abs(TensorPrimitives.MaxMagnitude<double>(values)), values.AsSpan());
        TensorPrimitives.Subtract(values, TensorPrimitives.Average<double>(values), values.AsSpan());
        TensorPrimitives.Divide(values, TensorPrimitives.Norm<double>(values), values.AsSpan());
        return values;
    }

    /// <summary>The exact means of the order statistics. The rule for the latest sample size is kept.</summary>
    public double[] Means(int n, Func<Probability, double> quantile)
    {
        OrderStatistics? rule = latest;
        if (rule?.Count != n)
        {
            latest = rule = new OrderStatistics(n);
        }

        return rule.Means(quantile);
    }
}
