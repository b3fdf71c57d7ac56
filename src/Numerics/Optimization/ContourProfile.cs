namespace Tailfit.Numerics;

/// <summary>
/// Profile-likelihood intervals for any function of a point's coordinates. An end is the function's extreme on the contour
/// where the likelihood has fallen far enough. The search runs over the directions from the maximum to that contour, and so
/// needs no way to hold the function at a value. Where the contour bends out of their sight, a <see cref="ProfilePull"/> takes over. For one thread.
/// </summary>
/// <param name="fit">The maximum.</param>
/// <param name="level">The coverage.</param>
/// <param name="shift">r* − r for a target, at a point on the contour of a root r; null for no correction.</param>
internal sealed class ContourProfile(LocalMaximum fit, double level, Func<Func<double[], double>, double[], double, double>? shift = null)
{
    // In standard errors. A contour that is not met by here is open.
    private const double Farthest = 60;

    private readonly double deviate = StandardNormal.Quantile(Probability.FromUpper((1 - level) / 2));

    public static double[] Scaled(double[] direction, double length) => Array.ConvertAll(direction, x => x * length / ShortVector.Norm(direction));

    /// <summary>Unit vectors at right angles to this one and to each other, by a Householder reflection.</summary>
    public static double[][] Tangents(double[] unit)
    {
        double[] mirror = [.. unit];
        mirror[0] += Math.CopySign(1, unit[0]);
        double square = ShortVector.SumOfSquares(mirror);
        return [.. Enumerable.Range(1, unit.Length - 1).Select(k => mirror.Select((m, i) => (i == k ? 1 : 0) - (2 * m * mirror[k] / square)).ToArray())];
    }

    /// <summary>The upper end for a function of the point. Its value is infinite if it is unbounded, and NaN if it is unknown.</summary>
    public ProfileEnd End(Func<double[], double> ofPoint)
    {
        double Target(double[] coordinates) => ofPoint(fit.PointAt(coordinates));
        double[] towards = fit.Slopes(ofPoint);
        double error = ShortVector.Norm(towards), root = deviate;
        if (!(error > 0 && double.IsFinite(error)))
        {
            return new(fit.Coordinates, error == 0 ? Target(fit.Coordinates) : double.NaN, error == 0);
        }

        // r* is r plus a shift that changes little with r, so two corrections settle it. Its theory does not hold at a limit law.
        ProfileEnd end = Reach(Target, error, ref towards, root);
        for (int round = 0; shift is not null && round < 2 && double.IsFinite(end.Value) && !fit.IsAtLimit(end.Point); round++)
        {
            root = Math.Max(deviate - shift(Target, end.Point, root), 0.3 * deviate);
            end = Reach(Target, error, ref towards, root);
        }

        return end;
    }

    private ProfileEnd Reach(Func<double[], double> target, double error, ref double[] towards, double root)
    {
        (towards, bool isSettled) = Extreme(target, error, towards, root);
        double[] point = fit.After(towards);
        var pull = new ProfilePull(fit, target, error);

        // Where the contour meets a wall it has a corner, which can pass for the top.
        ProfileEnd? straight = fit.IsAtLimit(point) ? null
            : IsOpen(towards) ? new(point, double.PositiveInfinity, true)
            : new(point, target(point), isSettled && !pull.IsAtWall(point));
        if (straight is { IsSettled: true })
        {
            return straight;
        }

        // Two such different searches seldom stop at the same wrong place.
        ProfileEnd pulled = pull.To(root);
        ProfileEnd farther = straight?.Value > pulled.Value ? straight : pulled;
        double arm = farther.Value - target(fit.Coordinates);
        return double.IsFinite(arm) && Math.Abs(pulled.Value - (straight?.Value ?? double.NaN)) < 0.01 * arm ? farther with { IsSettled = true } : farther;
    }

    private static bool IsOpen(double[] step) => ShortVector.Norm(step) > 0.999 * Farthest;

    // The step to the point of the contour at which the target is greatest.
    private (double[] Step, bool IsSettled) Extreme(Func<double[], double> target, double error, double[] towards, double root)
    {
        double[] direction = Scaled(towards, 1);
        double estimate = target(fit.Coordinates), radius = root;
        bool isSettled = false;
        for (int round = 0; round < 6; round++)
        {
            double[][] tangents = Tangents(direction);
            double[] Turned(double[] turn)
            {
                double[] turned = [.. direction];
                for (int k = 0; k < turn.Length; k++)
                {
                    ShortVector.MultiplyAdd(tangents[k], turn[k], turned, turned);
                }

                return Scaled(turned, 1);
            }

            // The inverse sine keeps a target that grows exponentially within reach of a quadratic model.
            double Height(double[] turn) => Math.Asinh((target(fit.After(ToContour(Turned(turn), root, ref radius))) - estimate) / error);
            double[] none = new double[tangents.Length];
            var ascent = new NewtonAscent(Height, none, Height(none), Array.ConvertAll(none, _ => new Interval(-1, 1)), 1) { Radius = 0.15 };
            isSettled = none.Length == 0 || ascent.Run(30) == Progress.Converged;
            direction = Turned(ascent.Point);
            if (Array.TrueForAll(ascent.Point, turn => Math.Abs(turn) < 1))
            {
                break;
            }
        }

        return (ToContour(direction, root, ref radius), isSettled);
    }

    private double[] ToContour(double[] direction, double root, ref double radius)
    {
        double Excess(double length) => Math.Sqrt(2 * Math.Max(0, fit.Value - fit.Function(fit.After(Scaled(direction, length))))) - root;
        double found = Roots.FindIncreasing(Excess, Math.Min(radius, Farthest / 2), 0.02 * root, new(0, Farthest), 1e-11);
        radius = double.IsFinite(found) ? found : Farthest;
        return Scaled(direction, radius);
    }
}
