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
    private readonly QuantileChart? chart;
    private double[][] axes;

    // This maximum on its chart, if that has been sought. Finding it takes a climb, and a fit asks for many intervals.
    private LocalMaximum? charted;

    /// <summary>A point with the factor of its information.</summary>
    internal LocalMaximum(Func<double[], double> function, double units, double[] point, double value, Cholesky information)
        : this(function, units, point, value, 1) => axes = Turned(information);

    private LocalMaximum(Func<double[], double> function, double units, double[] point, double value, double length, QuantileChart? chart = null)
    {
        (Function, this.units, this.chart, Coordinates, Value, axes) = (function, units, chart, point, value, new double[point.Length][]);
        Difference = 1e-3 * Math.Sqrt(Math.Sqrt(Math.Max(units, 100) / 100));
        for (int k = 0; k < axes.Length; k++)
        {
            (axes[k] = new double[axes.Length])[k] = length * (chart?.Flatness(k) ?? 1);
        }
    }

    /// <summary>Where the search ended.</summary>
    public IReadOnlyList<double> Point => PointAt(Coordinates);

    /// <summary>The function's value there.</summary>
    public double Value { get; private set; }

    /// <summary>Whether the function falls in every direction. Otherwise the search ended at a wall or on a ridge, or ran off.</summary>
    public bool IsStrict { get; private set; }

    /// <summary>At a strict maximum, steps whose outer products sum to the covariance.</summary>
    public IReadOnlyList<double[]> Axes => axes;

    /// <summary>The function of the coordinates, which are those of the chart if there is one.</summary>
    internal Func<double[], double> Function { get; }

    internal double[] Coordinates { get; private set; }

    /// <inheritdoc cref="QuantileChart.Box"/>
    internal Interval[] Box => chart?.Box ?? Array.ConvertAll(Coordinates, _ => Interval.All);

    /// <summary>The size of the function's rounding errors, against those of a sum of 100 terms.</summary>
    internal double Magnitude => Math.Max(1, units / 100);

    /// <summary>The length of a step for differences. It grows with the rounding error of the sum.</summary>
    internal double Difference { get; }

    /// <summary>Whether the data fix every coordinate.</summary>
    internal bool IsDetermined => Array.TrueForAll(axes, axis => ShortVector.Norm(axis) < LargestError);

    /// <summary>Climbs from a start by Newton's method in a trust region.</summary>
    /// <param name="function">The function. It may be −∞.</param>
    /// <param name="start">The start.</param>
    /// <param name="units">The number of units behind the function, which tells the size of its rounding errors.</param>
    /// <param name="cancellation">Checked at each step.</param>
    public static LocalMaximum Find(Func<double[], double> function, IReadOnlyList<double> start, double units, CancellationToken cancellation = default) =>
        Climb(function, [.. start], units, null, cancellation);

    /// <summary>
    /// At a strict maximum, the profile interval of any smooth function of the point, at the problem's level. An end that is unbounded
    /// is infinite, and one that is unknown is NaN.
    /// </summary>
    /// <param name="target">The function.</param>
    /// <param name="problem">The problem whose coordinates these are.</param>
    public Interval ProfileInterval(Func<double[], double> target, EstimationProblem problem)
    {
        // A prior's bound on the location or the scale is straight only off the chart.
        LocalMaximum[] tries = [.. new[] { Charted(problem.Unknowns, problem.Member), this }.Distinct()];
        double End(Func<double[], double> own) =>
            tries.Select(maximum => new ContourProfile(maximum, problem.Level).End(own)).FirstOrDefault(end => end.IsSettled)?.Value ?? double.NaN;
        return new(-End(point => -target(point)), End(target));
    }

    /// <summary>Climbs in a chart's coordinates, from its origin. The function still takes points.</summary>
    internal static LocalMaximum Find(Func<double[], double> function, QuantileChart chart, double units, CancellationToken cancellation) =>
        Climb(own => chart.PointAt(own) is { } point ? function(point) : double.NegativeInfinity, [.. chart.Origin], units, chart, cancellation);

    /// <summary>The same maximum in a <see cref="QuantileChart"/>, if one can be had.</summary>
    internal LocalMaximum Charted(IReadOnlyList<Unknown> unknowns, Func<double[], IDistribution?> member) => charted ??=
        chart is null && QuantileChart.Around(unknowns, member, Coordinates) is { } own && Find(Function, own, units, default) is { IsStrict: true } same
            && same.Value < Value + 1e-3 ? same : this;

    /// <summary>The point with these coordinates; all NaN if there is none.</summary>
    internal double[] PointAt(double[] coordinates) =>
        chart is null ? coordinates : chart.PointAt(coordinates) ?? Array.ConvertAll(coordinates, _ => double.NaN);

    /// <summary>Whether these coordinates are on a side of the <see cref="Box"/>, or beyond.</summary>
    internal bool IsAtLimit(double[] coordinates) =>
        chart is not null && coordinates.Zip(chart.Box).Any(pair => pair.First <= pair.Second.Lower || pair.First >= pair.Second.Upper);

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

    /// <summary>The slopes along the axes of a function of the point. Their norm is its standard error.</summary>
    internal double[] Slopes(Func<double[], double> function) => Slopes(point => (double[])[function(point)])[0];

    /// <summary>The slopes along the axes of each of several functions.</summary>
    internal double[][] Slopes(Func<double[], double[]> functions)
    {
        double[][] slopes = [];
        for (int k = 0; k < axes.Length; k++)
        {
            (double[] ahead, double[] behind) = (functions(PointAt(Beside(Coordinates, k, Difference))), functions(PointAt(Beside(Coordinates, k, -Difference))));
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

    private static LocalMaximum Climb(Func<double[], double> function, double[] point, double units, QuantileChart? chart, CancellationToken cancellation)
    {
        var maximum = new LocalMaximum(function, units, point, function(point), 0.3 / Math.Sqrt(units), chart);
        var ascent = new NewtonAscent(function, point, maximum.Value, maximum.Box, maximum.Magnitude);
        for (int step = 0; step < MostSteps && double.IsFinite(ascent.Value) && ascent.Step() == Progress.Rising; step++)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        maximum.Value = ascent.Value;
        maximum.IsStrict = double.IsFinite(ascent.Value) && !maximum.IsAtLimit(point) && maximum.Settle();
        return maximum;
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
