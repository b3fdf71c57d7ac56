using System.Numerics.Tensors;

namespace Tailfit.Host;

/// <summary>
/// A strict maximum of a model's likelihood. Around it, a step is measured along axes on which the information is the
/// identity, so that a length of 1 is one standard error. For one thread.
/// </summary>
internal sealed class ModelFit
{
    private const int MostSteps = 200;

    // A coordinate whose standard error is larger than this has run off, as when all failures lie at one end of the stresses.
    private const double LargestError = 300;

    private double[][] axes;

    private ModelFit(RowLikelihood likelihood, double[] point, double value)
    {
        (Likelihood, Point, LogLikelihood) = (likelihood, point, value);
        axes = [.. point.Select((_, i) => point.Select((_, j) => i == j ? 0.3 / Math.Sqrt(likelihood.Units) : 0).ToArray())];
    }

    public RowLikelihood Likelihood { get; }

    public LinearModel Model => Likelihood.Model;

    public double[] Point { get; private set; }

    public double LogLikelihood { get; private set; }

    /// <summary>The length of a step for differences. It grows with the rounding error of the sum.</summary>
    public double Difference => 1e-3 * Math.Pow(Math.Max(Likelihood.Units, 100) / 100, 0.25);

    /// <summary>The maximum that the start leads to; null if it leads to none.</summary>
    public static ModelFit? Find(RowLikelihood likelihood, double[] start, CancellationToken cancellation)
    {
        double value = likelihood.At(start);
        Interval[] box = Array.ConvertAll(start, _ => Interval.All);
        var ascent = new NewtonAscent(likelihood.At, [.. start], value, box, Math.Max(1, likelihood.Units / 100));
        for (int step = 0; step < MostSteps && double.IsFinite(value) && ascent.Step() == Progress.Rising; step++)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        var fit = new ModelFit(likelihood, ascent.Point, ascent.Value);
        return double.IsFinite(value) && fit.Settle() ? fit : null;
    }

    /// <summary>The coordinates after a step along the axes.</summary>
    public double[] After(ReadOnlySpan<double> step)
    {
        double[] point = [.. Point];
        for (int k = 0; k < axes.Length; k++)
        {
            TensorPrimitives.MultiplyAdd(axes[k], step[k], point, point);
        }

        return point;
    }

    /// <summary>A function's slopes along the axes, after a step. At the maximum, their norm is its standard error.</summary>
    public double[] Slopes(Func<double[], double> function, double[]? step = null)
    {
        double[] from = step is null ? Point : After(step);
        return [.. axes.Select((_, k) => (function(Beside(from, k, Difference)) - function(Beside(from, k, -Difference))) / (2 * Difference))];
    }

    /// <summary>A point moved along one axis.</summary>
    public double[] Beside(double[] point, int axis, double length)
    {
        double[] moved = new double[point.Length];
        TensorPrimitives.MultiplyAdd(axes[axis], length, point, moved);
        return moved;
    }

    /// <summary>A function's slopes, and its second derivatives with the sign turned, by rows.</summary>
    public (double[] Slopes, double[] Curvatures) Expand(Func<double[], double> function, double[] point)
    {
        int size = axes.Length;
        double h = Difference, centre = function(point);
        double[] slopes = new double[size], curvatures = new double[size * size], falls = new double[size];
        for (int i = 0; i < size; i++)
        {
            (double[] ahead, double[] behind) = (Beside(point, i, h), Beside(point, i, -h));
            (double first, double second) = (function(ahead) - centre, function(behind) - centre);
            (slopes[i], falls[i]) = ((first - second) / (2 * h), -first - second);
            curvatures[i * (size + 1)] = falls[i] / (h * h);
            for (int j = 0; j < i; j++)
            {
                double both = centre - function(Beside(ahead, j, h)) + (centre - function(Beside(behind, j, -h)));
                curvatures[(i * size) + j] = curvatures[(j * size) + i] = (both - falls[i] - falls[j]) / (2 * h * h);
            }
        }

        return (slopes, curvatures);
    }

    // Newton's steps, each on axes that the last one found, until both the point and the information stand still.
    private bool Settle()
    {
        int size = axes.Length;
        var cholesky = new Cholesky(stackalloc double[size * size], size);
        for (int round = 0; round < 8; round++)
        {
            (double[] step, double[] information) = Expand(Likelihood.At, Point);
            if (!double.IsFinite(information.Sum()) || !cholesky.TryFactor(information))
            {
                return false;
            }

            bool wasWhite = Enumerable.Range(0, size).All(i => information[i * (size + 1)] is > 0.5 and < 2);
            cholesky.SolveLower(step);
            double length = TensorPrimitives.Norm<double>(step);
            cholesky.SolveUpper(step);
            double[] next = After(step);
            double value = Likelihood.At(next);
            if (!(value > LogLikelihood - (1e-9 * Likelihood.Units)))
            {
                return false;
            }

            var turned = new double[size][];
            for (int k = 0; k < size; k++)
            {
                Array.Clear(step);
                step[k] = 1;
                cholesky.SolveUpper(step);
                turned[k] = new double[size];
                for (int j = 0; j < size; j++)
                {
                    TensorPrimitives.MultiplyAdd(axes[j], step[j], turned[k], turned[k]);
                }
            }

            (Point, LogLikelihood, axes) = (next, value, turned);
            if (wasWhite && length < 1e-5)
            {
                return Array.TrueForAll(axes, axis => TensorPrimitives.Norm<double>(axis) < LargestError);
            }
        }

        return false;
    }
}
