namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// The moments of (1 − W)/k where E[W^r] is Γ(1 + rk), as for the GEV, or Γ(1 + rk)·Γ(1 − rk), as for the GLO. The usual
/// formulas cancel near k = 0, so there the differences of ln E[W^r] in r are summed from the series of ln Γ.
/// </summary>
internal static class GammaMoments
{
    private const double SeriesLimit = 0.08;

    // ζ(2), ζ(3), …, for ln Γ(1 + s) = −γs + Σ ζ(n)·(−s)^n / n.
    private static ReadOnlySpan<double> Zeta =>
    [
        1.6449340668482264, 1.2020569031595942, 1.0823232337111381, 1.03692775514337, 1.0173430619844492,
        1.008349277381923, 1.0040773561979444, 1.0020083928260821, 1.000994575127818, 1.0004941886041194,
        1.000246086553308, 1.0001227133475785, 1.0000612481350588, 1.000030588236307, 1.0000152822594086,
        1.0000076371976379, 1.000003817293265, 1.0000019082127165, 1.0000009539620338, 1.0000004769329869,
        1.0000002384505027, 1.000000119219926, 1.000000059608189, 1.0000000298035034, 1.0000000149015549,
        1.0000000074507118, 1.000000003725334, 1.0000000018626598, 1.0000000009313275, 1.0000000004656628,
        1.000000000232831, 1.0000000001164155, 1.0000000000582077, 1.0000000000291038,
    ];

    public static Moments OfGev(double k) => Of(k, symmetric: false);

    public static Moments OfGlo(double k) => Of(k, symmetric: true);

    /// <summary>ln(Γ(1 + k)·Γ(1 − k)) / k² = ln(πk / sin πk) / k², for |k| &lt; 1.</summary>
    public static double LogSymmetricOverSquare(double k)
    {
        if (Math.Abs(k) >= 0.3)
        {
            return Math.Log(Math.PI * k / double.SinPi(k)) / (k * k);
        }

        double sum = 0;
        for (int m = Zeta.Length / 2; m >= 1; m--)
        {
            sum = (sum * k * k) + (Zeta[(2 * m) - 2] / m);
        }

        return sum;
    }

    private static Moments Of(double k, bool symmetric)
    {
        double logMeanOverK = LogMeanOverK(k, symmetric);
        (double variance, double skewness, double kurtosis) = Math.Abs(k) < SeriesLimit
            ? BySeries(k, symmetric)
            : Directly(k, symmetric);
        return new(0 - Special.BoxCox(k, logMeanOverK), Math.Exp(2 * k * logMeanOverK) * variance, skewness, kurtosis);
    }

    // NaN where the moment does not exist, which then carries through.
    private static double LogMeanOverK(double k, bool symmetric) => k <= -1 || (symmetric && k >= 1) ? double.NaN
        : symmetric ? k * LogSymmetricOverSquare(k)
        : LogGamma.OfOnePlusOverK(k);

    // Both routes give the variance, skewness and kurtosis of −W / (k·E[W]).
    private static (double, double, double) Directly(double k, bool symmetric)
    {
        double first = LogMeanOverK(k, symmetric);
        double Excess(int r) => Special.Expm1(r * k * (LogMeanOverK(r * k, symmetric) - first));
        double second = Excess(2), third = Excess(3), fourth = Excess(4);
        return (second / (k * k),
            -Math.Sign(k) * (third - (3 * second)) / (second * Math.Sqrt(second)),
            (fourth - (4 * third) + (6 * second)) / (second * second));
    }

    private static (double, double, double) BySeries(double k, bool symmetric)
    {
        // The second, third and fourth differences of ln E[W^r] at r = 0, over (−k)², (−k)³ and k⁴.
        double second = 0, third = 0, fourth = 0;
        double twos = Math.ScaleB(1, Zeta.Length + 1), threes = Math.Pow(3, Zeta.Length + 1);
        for (int n = Zeta.Length + 1; n >= 2; n--, twos /= 2, threes = Math.Round(threes / 3))
        {
            double weight = (symmetric ? 2 * (1 - (n % 2)) : 1) * Zeta[n - 2] / n;
            second = (weight * (twos - 2)) - (k * second);
            third = n < 3 ? third : (weight * (threes - (3 * twos) + 3)) - (k * third);
            fourth = n < 4 ? fourth : (weight * ((twos * twos) - (4 * threes) + (6 * twos) - 4)) - (k * fourth);
        }

        // With the third and fourth differences 0, these are the moments of a lognormal variable.
        double square = k * k, v = Special.BoxCox(square, second), u = 1 + (square * v), cube = u * u * u;
        double b = Special.BoxCox(-k * square, third), c = Special.BoxCox(square * square, fourth), growth = 1 - (k * square * b);
        double central3 = (cube * b) - (k * v * v * (u + 2));
        double central4 = (cube * cube * ((Math.Pow(growth, 4) * c) + (square * b * b * (3 + (growth * (2 + growth))))))
            - (4 * k * b * cube * v * (1 + u + (u * u)))
            + (v * v * ((u * u * (3 + (u * (2 + u)))) - 3));
        return (v, central3 / (v * Math.Sqrt(v)), central4 / (v * v));
    }
}
