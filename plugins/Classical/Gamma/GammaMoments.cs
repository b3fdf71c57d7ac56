namespace Tailfit.Plugins.Classical;

/// <summary>
/// L-moments of the gamma law and their inverses, for every shape up to the normal limit. Hosking and Wallis (1997),
/// Regional Frequency Analysis, A.9; their rational approximations serve as starts only.
/// </summary>
internal static class GammaMoments
{
    // τ3·√(3πa) in powers of 1/a, from the uniform expansion of the incomplete beta function. Exact from a = 7.
    private static ReadOnlySpan<double> LSkewnessSeries =>
    [
        1.0, 0.05092592592592592, -0.02613811728395062, -0.007633441215134888, 0.006156595059305002, 0.003516354441041826,
        -0.0038946092695232, -0.0033703060901448946, 0.0048071354797772645, 0.0055974562202614495, -0.009818252808578494,
        -0.014385096677424915, 0.02999619449960293, 0.05299953986029745, -0.12811861533121008, -0.26513835161877986,
        0.7289893820752086, 1.7298001198736284, -5.329911824777704, -14.26818530957927,
    ];

    /// <summary>λ2 / sd = Γ(a + ½) / (Γ(a) √(πa)). The shape may be infinite.</summary>
    public static double LScale(double a)
    {
        double log = a > 1e17 ? 0
            : a < GammaFunctions.LargeShape ? LogGamma.Of(a + 0.5) - LogGamma.OfOnePlus(a) + (0.5 * Math.Log(a))
            : GammaFunctions.StirlingRemainder(a + 0.5) - GammaFunctions.StirlingRemainder(a)
                - (a * GammaFunctions.Deviance(0.5 / a));
        return Math.Exp(log) / NormalDistribution.RootPi;
    }

    /// <summary>τ3 = 6 I(1/3; a, 2a) − 3 with a = 4 / skew², and with the sign of the skew.</summary>
    public static double LSkewness(double skew)
    {
        double a = 4 / (skew * skew);
        if (a >= 7)
        {
            return skew * GammaFunctions.Polynomial(LSkewnessSeries, 1 / a) / Math.Sqrt(12 * Math.PI);
        }

        // The hypergeometric series of the incomplete beta function: Abramowitz and Stegun (1964), 26.5.4.
        double term = 1, sum = 1;
        for (double n = 0; term > 1e-17 * sum; n++)
        {
            term *= ((3 * a) + n) / (3 * (a + 1 + n));
            sum += term;
        }

        // Its factor (4/27)^a Γ(1 + 3a) / (Γ(1 + a) Γ(1 + 2a)), by recurrence down to where the logarithms are small.
        for (; a > 1; a--)
        {
            sum *= 2 * ((3 * a) - 1) * ((3 * a) - 2) / (9 * a * ((2 * a) - 1));
        }

        double logFactor = (a * Math.Log(4.0 / 27)) + LogGamma.OfOnePlus(3 * a) - LogGamma.OfOnePlus(a) - LogGamma.OfOnePlus(2 * a);
        return Math.CopySign((4 * Math.Exp(logFactor) * sum) - 3, skew);
    }

    /// <summary>The skew with this τ3, which lies between −1 and 1.</summary>
    public static double SkewOfLSkewness(double t3)
    {
        double size = Math.Abs(t3), z = size < 1.0 / 3 ? 3 * Math.PI * size * size : 1 - size;
        double inverseShape = size < 1.0 / 3
            ? GammaFunctions.Polynomial([0, 1, 0.1882, 0.0442], z) / (1 + (0.2906 * z))
            : GammaFunctions.Polynomial([1, -2.78861, 2.56096, -0.77045], z)
                / GammaFunctions.Polynomial([0, 0.36067, -0.59567, 0.25361], z);
        return size < 1e-9 ? t3 * Math.Sqrt(12 * Math.PI) : Math.CopySign(Polish(LSkewness, size, 2 * Math.Sqrt(inverseShape)), t3);
    }

    /// <summary>The shape with this λ2 / λ1, which lies between 0 and 1.</summary>
    public static double ShapeOfLCv(double ratio)
    {
        double z = ratio < 0.5 ? Math.PI * ratio * ratio : 1 - ratio;
        double inverseShape = ratio < 0.5
            ? GammaFunctions.Polynomial([0, 1, -0.05812, 0.01765], z) / (1 - (0.3080 * z))
            : GammaFunctions.Polynomial([1, -2.1817, 1.2113], z) / (z * (0.7213 - (0.5947 * z)));
        return Math.Pow(Polish(static cv => cv * LScale(1 / (cv * cv)), ratio, Math.Sqrt(inverseShape)), -2);
    }

    // The starts are good to about four digits.
    private static double Polish(Func<double, double> increasing, double target, double start) =>
        Roots.FindIncreasing(x => increasing(x) - target, start, 1e-4 * start, new(start / 100, start * 100), 1e-14 * start);
}
