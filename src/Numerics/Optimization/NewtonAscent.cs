namespace Tailfit.Numerics;

/// <summary>What one step of <see cref="NewtonAscent"/> came to.</summary>
internal enum Progress
{
    /// <summary>The function rose, and may rise further.</summary>
    Rising,

    /// <summary>The point is a strict local maximum in the box.</summary>
    Converged,

    /// <summary>The function no longer rises, but does not fall in every direction either.</summary>
    Level,

    /// <summary>The derivatives promise a rise that no step delivers: a kink, a wall, or rounding.</summary>
    Stalled,
}

/// <summary>
/// Newton's method in a trust region and a box, one step at a time: Nocedal and Wright (2006), "Numerical Optimization",
/// chapter 4.
/// </summary>
internal sealed class NewtonAscent
{
    private const double LargestRadius = 3, Tolerance = 1e-8, Bend = 1e-6;

    private readonly Func<double[], double> function;
    private readonly Interval[] box;
    private readonly Differences differences;
    private readonly double magnitude;
    private readonly double[] trial;
    private int steps, lastActive, levelSteps;
    private bool isClose;

    /// <param name="function">The function, as <see cref="Differences"/> takes it.</param>
    /// <param name="point">The start. It is moved in place.</param>
    /// <param name="value">The function's value there.</param>
    /// <param name="box">The range of each coordinate. The caller may change it between steps.</param>
    /// <param name="magnitude">The size of the function's rounding errors, against those of a sum of 100 terms.</param>
    public NewtonAscent(Func<double[], double> function, double[] point, double value, Interval[] box, double magnitude)
    {
        (this.function, Point, Value, this.box, this.magnitude) = (function, point, value, box, magnitude);
        differences = new Differences(function, box, Bend * magnitude);
        trial = new double[point.Length];
    }

    public double[] Point { get; }

    public double Value { get; private set; }

    public double Radius { get; set; } = 0.5;

    private bool IsAtWall => differences.IsAtWall;

    /// <inheritdoc cref="Differences.IsAtEdge"/>
    public bool IsAtEdge => differences.IsAtEdge;

    /// <summary>Moves one coordinate if that raises the function, or if <paramref name="force"/> and it stays defined.</summary>
    public bool TryMove(int coordinate, double to, bool force = false)
    {
        Point.CopyTo(trial, 0);
        trial[coordinate] = to;
        double value = function(trial);
        if (!(value > Value || (force && double.IsFinite(value))))
        {
            return false;
        }

        (Point[coordinate], Value, isClose) = (to, value, false);
        return true;
    }

    /// <summary>Takes steps until the function stops rising, if it is finite at all.</summary>
    public void Run(int mostSteps)
    {
        bool isRising = double.IsFinite(Value);
        for (int step = 0; step < mostSteps && isRising; step++)
        {
            isRising = Step() == Progress.Rising;
        }
    }

