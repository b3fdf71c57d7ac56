using MathNet.Numerics;

namespace Tailfit.Numerics;

/// <summary>The logarithm of the gamma function, in the forms that stay accurate as a shape passes through 0.</summary>
public static class LogGamma
{
    // (−1)^n (ζ(n) − 1) / n from n = 2: Abramowitz and Stegun (1964), Handbook of Mathematical Functions, 6.1.33.
    private static ReadOnlySpan<double> ZetaTerms =>
    [
        0.3224670334241132, -0.0673523010531981, 0.020580808427784546, -0.007385551028673986,
        0.0028905103307415234, -0.001192753911703261, 0.0005096695247430425, -0.00022315475845357939,
        9.945751278180853e-05, -4.492623673813314e-05, 2.050721277567069e-05, -9.439488275268397e-06,
        4.374866789907488e-06, -2.039215753801366e-06, 9.55141213040742e-07, -4.492469198764566e-07,
        2.1207184805554665e-07, -1.0043224823968099e-07, 4.7698101693639804e-08, -2.2711094608943164e-08,
        1.0838659214896955e-08, -5.183475041970047e-09, 2.4836745438024785e-09, -1.1921401405860912e-09,
        5.731367241678862e-10, -2.7595228851242334e-10,
    ];

    /// <summary>ln Γ(x), for x &gt; 0.</summary>
    public static double Of(double x) => x < 0.5 ? OfOnePlus(x) - Math.Log(x) : OfOnePlus(x - 1);

    /// <summary>ln Γ(1 + k), for k &gt; −1.</summary>
    public static double OfOnePlus(double k)
    {
        if (k < -0.5)
        {
            return OfOnePlus(k + 1) - Math.Log(k + 1);
        }

        if (k <= 0.5)
        {
            return OfTwoPlus(k) - Special.Log1p(k);
        }

        if (!(k < 12))
        {
            return SpecialFunctions.GammaLn(1 + k);
        }

        double product = 1;
        for (; k > 1.5; k--)
        {
            product *= k;
        }

        return OfTwoPlus(k - 1) + Math.Log(product);
    }

    /// <summary>ln Γ(1 + k) / k, which is −γ at k = 0.</summary>
    public static double OfOnePlusOverK(double k) => Math.Abs(k) < 1e-17 ? -Special.EulerGamma : OfOnePlus(k) / k;

    // For |k| ≤ 1/2. Four interleaved sums shorten the chain of dependent operations.
    private static double OfTwoPlus(double k)
    {
        double square = k * k, fourth = square * square, first = ZetaTerms[^2], second = ZetaTerms[^1], third = 0, last = 0;
        for (int i = ZetaTerms.Length - 6; i >= 0; i -= 4)
        {
            (first, second) = (double.MultiplyAddEstimate(first, fourth, ZetaTerms[i]), double.MultiplyAddEstimate(second, fourth, ZetaTerms[i + 1]));
            (third, last) = (double.MultiplyAddEstimate(third, fourth, ZetaTerms[i + 2]), double.MultiplyAddEstimate(last, fourth, ZetaTerms[i + 3]));
        }

        double even = double.MultiplyAddEstimate(third, square, first), odd = double.MultiplyAddEstimate(last, square, second);
        return k * (1 - Special.EulerGamma + (k * (even + (k * odd))));
    }
}
