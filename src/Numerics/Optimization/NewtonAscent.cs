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
/// Newton's method in a <see cref="TrustRegion"/>, with derivatives by differences, one step at a time.
/// </summary>
internal sealed class NewtonAscent
{
    private const double Tolerance = 1e-8, SecondDifference = 1e-6, LeastCurvature = 1e-5;

    private readonly Func<double[], double> function;
    private readonly Interval[] box;
    private readonly Differences differences;
    private readonly TrustRegion region;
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
        differences = new Differences(function, box, SecondDifference * magnitude);
        (trial, region) = (new double[point.Length], new TrustRegion(point.Length));
    }

    public double[] Point { get; }

    public double Value { get; private set; }

    public double Radius { get => region.Radius; set => region.Radius = value; }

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
    public Progress Run(int mostSteps)
    {
        Progress progress = double.IsFinite(Value) ? Progress.Rising : Progress.Stalled;
        for (int step = 0; step < mostSteps && progress == Progress.Rising; step++)
        {
            progress = Step();
        }

        return progress;
    }

    public Progress Step()
    {
        Span<double> lastHessian = stackalloc double[differences.Hessian.Length];
        differences.Hessian.CopyTo(lastHessian);
        differences.MeasureAxes(Point, Value);
        List<int> active = differences.Active;
        if (!isClose || active.Count != lastActive)
        {
            differences.MeasurePairs(Point, Value, secondOrder: steps >= 6);
        }
        else if (active.Count > 1)
        {
            // Close to the top the last Hessian serves, but only whole: on a ridge, a new diagonal would not fit its other entries.
            lastHessian.CopyTo(differences.Hessian);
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

        for (int i = 0; i < Point.Length; i++)
        {
            region.Bounds[i] = active.Contains(i) ? box[i] : new(Point[i], Point[i]);
        }

        (double promise, double length) = NewtonStep(active);
        if (promise < Tolerance * magnitude && length < 1e-2)
        {
            // So near the top, the derivatives know more than the rounded values do.
            if (function(trial) is double last && last > Value - (Tolerance * magnitude))
            {
                Accept(last);
            }

            return IsAtWall ? Progress.Stalled : Progress.Converged;
        }

        for (int attempt = 0; attempt < 14; attempt++)
        {
            TrustStep step = region.Propose(Point, differences.Gradient, differences.Hessian, trial);
            double value = step.Gain > 0 ? function(trial) : double.NegativeInfinity, gain = value - Value;
            region.Adapt(step, gain);
            if (gain > 0)
            {
                Accept(value);
                isClose = promise < 1e-3 && Math.Abs(gain - promise) < 0.02 * promise;
                levelSteps = gain < 0.1 * Tolerance * magnitude ? levelSteps + 1 : 0;
                return levelSteps < 3 ? Progress.Rising : Halt(promise);
            }

            if (!(step.Length > 0) || (step.Gain > 0 && step.Gain < 1e-4 * Tolerance * magnitude))
            {
                break;
            }
        }

        return Halt(promise);
    }

    private Progress Halt(double promise)
    {
        (Radius, levelSteps) = (0.1, 0);
        if (IsAtWall)
        {
            return Progress.Stalled;
        }

        bool isLevel = differences.Active.TrueForAll(i => Math.Abs(differences.Gradient[i]) < 1e-4 * magnitude);
        return promise < 10 * Tolerance * magnitude ? Progress.Converged : isLevel ? Progress.Level : Progress.Stalled;
    }

    // Sets the trial point at the model's own maximum. The gain there is infinite unless the model falls in every direction.
    private (double Gain, double Length) NewtonStep(List<int> active)
    {
        int size = active.Count;
        Span<double> information = stackalloc double[size * size], step = stackalloc double[size];
        for (int cell = 0; cell < information.Length; cell++)
        {
            information[cell] = -differences.Hessian[(active[cell / size] * Point.Length) + active[cell % size]];
            step[cell % size] = differences.Gradient[active[cell % size]];
        }

        var cholesky = new Cholesky(stackalloc double[size * size], size);
        if (!cholesky.TryFactor(information, -LeastCurvature * magnitude) || !cholesky.TryFactor(information))
        {
            return (double.PositiveInfinity, double.PositiveInfinity);
        }

        cholesky.SolveLower(step);
        double gain = ShortVector.SumOfSquares(step) / 2;
        cholesky.SolveUpper(step);
        Point.CopyTo(trial, 0);
        for (int a = 0; a < size; a++)
        {
            trial[active[a]] = Math.Clamp(Point[active[a]] + step[a], box[active[a]].Lower, box[active[a]].Upper);
        }

        return (gain, ShortVector.Norm(step));
    }

    private void Accept(double value)
    {
        trial.CopyTo(Point, 0);
        Value = value;
    }
}
