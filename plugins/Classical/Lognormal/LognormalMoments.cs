using MathNet.Numerics;

namespace Tailfit.Plugins.Classical;

/// <summary>
/// Moments and L-moments of the lognormal law and their inverses, in forms that hold through sdlog = −k = 0.
/// Hosking and Wallis (1997), Regional Frequency Analysis, A.8.
/// </summary>
internal static partial class LognormalMoments
{
    // Below this size of k, the first term of each series is exact.
    private const double Negligible = 1e-9;

    // (1 + x²) / 4 and weight·(6/π) / (1 + x²) at the positive nodes of the 16-point Gauss-Legendre rule on ±1/√3.
    private static ReadOnlySpan<double> Nodes =>
    [
        0.2507522814188039, 0.25660837998429054, 0.2674816140512925, 0.2818142544497596,
        0.29755298501351435, 0.31244311487895027, 0.32435183118448313, 0.3315761841801959,
    ];

    private static ReadOnlySpan<double> Weights =>
    [
        0.20827247355075199, 0.19616377906896107, 0.17433137848038763, 0.14633147538049304,
        0.11546103806813936, 0.08395710232919744, 0.05290885280941616, 0.0225739003126533,
    ];

    /// <summary>The moments of gno.</summary>
    public static Moments Of(double location, double scale, double k)
    {
        double cvSquared = Special.Expm1(k * k), w = 1 + cvSquared, spread = StandardDeviation(k);
        double skewness = -k * Math.Sqrt(Special.BoxCox(k * k, 1)) * (w + 2), kurtosis = (w * w * (3 + (w * (2 + w)))) - 3;
        return new(location + (scale * Mean(k)), Math.Pow(scale * spread, 2), skewness + 0.0, kurtosis);
    }

    /// <summary>The mean of gno with location 0 and scale 1: (1 − e^(k²/2)) / k.</summary>
    public static double Mean(double k) => -Special.BoxCox(k, k / 2);

    /// <summary>The standard deviation of gno with scale 1.</summary>
    public static double StandardDeviation(double k) => Math.Exp(k * k / 2) * Math.Sqrt(Special.BoxCox(k * k, 1));

    /// <summary>λ2 of gno with scale 1.</summary>
    public static double LScale(double k) =>
        Math.Abs(k) < Negligible ? 1 / NormalDistribution.RootPi : Math.Exp(k * k / 2) * LCv(k) / k;

    /// <summary>λ2 / (λ1 − lower bound).</summary>
    public static double LCv(double sdlog) => SpecialFunctions.Erf(sdlog / 2);

    /// <summary>The sdlog with this L-CV, which lies between 0 and 1.</summary>
    public static double SdlogOfLCv(double ratio) => 2 * SpecialFunctions.ErfInv(ratio);

    /// <summary>The sdlog, or −k, with this τ3, which lies between −1 and 1.</summary>
    public static double SdlogOfLSkewness(double t3)
    {
        double size = Math.Abs(t3), guess = size * Math.Sqrt(Math.PI / 0.75);
        return Math.CopySign(
            Roots.FindIncreasing(
                sdlog => LSkewness(sdlog) - size, guess, (size * size * guess / 2) + 1e-15, new(0, 30), 1e-15 * guess), t3);
    }

    /// <summary>The sdlog, or −k, with this skewness, which is 3c + c³ in the coefficient of variation c.</summary>
    public static double SdlogOfSkewness(double skewness) => SdlogOfCv(2 * Math.Sinh(Math.Asinh(skewness / 2) / 3));

    /// <summary>The sdlog with this ratio of the standard deviation to the mean's distance from the bound.</summary>
    public static double SdlogOfCv(double cv) => cv * Math.Sqrt(Special.InverseBoxCox(cv * cv, 1));
}
