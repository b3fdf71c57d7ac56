namespace Tailfit.Numerics;

/// <summary>
/// Follows a function's profile likelihood upwards from a maximum, by the pull that <see cref="ProfileWalk"/> describes. Each search
/// starts where the last one ended, so it reaches an end that no straight line from the maximum does. For one thread.
/// </summary>
/// <param name="fit">The maximum.</param>
/// <param name="target">A function of its coordinates.</param>
/// <param name="error">The function's standard error.</param>
internal sealed class ProfilePull(LocalMaximum fit, Func<double[], double> target, double error)
{
    private const int MostPulls = 40, MostSteps = 100;

    // A search stops no further than this from a wall.
    private const double Beside = 3e-4;

    private readonly double estimate = target(fit.Coordinates);
    private double stiffness = 8;

    /// <summary>The end where the root of twice the fall in log-likelihood reaches this one.</summary>
    public ProfileEnd To(double root)
    {
        double[] inside = fit.Coordinates;
        double pull = 1, weak = 0, strong = double.PositiveInfinity;
        for (int attempt = 0; attempt < MostPulls; attempt++)
        {
            (double[] point, bool isSettled) = Pull(inside, pull);
            if (fit.Function(point) > fit.Value + 1e-3)
            {
                // The pull has led into a spike, whose members are no candidates for the estimate, and so none for the interval.
                (strong, pull) = (pull, (weak + pull) / 2);
                continue;
            }

            double v = Scaled(point), slope = stiffness * (pull - v), reached = Math.Sqrt(2 * Math.Max(0, fit.Value - fit.Function(point)));
            double next = v + ((root - reached) * reached / slope);
            if (Math.Abs(reached - root) < 1e-4 * root && slope > 0)
            {
                return new(point, estimate + (error * Math.Sinh(isSettled ? next : v)), isSettled);
            }

            if (reached < root && (v > 25 || RunsOff(point)))
            {
                return new(point, double.PositiveInfinity, true);
            }

            if (reached < root && isSettled && pull > v + 10 && Math.Abs(v - Scaled(inside)) < 1e-8)
            {
                // A bound holds the function back.
                return new(point, target(point), true);
            }

            (inside, weak, strong) = reached < root ? (point, pull, strong) : (inside, weak, pull);
            double farthest = Math.Max(v, weak) + 1 + (2 * Math.Max(0, pull - v));
            pull = next + (slope * root / (reached * stiffness));
            if (strong - weak < 1e-4 && stiffness < 1e4)
            {
                // The pull jumps across the end, over a stretch where the profile bends upwards.
                (weak, strong, pull, stiffness) = (Scaled(inside), double.PositiveInfinity, Scaled(inside) + 0.1, 20 * stiffness);
            }
            else if (!(pull > weak && pull < Math.Min(strong, farthest)) || (attempt > 6 && attempt % 2 == 0))
            {
                pull = Math.Min(farthest, (weak + strong) / 2);
            }
        }

        return new(inside, target(inside), false);
    }

    /// <summary>Whether the likelihood is undefined right beside the point.</summary>
    public bool IsAtWall(double[] point) => Walls(point).Any();

    private static double[] Moved(double[] point, int coordinate, double step) => [.. point.Select((x, i) => i == coordinate ? x + step : x)];

    // Whether the point has come to a limit law, towards which the function still grows as fast as before.
    private bool RunsOff(double[] point)
    {
        for (int i = 0; i < point.Length; i++)
        {
            double outwards = point[i] >= fit.Box[i].Upper ? 1 : point[i] <= fit.Box[i].Lower ? -1 : 0;
            double Back(int steps) => target(Moved(point, i, -steps * outwards));
            if (outwards != 0 && Back(0) - Back(1) > Math.Max(0.9 * (Back(1) - Back(2)), 1e-4 * error))
            {
                return true;
            }
        }

        return false;
    }

    // Far out, where the profile of a high quantile flattens, this becomes a logarithm.
    private double Scaled(double[] point) => Math.Asinh((target(point) - estimate) / error);

    private (double[] Point, bool IsSettled) Pull(double[] from, double pull)
    {
        // NaN marks an edge along which the search may slide, such as the end of a prior's range.
        double Pulled(double[] point) =>
            fit.Function(point) is var value && double.IsFinite(value) ? value - (stiffness / 2 * Math.Pow(Scaled(point) - pull, 2)) : double.NaN;
        Interval[] box = [.. fit.Box];
        var ascent = new NewtonAscent(Pulled, [.. from], Pulled(from), box, fit.Magnitude);
        Progress progress = ascent.Run(MostSteps);
        if (progress == Progress.Stalled && Walls(ascent.Point).ToArray() is [var (i, side)])
        {
            // A wall across one coordinate alone is a side of the box, on which the search can settle.
            double wall = WallBeside(ascent.Point, i, side);
            box[i] = side > 0 ? box[i] with { Upper = wall } : box[i] with { Lower = wall };
            progress = ascent.Run(MostSteps);
        }

        return (ascent.Point, progress is Progress.Converged or Progress.Level);
    }

    private IEnumerable<(int Coordinate, int Side)> Walls(double[] point) =>
        from i in Enumerable.Range(0, point.Length)
        from side in (int[])[-1, 1]
        where !double.IsFinite(fit.Function(Moved(point, i, side * Beside)))
        select (i, side);

    private double WallBeside(double[] point, int coordinate, int side)
    {
        double room = 0;
        for (double step = side * Beside / 2; Math.Abs(step) > 1e-9; step /= 2)
        {
            room += double.IsFinite(fit.Function(Moved(point, coordinate, room + step))) ? step : 0;
        }

        return point[coordinate] + room;
    }
}

/// <summary>Where a search for the end of a profile interval stopped, and the function's value there.</summary>
/// <param name="Point">The coordinates.</param>
/// <param name="Value">The value; +∞ if the interval is open.</param>
/// <param name="IsSettled">Whether it is the end. Otherwise it is only known to lie in the interval.</param>
internal sealed record ProfileEnd(double[] Point, double Value, bool IsSettled);
