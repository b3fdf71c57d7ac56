using System.Numerics.Tensors;

namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>
/// Seeks the direction whose projection correlates least with the normal scores. The correlation has many local minima, so
/// the search scans a fixed set of directions and the outlying rows, and then descends from the best. For one thread.
/// </summary>
internal sealed class WorstDirection(Whitened data, double[] scores)
{
    private const int Angles = 180, StartsPerDimension = 40, OutlyingRows = 20;

    private readonly double[] projection = new double[data.Rows], weights = new double[data.Rows];

    /// <summary>The correlation of the ordered projection with the scores.</summary>
    public double Correlation(double[] direction) => TensorPrimitives.Dot(Ordered(direction), scores);

    public (double Correlation, double[] Direction) Find()
    {
        // A degree is all that is left to gain between the angles of a plane.
        (int descents, int steps, double first, double last) = data.Dimensions == 2 ? (2, 10, 0.01, 2e-4) : (4, 40, 0.5, 2e-3);
        return Starts().Select(start => (Correlation: Correlation(start), Direction: start)).OrderBy(start => start.Correlation)
            .Take(descents).Select(start => Descend(start, steps, first, last)).MinBy(end => end.Correlation);
    }

    private ReadOnlySpan<double> Ordered(double[] direction)
    {
        data.Project(direction, projection);
        return Sample.Of(projection).Values;
    }

    private IEnumerable<double[]> Starts()
    {
        if (data.Dimensions == 2)
        {
            return Enumerable.Range(0, Angles)
                .Select(i => new[] { double.SinPi((double)i / Angles), double.CosPi((double)i / Angles) });
        }

        // The same directions serve the data and every replicate, so the statistic is a fixed function of the sample.
        var random = new RandomSource();
        double[] Scattered(int index) => [.. Enumerable.Range(0, data.Dimensions).Select(k => index < data.Dimensions
            ? (k == index ? 1 : 0)
            : StandardNormal.Quantile(Probability.FromLower(random.NextUniform())))];
        IEnumerable<double[]> outlying = Enumerable.Range(0, data.Rows).Select(data.Row)
            .Where(row => TensorPrimitives.Norm<double>(row) > 0).OrderByDescending(row => TensorPrimitives.Norm<double>(row))
                .Take(OutlyingRows);
        return Enumerable.Range(0, StartsPerDimension * data.Dimensions).Select(Scattered).Concat(outlying).Select(Whitened.Unit);
    }

    // Steps of shrinking length along the sphere. While the ranks stand the correlation is linear, and a line search would stall at a kink.
    private (double Correlation, double[] Direction) Descend(
        (double Correlation, double[] Direction) best, int steps, double first, double last)
    {
        double[] direction = best.Direction;
        for (int step = 0; step <= steps; step++)
        {
            ReadOnlySpan<double> ordered = Ordered(direction);
            double correlation = TensorPrimitives.Dot(ordered, scores);
            best = correlation < best.Correlation ? (correlation, direction) : best;
            for (int i = 0; i < weights.Length; i++)
            {
                weights[i] = scores[ordered.BinarySearch(projection[i])];
            }

            double[] gradient = data.Combine(weights);
            TensorPrimitives.MultiplyAdd(direction, -TensorPrimitives.Dot<double>(gradient, direction), gradient, gradient.AsSpan());
            double size = TensorPrimitives.Norm<double>(gradient);
            if (!(size > 1e-12))
            {
                break;
            }

            TensorPrimitives.MultiplyAdd(
                gradient, -first * Math.Pow(last / first, (double)step / steps) / size, direction, gradient.AsSpan());
            direction = Whitened.Unit(gradient);
        }

        return best;
    }
}
