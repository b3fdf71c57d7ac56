namespace Tailfit.Numerics;

/// <summary>A step that a <see cref="TrustRegion"/> proposes.</summary>
/// <param name="Gain">The rise that the model predicts; NaN if its derivatives are not finite.</param>
/// <param name="Length">The step's length in the region's scales, before any cut at a bound.</param>
/// <param name="IsNewton">Whether it goes to the model's own maximum, hindered by neither the radius nor a bound.</param>
public readonly record struct TrustStep(double Gain, double Length, bool IsNewton = false);

/// <summary>
/// Steps uphill on a quadratic model, within a radius and a box: Nocedal and Wright (2006), "Numerical Optimization",
/// chapter 4. The caller keeps the loop: it proposes a step, evaluates its function there, adapts the radius, and moves if the
/// function rose. For one thread.
/// </summary>
/// <param name="dimension">The number of coordinates, which should be small.</param>
public sealed class TrustRegion(int dimension)
{
    private readonly Interval[] bounds = Filled(dimension, Interval.All);
    private readonly double[] scales = Filled(dimension, 1.0);

    /// <summary>The range of each coordinate, unbounded at first. One whose ends are equal is held.</summary>
    public Span<Interval> Bounds => bounds;

    /// <summary>The move in each coordinate that counts as a length of 1; 1 at first.</summary>
    public Span<double> Scales => scales;

    /// <summary>The length within which the model is trusted.</summary>
    public double Radius { get; set; } = 0.5;

    /// <summary>The most that <see cref="Adapt"/> makes of the radius.</summary>
    public double LargestRadius { get; init; } = 3;

    /// <summary>Finds the next point.</summary>
    /// <param name="point">The present point, inside the bounds.</param>
    /// <param name="gradient">The function's gradient there.</param>
    /// <param name="hessian">Its Hessian, by rows. The entries of held coordinates are not read.</param>
    /// <param name="next">Receives the next point. One that is cut at a bound lies exactly on it.</param>
    public TrustStep Propose(ReadOnlySpan<double> point, ReadOnlySpan<double> gradient, ReadOnlySpan<double> hessian, Span<double> next)
    {
        Span<int> free = stackalloc int[dimension];
        Span<double> slopes = stackalloc double[dimension], curvatures = stackalloc double[dimension * dimension];
        Span<double> step = stackalloc double[dimension], projected = stackalloc double[dimension];
        int size = 0;
        for (int i = 0; i < dimension; i++)
        {
            free[size] = i;
            size += bounds[i].Lower == bounds[i].Upper || IsBlocked(point, i, gradient[i]) ? 0 : 1;
        }

        // A coordinate on its bound is held too if the step, though not the gradient, would take it outside.
        double damping = 0;
        for (int before = -1; size != before;)
        {
            for (int a = 0; a < size; a++)
            {
                slopes[a] = gradient[free[a]] * scales[free[a]];
                for (int b = 0; b < size; b++)
                {
                    curvatures[(a * size) + b] = -hessian[(free[a] * dimension) + free[b]] * scales[free[a]] * scales[free[b]];
                }
            }

            damping = Solve(slopes[..size], curvatures[..(size * size)], step[..size]);
            (before, size) = (size, 0);
            for (int a = 0; a < before; a++)
            {
                free[size] = free[a];
                size += IsBlocked(point, free[a], step[a]) ? 0 : 1;
            }
        }

        double share = 1;
        for (int a = 0; a < size; a++)
        {
            double room = (step[a] > 0 ? bounds[free[a]].Upper : bounds[free[a]].Lower) - point[free[a]];
            share = step[a] == 0 ? share : Math.Min(share, room / (step[a] * scales[free[a]]) * (1 + 1e-9));
        }

        // A step that meets a bound either stops there or slides along it, whichever the model prefers.
        double gain = Move(point, free[..size], step, share, gradient, hessian, next);
        if (share < 1 && Move(point, free[..size], step, 1, gradient, hessian, projected) is var sliding && sliding > gain)
        {
            projected.CopyTo(next);
            gain = sliding;
        }

        return new(double.IsNaN(damping) ? double.NaN : gain, ShortVector.Norm(step[..size]), damping < 1e-6 && share == 1);
    }

