namespace Tailfit.Numerics.Tests;

// The problems, their starts and their minima are from Moré, Garbow and Hillstrom (1981), "Testing unconstrained optimization
// software". Each least value is 0.
public class OptimizerTests
{
    private static readonly Dictionary<string, (Func<double[], double> Loss, double[] Start, double[] Minimum)> Standard = new()
    {
        ["Rosenbrock"] = (x => Squares(10 * (x[1] - (x[0] * x[0])), 1 - x[0]), [-1.2, 1], [1, 1]),
        ["Beale"] = (x => Squares(1.5 - (x[0] * (1 - x[1])), 2.25 - (x[0] * (1 - (x[1] * x[1]))), 2.625 - (x[0] * (1 - Math.Pow(x[1], 3)))),
            [1, 1], [3, 0.5]),
        ["helical valley"] = (x => Squares(10 * (x[2] - (10 * Turns(x[0], x[1]))), 10 * (double.Hypot(x[0], x[1]) - 1), x[2]), [-1, 0, 0], [1, 0, 0]),
        ["Wood"] = (x => Squares(10 * (x[1] - (x[0] * x[0])), 1 - x[0], Math.Sqrt(90) * (x[3] - (x[2] * x[2])), 1 - x[2],
            Math.Sqrt(10) * (x[1] + x[3] - 2), (x[1] - x[3]) / Math.Sqrt(10)), [-3, -1, -3, -1], [1, 1, 1, 1]),
    };

    public static TheoryData<string> Problems => [.. Standard.Keys];

    [Theory]
    [MemberData(nameof(Problems))]
    public void Newtons_method_solves(string problem)
    {
        (Func<double[], double> loss, double[] start, double[] minimum) = Standard[problem];
        Assert.All(minimum.Zip(ByNewton(loss, start, Unbounded(start))), pair => Near.Absolute(pair.First, pair.Second, 1e-6));
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void The_simplex_solves(string problem)
    {
        (Func<double[], double> loss, double[] start, double[] minimum) = Standard[problem];
        Assert.All(minimum.Zip(BySimplex(loss, start, Unbounded(start))), pair => Near.Absolute(pair.First, pair.Second, 1e-6));
    }

    [Fact]
    public void Both_reach_Powells_singular_minimum()
    {
        static double Loss(double[] x) =>
            Squares(x[0] + (10 * x[1]), Math.Sqrt(5) * (x[2] - x[3]), Math.Pow(x[1] - (2 * x[2]), 2), Math.Sqrt(10) * Math.Pow(x[0] - x[3], 2));
        double[] start = [3, -1, 0, 1];
        Assert.InRange(Loss(ByNewton(Loss, start, Unbounded(start))), 0, 1e-8);
        Assert.InRange(Loss(BySimplex(Loss, start, Unbounded(start))), 0, 1e-8);
    }

    // With x at most 1/2, Rosenbrock's valley y = x² is lowest on the bound.
    [Fact]
    public void Both_stop_on_a_bound()
    {
        (Func<double[], double> loss, double[] start, _) = Standard["Rosenbrock"];
        Interval[] box = [new(-2, 0.5), Interval.All];
        Near.Relative([0.5, 0.25], ByNewton(loss, start, box), 1e-6);
        Near.Relative([0.5, 0.25], BySimplex(loss, start, box), 1e-6);
    }

    [Fact]
    public void The_simplex_needs_no_derivatives() =>
        Near.Relative([1, -2], BySimplex(x => Math.Abs(x[0] - 1) + (3 * Math.Abs(x[0] + x[1] + 1)), [0, 0], [Interval.All, Interval.All]), 1e-9);

    // The top of 2x + y − x² − xy − y² is at (1, 0), and is 1.
    [Fact]
    public void A_wide_region_gives_Newtons_step_and_a_narrow_one_its_own_radius()
    {
        double[] next = new double[2];
        var region = new TrustRegion(2) { Radius = 2 };
        TrustStep step = region.Propose([0, 0], [2, 1], [-2, -1, -1, -2], next);
        Assert.True(step.IsNewton);
        Near.Relative([1, 1, 1], [next[0], next[1] + 1, step.Gain], 1e-14);

        region.Radius = 0.1;
        Assert.False(region.Propose([0, 0], [2, 1], [-2, -1, -1, -2], next).IsNewton);
        Assert.InRange(double.Hypot(next[0], next[1]), 0.1, 0.105);
    }

    // The gradient of y² − x² vanishes at the origin, and only the curvature shows the way up.
    [Fact]
    public void A_saddle_is_left_along_its_rising_direction()
    {
        double[] next = new double[2];
        TrustStep step = new TrustRegion(2).Propose([0, 0], [0, 0], [-2, 0, 0, 2], next);
        Near.Relative([0.5, 0.25], [Math.Abs(next[1]), step.Gain], 1e-9);
    }

    [Fact]
    public void Derivatives_that_are_not_finite_promise_nothing() =>
        Assert.False(new TrustRegion(1).Propose([0], [double.NaN], [-1], new double[1]).Gain > 0);

    private static double[] ByNewton(Func<double[], double> loss, double[] start, Interval[] box)
    {
        var ascent = new NewtonAscent(x => -loss(x), [.. start], -loss(start), box, 1);
        ascent.Run(200);
        return ascent.Point;
    }

    private static double[] BySimplex(Func<double[], double> loss, double[] start, Interval[] box)
    {
        double[] point = [.. start];
        Assert.True(Simplex.Maximize(x => -loss(x), point, box, 1e-13).Settled);
        return point;
    }

    private static Interval[] Unbounded(double[] point) => Array.ConvertAll(point, _ => Interval.All);

    private static double Squares(params double[] residuals) => residuals.Sum(r => r * r);

    private static double Turns(double x, double y) => (Math.Atan(y / x) / Math.Tau) + (x < 0 ? 0.5 : 0);
}
