using System.Numerics.Tensors;

namespace Tailfit.Host;

/// <summary>
/// A strict maximum of a model's likelihood. Around it, a step is measured along axes on which the information is the
/// identity, so that a length of 1 is one standard error. For one thread.
/// </summary>
internal sealed class ModelFit
{
    // A coordinate whose standard error is larger than this has run off, as when all failures lie at one end of the stresses.
    private const double LargestError = 300;

    private double[][] axes;

    /// <summary>A point whose information is not known yet. It is a maximum once <see cref="Settle"/> says so.</summary>
    public ModelFit(RowLikelihood likelihood, double[] point, double value)
        : this(likelihood, point, value, 0.3 / Math.Sqrt(likelihood.Rows.Units))
    {
    }

    /// <summary>A point with the factor of its information.</summary>
    public ModelFit(RowLikelihood likelihood, double[] point, double value, Cholesky information)
        : this(likelihood, point, value, 1) => axes = Turned(information);

    private ModelFit(RowLikelihood likelihood, double[] point, double value, double length)
    {
        (Likelihood, Point, LogLikelihood, axes) = (likelihood, point, value, new double[point.Length][]);
        for (int k = 0; k < axes.Length; k++)
        {
            (axes[k] = new double[axes.Length])[k] = length;
        }
    }

    public RowLikelihood Likelihood { get; }

    public LinearModel Model => Likelihood.Model;

    public double[] Point { get; private set; }

    public double LogLikelihood { get; private set; }

    /// <summary>The length of a step for differences. It grows with the rounding error of the sum.</summary>
    public double Difference => 1e-3 * Math.Pow(Math.Max(Likelihood.Rows.Units, 100) / 100, 0.25);

    /// <summary>Whether the data fix every coordinate.</summary>
    public bool IsDetermined => Array.TrueForAll(axes, axis => TensorPrimitives.Norm<double>(axis) < LargestError);

    public double Variance(int coordinate) => axes.Sum(axis => axis[coordinate] * axis[coordinate]);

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

    /// <summary>The slopes along the axes of each of several functions.</summary>
    public double[][] Slopes(Func<double[], double[]> functions)
    {
        double[][] slopes = [];
        for (int k = 0; k < axes.Length; k++)
        {
            (double[] ahead, double[] behind) = (functions(Beside(Point, k, Difference)), functions(Beside(Point, k, -Difference)));
            slopes = k > 0 ? slopes : Array.ConvertAll(ahead, _ => new double[axes.Length]);
            for (int i = 0; i < slopes.Length; i++)
            {
                slopes[i][k] = (ahead[i] - behind[i]) / (2 * Difference);
            }
        }

        return slopes;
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

    /// <summary>Takes Newton's steps, each on axes that the last one found; true once both the point and the information stand still.</summary>
    public bool Settle()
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
            if (!(value > LogLikelihood - (1e-9 * Likelihood.Rows.Units)))
            {
                return false;
            }

            (Point, LogLikelihood, axes) = (next, value, Turned(cholesky));
            if (wasWhite && length < 1e-5)
            {
                return IsDetermined;
            }
        }

        return false;
    }

    // The axes on which an information, measured along the present ones, is the identity.
    private double[][] Turned(Cholesky information)
    {
        var turned = new double[axes.Length][];
        Span<double> step = stackalloc double[axes.Length];
        for (int k = 0; k < axes.Length; k++)
        {
            step.Clear();
            step[k] = 1;
            information.SolveUpper(step);
            turned[k] = new double[axes.Length];
            for (int j = 0; j < axes.Length; j++)
            {
                TensorPrimitives.MultiplyAdd(axes[j], step[j], turned[k], turned[k]);
            }
        }

        return turned;
    }
}