    /// <summary>Shrinks or widens the radius, by how the function's true rise compares with the step's prediction.</summary>
    public void Adapt(TrustStep step, double rise)
    {
        if (!(rise > 0.2 * step.Gain))
        {
            Radius = step.Length / 3;
        }
        else if (rise > 0.7 * step.Gain)
        {
            Radius = Math.Min(Math.Max(2 * step.Length, Radius), LargestRadius);
        }
    }

    private static T[] Filled<T>(int count, T value)
    {
        var values = new T[count];
        Array.Fill(values, value);
        return values;
    }

    private bool IsBlocked(ReadOnlySpan<double> point, int index, double direction) =>
        (direction < 0 && point[index] <= bounds[index].Lower) || (direction > 0 && point[index] >= bounds[index].Upper);

    private double Move(
        ReadOnlySpan<double> point, ReadOnlySpan<int> free, ReadOnlySpan<double> step, double share,
        ReadOnlySpan<double> gradient, ReadOnlySpan<double> hessian, Span<double> next)
    {
        point.CopyTo(next);
        for (int a = 0; a < free.Length; a++)
        {
            next[free[a]] = Math.Clamp(point[free[a]] + (share * step[a] * scales[free[a]]), bounds[free[a]].Lower, bounds[free[a]].Upper);
        }

        double gain = 0;
        foreach (int i in free)
        {
            double slope = gradient[i];
            foreach (int j in free)
            {
                slope += hessian[(i * dimension) + j] * (next[j] - point[j]) / 2;
            }

            gain += slope * (next[i] - point[i]);
        }

        return gain;
    }

    // Finds the least damping λ at which (B + λI)⁻¹g is within the radius, and returns it.
    private double Solve(ReadOnlySpan<double> slopes, ReadOnlySpan<double> curvatures, Span<double> step)
    {
        var cholesky = new Cholesky(stackalloc double[curvatures.Length], step.Length);
        Span<double> work = stackalloc double[step.Length];
        (double damping, bool isSaddle) = LeastDamping(cholesky, curvatures);
        step.Clear();
        for (int iteration = 0; iteration < 30 && (damping == 0 || cholesky.TryFactor(curvatures, damping)); iteration++)
        {
            slopes.CopyTo(step);
            cholesky.Solve(step);
            double length = ShortVector.Norm(step);
            if (length <= 1.05 * Radius)
            {
                if (isSaddle && iteration == 0 && length < Radius)
                {
                    FollowCurvature(cholesky, slopes, step);
                }

                return damping;
            }

            // Newton's method for 1/length, which is nearly straight in λ.
            step.CopyTo(work);
            cholesky.SolveLower(work);
            damping += ShortVector.SumOfSquares(step) / ShortVector.SumOfSquares(work) * (length - Radius) / Radius;
        }

        return double.NaN;
    }

    // Just enough to make the model concave, by bisection; and whether the model is clearly not concave without it.
    private static (double Damping, bool IsSaddle) LeastDamping(in Cholesky cholesky, ReadOnlySpan<double> curvatures)
    {
        if (cholesky.TryFactor(curvatures))
        {
            return (0, false);
        }

        double size = ShortVector.Norm(curvatures), low = size > 0 ? 1e-13 * Math.Min(size, 10) : 1e-12, high = 1.01 * size;
        if (cholesky.TryFactor(curvatures, low))
        {
            return (low, false);
        }

        while (high > (1 + 1e-5) * low && double.IsFinite(high))
        {
            double middle = Math.Sqrt(low * high);
            (low, high) = cholesky.TryFactor(curvatures, middle) ? (low, middle) : (middle, high);
        }

        return (high, true);
    }

    // At a saddle the gradient does not show the way up. The factor is then all but singular, and inverse iteration finds the way.
    private void FollowCurvature(in Cholesky cholesky, ReadOnlySpan<double> slopes, Span<double> step)
    {
        Span<double> direction = stackalloc double[step.Length];
        for (int i = 0; i < direction.Length; i++)
        {
            direction[i] = Math.Sqrt(i + 2.0) * (i % 2 == 0 ? 1 : -1);
        }

        for (int iteration = 0; iteration < 3; iteration++)
        {
            cholesky.Solve(direction);
            ShortVector.Divide(direction, ShortVector.Norm(direction), direction);
        }

        double reach = Math.CopySign(Math.Sqrt((Radius * Radius) - ShortVector.SumOfSquares(step)), ShortVector.Dot(direction, slopes));
        ShortVector.MultiplyAdd(direction, reach, step, step);
    }
}
