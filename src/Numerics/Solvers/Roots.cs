namespace Tailfit.Numerics;

/// <summary>
/// Finds a root in a bracket to full precision, with no exception and no allocation. The method is that of
/// Chandrupatla (1997), "A new hybrid quadratic/bisection algorithm for finding the zero of a nonlinear function
/// without using derivatives". Infinite function values are allowed.
/// </summary>
public static class Roots
{
    private const double Precision = 2.3e-16;

    /// <summary>A root between <paramref name="a"/> and <paramref name="b"/>; NaN if the signs there agree or the function gives NaN.</summary>
    /// <param name="function">The function.</param>
    /// <param name="a">One end of the bracket.</param>
    /// <param name="b">The other end.</param>
    /// <param name="tolerance">The absolute error allowed, besides rounding.</param>
    public static double Find(Func<double, double> function, double a, double b, double tolerance = 1e-17) =>
        Refine(static (x, f) => f(x), function, (a, function(a)), (b, function(b)), tolerance);

    /// <summary>The root of an increasing function, sought outwards from a guess; NaN if there is none within the limits.</summary>
    /// <param name="function">The function.</param>
    /// <param name="guess">Where to start.</param>
    /// <param name="step">The first step, which then doubles.</param>
    /// <param name="limits">How far to go.</param>
    /// <param name="tolerance">The absolute error allowed, besides rounding.</param>
    public static double FindIncreasing(Func<double, double> function, double guess, double step, Interval limits, double tolerance = 1e-17)
    {
        double root = Search(static (x, f) => f(x), function, guess, step, limits, tolerance);
        return double.IsFinite(root) ? root : double.NaN;
    }

    /// <summary>As <see cref="FindIncreasing"/>, but a root beyond a limit is the infinity of that side.</summary>
    internal static double Search<TState>(
        Func<double, TState, double> function, TState state, double guess, double step, Interval limits, double tolerance)
    {
        (double X, double Y) near = (guess, function(guess, state)), far = near;
        double direction = near.Y < 0 ? 1 : -1;
        for (; far.Y * direction < 0; step *= 2)
        {
            double next = Math.Clamp(far.X + (direction * step), limits.Lower, limits.Upper);
            if (next == (direction > 0 ? limits.Upper : limits.Lower) && next == far.X)
            {
                return direction * double.PositiveInfinity;
            }

            (near, far) = (far, (next, function(next, state)));
        }

        return Refine(function, state, far, near, tolerance);
    }

    private static double Refine<TState>(
        Func<double, TState, double> function, TState state, (double X, double Y) newest, (double X, double Y) opposite, double tolerance)
    {
        if (newest.Y == 0 || opposite.Y == 0)
        {
            return newest.Y == 0 ? newest.X : opposite.X;
        }

        if (!((newest.Y < 0 && opposite.Y > 0) || (newest.Y > 0 && opposite.Y < 0)))
        {
            return double.NaN;
        }

        double secant = newest.Y / (newest.Y - opposite.Y);
        double share = secant is > 0.05 and < 0.95 ? secant : 0.5;

        // Bisection alone would cross the whole range of doubles in this many steps.
        for (int iteration = 0; iteration < 2200; iteration++)
        {
            double x = newest.X + (share * (opposite.X - newest.X)), y = function(x, state);
            if (y == 0 || double.IsNaN(y))
            {
                return y == 0 ? x : double.NaN;
            }

            (double X, double Y) dropped = (y < 0) == (newest.Y < 0) ? newest : opposite;
            opposite = (y < 0) == (newest.Y < 0) ? opposite : newest;
            newest = (x, y);
            double best = Math.Abs(y) < Math.Abs(opposite.Y) ? x : opposite.X;
            double margin = ((Precision * Math.Abs(best)) + tolerance) / Math.Abs(opposite.X - x);
            if (margin >= 0.5)
            {
                return best;
            }

            share = Math.Clamp(NextShare(newest, opposite, dropped), margin, 1 - margin);
        }

        return double.NaN;
    }

    // Inverse quadratic interpolation where the three points make it monotone; otherwise bisection.
    private static double NextShare((double X, double Y) a, (double X, double Y) b, (double X, double Y) c)
    {
        double along = (a.X - b.X) / (c.X - b.X), rise = (a.Y - b.Y) / (c.Y - b.Y);
        return rise * rise < along && (1 - rise) * (1 - rise) < 1 - along
            ? (a.Y / (b.Y - a.Y) * c.Y / (b.Y - c.Y)) + ((c.X - a.X) / (b.X - a.X) * a.Y / (c.Y - a.Y) * b.Y / (c.Y - b.Y))
            : 0.5;
    }
}
