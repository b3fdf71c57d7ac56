using MathNet.Numerics;

namespace Tailfit.Numerics;

/// <summary>The standard normal distribution, accurate in both tails.</summary>
public static class StandardNormal
{
    private const double LogRootTwoPi = 0.91893853320467274;

    /// <summary>Φ(z) and 1 − Φ(z).</summary>
    public static Probability Tails(double z)
    {
        double beyond = 0.5 * SpecialFunctions.Erfc(Math.Abs(z) * Constants.Sqrt1Over2);
        return z < 0 ? Probability.FromLower(beyond) : Probability.FromUpper(beyond);
    }

    /// <summary>ln Φ(z), also where Φ(z) underflows.</summary>
    public static double LogCdf(double z)
    {
        if (z > -35)
        {
            return Tails(z).LogLower;
        }

        // The asymptotic series of Mills' ratio.
        double r = 1 / (z * z);
        return LogDensity(z) - Math.Log(-z) + Special.Log1p(-r * (1 - (3 * r * (1 - (5 * r * (1 - (7 * r * (1 - (9 * r)))))))));
    }

    /// <summary>ln φ(z).</summary>
    public static double LogDensity(double z) => (-0.5 * z * z) - LogRootTwoPi;

    /// <summary>The z for which Φ(z) = p.</summary>
    public static double Quantile(Probability p) => p.Lower < p.Upper
        ? -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * p.Lower)
        : Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * p.Upper);
}