    public Progress Step()
    {
        differences.MeasureAxes(Point, Value);
        List<int> active = differences.Active;
        if (!isClose || active.Count != lastActive)
        {
            differences.MeasurePairs(Point, Value, secondOrder: steps >= 6);
        }

        (steps, lastActive, isClose) = (steps + 1, active.Count, false);

        // With one parameter on its bound, another may have no effect at all.
        for (int a = active.Count - 1; a >= 0 && lastActive < Point.Length; a--)
        {
            if (Math.Abs(differences.Gradient[active[a]]) + Math.Abs(differences.Hessian[active[a] * (Point.Length + 1)]) == 0)
            {
                active.RemoveAt(a);
            }
        }

        int size = active.Count;
        Span<double> matrix = stackalloc double[size * size], vectors = stackalloc double[size * size];
        Span<double> curvatures = stackalloc double[size], slopes = stackalloc double[size], move = stackalloc double[size];
        for (int cell = 0; cell < matrix.Length; cell++)
        {
            matrix[cell] = -differences.Hessian[(active[cell / size] * Point.Length) + active[cell % size]];
        }

        SymmetricEigen.Decompose(matrix, vectors, size);
        double promise = 0, length = 0;
        for (int k = 0; k < size; k++)
        {
            curvatures[k] = matrix[(k * size) + k];
            for (int a = 0; a < size; a++)
            {
                slopes[k] += vectors[(k * size) + a] * differences.Gradient[active[a]];
            }

            move[k] = slopes[k] / curvatures[k];
            promise += curvatures[k] > 1e-5 * magnitude ? slopes[k] * move[k] / 2 : double.PositiveInfinity;
            length += move[k] * move[k];
        }

        if (promise < Tolerance * magnitude && length < 1e-4)
        {
            // So near the top, the derivatives know more than the rounded values do.
            Propose(move, vectors);
            if (function(trial) is double last && last > Value - (Tolerance * magnitude))
            {
                Accept(last);
            }

            return IsAtWall ? Progress.Stalled : Progress.Converged;
        }

        for (int attempt = 0; attempt < 14; attempt++)
        {
            length = Constrain(curvatures, slopes, move);
            double predicted = Propose(move, vectors);
            double value = predicted > 0 ? function(trial) : double.NegativeInfinity, gain = value - Value;
            Radius = !(gain > 0.2 * predicted) ? length / 3 : gain > 0.7 * predicted
                ? Math.Clamp(2 * length, Radius, LargestRadius) : Radius;
            if (gain > 0)
            {
                Accept(value);
                isClose = promise < 1e-3 && Math.Abs(gain - promise) < 0.02 * promise;
                levelSteps = gain < 0.1 * Tolerance * magnitude ? levelSteps + 1 : 0;
                return levelSteps < 3 ? Progress.Rising : Halt(promise, slopes);
            }

            if (predicted > 0 && predicted < 1e-4 * Tolerance * magnitude)
            {
                break;
            }
        }

        return Halt(promise, slopes);
    }

    private Progress Halt(double promise, ReadOnlySpan<double> slopes)
    {
        (Radius, levelSteps) = (0.1, 0);
        double steepest = 0;
        foreach (double slope in slopes)
        {
            steepest = Math.Max(steepest, Math.Abs(slope));
        }

        return IsAtWall ? Progress.Stalled
            : promise < 10 * Tolerance * magnitude ? Progress.Converged
            : steepest < 1e-4 * magnitude ? Progress.Level : Progress.Stalled;
    }

    // The best move within the radius, along the eigenvectors, and its length.
    private double Constrain(ReadOnlySpan<double> curvatures, ReadOnlySpan<double> slopes, Span<double> move)
    {
        int flattest = 0;
        for (int k = 1; k < move.Length; k++)
        {
            flattest = curvatures[k] < curvatures[flattest] ? k : flattest;
        }

        double least = curvatures[flattest], damping = least > 1e-12 ? 0 : 1e-12 - (least * (1 + 1e-9)), length = 0;
        for (int iteration = 0; iteration < 30; iteration++)
        {
            double square = 0, weighted = 0;
            for (int k = 0; k < move.Length; k++)
            {
                move[k] = slopes[k] / (curvatures[k] + damping);
                square += move[k] * move[k];
                weighted += move[k] * move[k] / (curvatures[k] + damping);
            }

            length = Math.Sqrt(square);
            if (length <= 1.05 * Radius)
            {
                break;
            }

            damping += square / weighted * (length - Radius) / Radius;
        }

        // At a saddle the gradient does not show the way up; the curvature does.
        if (least < 0 && length < Radius / 2)
        {
            move[flattest] = Math.CopySign(Radius, slopes[flattest]);
            return Radius;
        }

        return length;
    }

    // Sets the trial point, and returns the gain that the quadratic model predicts for it.
    private double Propose(ReadOnlySpan<double> move, ReadOnlySpan<double> vectors)
    {
        List<int> active = differences.Active;
        Point.CopyTo(trial, 0);
        for (int a = 0; a < move.Length; a++)
        {
            int i = active[a];
            for (int k = 0; k < move.Length; k++)
            {
                trial[i] += move[k] * vectors[(k * move.Length) + a];
            }

            trial[i] = Math.Clamp(trial[i], box[i].Lower, box[i].Upper);
        }

        double predicted = 0;
        foreach (int i in active)
        {
            double slope = differences.Gradient[i];
            foreach (int j in active)
            {
                slope += differences.Hessian[(i * Point.Length) + j] * (trial[j] - Point[j]) / 2;
            }

            predicted += slope * (trial[i] - Point[i]);
        }

        return predicted;
    }

    private void Accept(double value)
    {
        trial.CopyTo(Point, 0);
        Value = value;
    }
}
