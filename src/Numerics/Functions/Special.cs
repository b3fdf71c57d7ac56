using System.Runtime.CompilerServices;

namespace Tailfit.Numerics;

/// <summary>Elementary functions that keep their digits near 0, where the platform's own forms lose them.</summary>
public static class Special
{
    /// <summary>The Euler-Mascheroni constant.</summary>
    public const double EulerGamma = 0.57721566490153286;

    // Below this size e^x − 1 comes from its series; above it, the subtraction costs at most two bits.
    internal const double SeriesLimit = 0.35;

    /// <summary>ln(1 + x). At or below −1, which rounding can reach at the end of a support, it is −∞.</summary>
    public static double Log1p(double x)
    {
        double sum = 1 + x;
        return sum <= 0 ? double.NegativeInfinity : sum > 1e16 ? Math.Log(sum) : Math.Log(sum) + ((x - (sum - 1)) / sum);
    }

    /// <summary>e^x − 1.</summary>
    public static double Expm1(double x) => Math.Abs(x) < SeriesLimit ? x * Expm1OverX(x) : Math.Exp(x) - 1;

    /// <summary>(e^(k·y) − 1) / k, which is y at k = 0. With y = ln u it is the Box-Cox transform (u^k − 1) / k.</summary>
    public static double BoxCox(double k, double y)
    {
        double product = k * y;
        return k == 0 ? y : Math.Abs(product) < SeriesLimit ? y * Expm1OverX(product) : (Math.Exp(product) - 1) / k;
    }

    /// <summary>ln(1 + k·x) / k, which is x at k = 0: the inverse of <see cref="BoxCox"/>.</summary>
    public static double InverseBoxCox(double k, double x) => k == 0 || Math.Abs(k * x) < 1e-17 ? x : Log1p(k * x) / k;

    /// <summary>ln(1 − e^x), for x ≤ 0.</summary>
    public static double LogOneMinusExp(double x) => x > -0.7 ? Math.Log(-Expm1(x)) : Log1p(-Math.Exp(x));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Expm1OverX(double x)
    {
        double square = x * x;
        double even = 1 + (square * ((1.0 / 6) + (square * ((1.0 / 120) + (square * ((1.0 / 5040)
            + (square * ((1.0 / 362880) + (square * ((1.0 / 39916800) + (square * (1.0 / 6227020800))))))))))));
        double odd = 0.5 + (square * ((1.0 / 24) + (square * ((1.0 / 720) + (square * ((1.0 / 40320)
            + (square * ((1.0 / 3628800) + (square * (1.0 / 479001600))))))))));
        return even + (x * odd);
    }
}
