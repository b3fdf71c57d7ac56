namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// A first k and h for given L-moment ratios. The cubics in t3 and in the height of t4 are least-squares fits, good to about
/// 0.02 for −0.25 &lt; t3 &lt; 0.75 and heights above 0.3. They only save steps: the root does not depend on them.
/// </summary>
internal static partial class KappaStart
{
    // ln(1 + k) and h. A row is a power of t3, and a column a power of the height.
    private static ReadOnlySpan<double> LogShapeTerms =>
    [
        3.6601, -9.3053, 9.5964, -3.9539,
        -1.0974, 0.5697, -0.9049, 0.4904,
        -2.5138, 9.4041, -13.094, 6.1716,
        0.5162, -8.2903, 11.8404, -5.5179,
    ];

    private static ReadOnlySpan<double> SecondShapeTerms =>
    [
        6.6946, -18.937, 22.4581, -11.0839,
        8.3483, -22.1617, 26.8088, -12.6178,
        3.2887, -6.7134, 0.3439, 4.5611,
        4.6633, 2.584, -17.5039, 10.3617,
    ];

    /// <summary>The start, where the height of t4 runs from 0 at its least possible value to 1 on the logistic line.</summary>
    public static (double K, double H) For(double t3, double t4)
    {
        double height = Math.Max(0.2, ((12 * t4) - (15 * t3 * t3) + 3) / (5 * (1 - (t3 * t3))));
        return t3 is > -0.3 and < 0.8
            ? (Math.Exp(Cubic(LogShapeTerms, t3, height)) - 1, Math.Max(-0.99, Cubic(SecondShapeTerms, t3, height)))
            : (GpaFormulas.ShapeFromT3(t3), 1);
    }
}
