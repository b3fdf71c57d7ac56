namespace Tailfit.Numerics;

/// <summary>
/// A maximum of a smooth function that is on the scale of a log-likelihood, and whose coordinates are of the order of 1. Around it, a
/// step is measured along axes on which the information is the identity, so that a length of 1 is one standard error. For one thread.
/// </summary>
public sealed class LocalMaximum
{
    private const int MostSteps = 200;

    // A coordinate whose standard error is larger than this has run off, as when all failures lie at one end of the stresses.
    private const double LargestError = 300;

    private readonly double units;
    private double[][] axes;

    /// <summary>A point with the factor of its information.</summary>
    internal LocalMaximum(Func<double[], double> function, double units, double[] point, double value, Cholesky information)
        : this(function, units, point, value, 1) => axes = Turned(information);

    private LocalMaximum(Func<double[], double> function, double units, double[] point, double value, double length)
    {
        (Function, this.units, Coordinates, Value, axes) = (function, units, point, value, new double[point.Length][]);
        Difference = 1e-3 * Math.Sqrt(Math.Sqrt(Math.Max(units, 100) / 100));
        for (int k = 0; k < axes.Length; k++)
        {
            (axes[k] = new double[axes.Length])[k] = length;
        }
    }

    /// <summary>Where the search ended.</summary>
    public IReadOnlyList<double> Point => Coordinates;

    /// <summary>The function's value there.</summary>
    public double Value { get; private set; }

    /// <summary>Whether the function falls in every direction. Otherwise the search ended at a wall or on a ridge, or ran off.</summary>
    public bool IsStrict { get; private set; }

    /// <summary>At a strict maximum, steps whose outer products sum to the covariance.</summary>
    public IReadOnlyList<double[]> Axes => axes;

    internal Func<double[], double> Function { get; }

    internal double[] Coordinates { get; private set; }

    /// <summary>The length of a step for differences. It grows with the rounding error of the sum.</summary>
    internal double Difference { get; }

    /// <summary>Whether the data fix every coordinate.</summary>
    internal bool IsDetermined => Array.TrueForAll(axes, axis => ShortVector.Norm(axis) < LargestError);

    /// <summary>Climbs from a start by Newton's method in a trust region.</summary>
    /// <param name="function">The function. It may be −∞.</param>
    /// <param name="start">The start.</param>
    /// <param name="units">The number of units behind the function, which tells the size of its rounding errors.</param>
    /// <param name="cancellation">Checked at each step.</param>
    public static LocalMaximum Find(Func<double[], double> function, IReadOnlyList<double> start, double units, CancellationToken cancellation = default)
    {
        double[] point = [.. start];
        double value = function(point);
        var ascent = new NewtonAscent(function, point, value, Array.ConvertAll(point, _ => Interval.All), Math.Max(1, units / 100));
        for (int step = 0; step < MostSteps && double.IsFinite(value) && ascent.Step() == Progress.Rising; step++)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        var maximum = new LocalMaximum(function, units, ascent.Point, ascent.Value, 0.3 / Math.Sqrt(units));
        maximum.IsStrict = double.IsFinite(value) && maximum.Settle();
        return maximum;
    }

    /// <summary>
    /// At a strict maximum, the profile interval of any smooth function of the point. An end that is unbounded is infinite, and one
    /// that is unknown is NaN.
    /// </summary>
    public Interval ProfileInterval(Func<double[], double> target, double level) => new ContourProfile(this, level).Of(target);

    internal double Variance(int coordinate) => axes.Sum(axis => axis[coordinate] * axis[coordinate]);

    /// <summary>The coordinates after a step along the axes.</summary>
    internal double[] After(ReadOnlySpan<double> step)
    {
        double[] point = [.. Coordinates];
        for (int k = 0; k < axes.Length; k++)
        {
            ShortVector.MultiplyAdd(axes[k], step[k], point, point);
        }

        return point;
    }

    /// <summary>A function's slopes along the axes, after a step. At the maximum, their norm is its standard error.</summary>
    internal double[] Slopes(Func<double[], double> function, double[]? step = null)
    {
        double[] from = step is null ? Coordinates : After(step);
        return [.. axes.Select((_, k) => (function(Beside(from, k, Difference)) - function(Beside(from, k, -Difference))) / (2 * Difference))];
    }

    /// <summary>The slopes along the axes of each of several functions.</summary>
    internal double[][] Slopes(Func<double[], double[]> functions)
    {
        double[][] slopes = [];
        for (int k = 0; k < axes.Length; k++)
        {
            (double[] ahead, double[] behind) = (functions(Beside(Coordinates, k, Difference)), functions(Beside(Coordinates, k, -Difference)));
            slopes = k > 0 ? slopes : Array.ConvertAll(ahead, _ => new double[axes.Length]);
            for (int i = 0; i < slopes.Length; i++)
            {
                slopes[i][k] = (ahead[i] - behind[i]) / (2 * Difference);
            }
        }

        return slopes;
    }

    /// <summary>A point moved along one axis.</summary>
    internal double[] Beside(double[] point, int axis, double length)
    {
        double[] moved = new double[point.Length];
        ShortVector.MultiplyAdd(axes[axis], length, point, moved);
        return moved;
    }

    /// <summary>A function's slopes, and its second derivatives with the sign turned, by rows.</summary>
    internal (double[] Slopes, double[] Curvatures) Expand(Func<double[], double> function, double[] point)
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
    internal bool Settle()
    {
        int size = axes.Length;
        var cholesky = new Cholesky(stackalloc double[size * size], size);
        for (int round = 0; round < 8; round++)
        {
            (double[] step, double[] information) = Expand(Function, Coordinates);
            if (!double.IsFinite(information.Sum()) || !cholesky.TryFactor(information))
            {
                return false;
            }

            bool wasWhite = Enumerable.Range(0, size).All(i => information[i * (size + 1)] is > 0.5 and < 2);
            cholesky.SolveLower(step);
            double length = ShortVector.Norm(step);
            cholesky.SolveUpper(step);
            double[] next = After(step);
            double value = Function(next);
            if (!(value > Value - (1e-9 * units)))
            {
                return false;
            }

            (Coordinates, Value, axes) = (next, value, Turned(cholesky));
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
                ShortVector.MultiplyAdd(axes[j], step[j], turned[k], turned[k]);
            }
        }

        return turned;
    }
}
