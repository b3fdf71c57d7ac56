namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// The L-moments of the GEV, for k &gt; −1, and the way back to k: Hosking and Wallis (1997), Regional Frequency Analysis,
/// appendix. A known bound is the end point location + scale/k.
/// </summary>
internal static partial class GevFormulas
{
    private const double Log2 = 0.69314718055994531, Log3 = 1.0986122886681098;

    // Γ(1 + 4k) overflows soon after this.
    private const double LargestShape = 40;

    public static ShapeRelations ByLMoments { get; } = new(MeanAndLScale, ShapeFromT3, new(-1, double.PositiveInfinity))
    {
        // λ2 / (λ1 − bound) = 2^(−k) − 1.
        FromVariation = ratio => Math.Abs(ratio) < 1 ? -Special.Log1p(ratio) / Log2 : double.NaN,
    };

    public static ShapeRelations ByMoments { get; } =
        ShapeRelations.OfMoments(GammaMoments.OfGev, new(-0.5, double.PositiveInfinity), LargestShape) with
        {
            FromVariation = ratio => Roots.FindIncreasing(k => ratio - Variation(k), 0, 0.125, new(-0.5 + 1e-12, LargestShape)),
        };

    // k as a polynomial in τ3 − 1/4: the Chebyshev interpolant on [−1/2, 1/2], whose error is under 1e-17.
    private static ReadOnlySpan<double> ShapeTerms =>
    [
        -0.12087301648071264, -1.4648710901286939, 0.5342294889350069, -0.2745858517082601,
        0.1616159150724348, -0.1022039395813395, 0.06757093583129156, -0.046047141935249926,
        0.032076433919359174, -0.02272010391897697, 0.01630499877886308, -0.011825255862384325,
        0.008649993907068181, -0.006374301723623655, 0.004736948033775546, -0.0035313424573135107,
        0.0025781624005826818, -0.0019375415590171423, 0.0017399656889710948, -0.0013202435644925333,
        0.0002655161087615365, -0.00019729992519438672, 0.0012731584273121526, -0.0009767953451267535,
    ];

    // (1/Γ(1 + k) − 1)/k: the Chebyshev interpolant on [−1, 1], whose error is under 1e-16.
    private static ReadOnlySpan<double> ReciprocalGammaTerms =>
    [
        0.5772156649015329, -0.6558780715202539, -0.04200263503409505, 0.16653861138229148,
        -0.042197734555550405, -0.009621971527876791, 0.0072189432467407826, -0.0011651675918614073,
        -0.0002152416746203588, 0.00012805028240343768, -2.013485289130674e-05, -1.250493539890935e-06,
        1.1330229287280938e-06, -2.0563370857102485e-07, 6.122167803677133e-09, 5.001816225888505e-09,
        -1.1864650155485311e-09, 1.0451145708239796e-10, 1.0251960136418529e-11, -3.782063010703633e-12,
    ];

    public static StandardLMoments LMoments(double k)
    {
        (double mean, double spread) = MeanAndLScale(k);
        double second = Special.BoxCox(-k, Log2), third = Special.BoxCox(-k, Log3) / second;
        return new(mean, spread, (2 * third) - 3, 6 - (10 * third) + (5 * Special.BoxCox(-k, 2 * Log2) / second));
    }

    /// <summary>The k with this τ3, to full precision, for −1 &lt; τ3 &lt; 1.</summary>
    public static double ShapeFromT3(double t3) => Math.Abs(t3 - 0.25) <= 0.5 ? Polynomial(ShapeTerms, t3 - 0.25) : SolveForShape(t3);

    private static (double Mean, double Spread) MeanAndLScale(double k)
    {
        // The usual shapes need no logarithm. Towards −1, 1/Γ(1 + k) would be the difference of nearly equal terms.
        if (k is > -0.6 and < 1)
        {
            double series = Polynomial(ReciprocalGammaTerms, k), gamma = 1 / (1 + (k * series));
            return (series * gamma, gamma * Special.BoxCox(-k, Log2));
        }

        double mean = -Special.BoxCox(k, LogGamma.OfOnePlusOverK(k));
        return (mean, (1 - (k * mean)) * Special.BoxCox(-k, Log2));
    }

    // (1 + τ3)/2 = (2^−k − 3^−k) / (1 − 2^−k), whose logarithm is nearly straight in k.
    private static double SolveForShape(double t3)
    {
        double target = Math.Log((1 + t3) / 2);
        double Miss(double k) => target + (k * Log2) - Math.Log(Special.BoxCox(-k, Log3 - Log2) / Special.BoxCox(-k, Log2));
        return Roots.FindIncreasing(Miss, -target / Log2, 1, new(-1, 60));
    }

    private static double Variation(double k)
    {
        Moments standard = GammaMoments.OfGev(k);
        return -k * Math.Sqrt(standard.Variance) / (1 - (k * standard.Mean));
    }
}
