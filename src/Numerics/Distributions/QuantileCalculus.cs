namespace Tailfit.Numerics;

/// <summary>Inverts and differentiates a quantile function. All of it works in z = logit p, where both tails are smooth.</summary>
internal static class QuantileCalculus
{
    /// <summary>Beyond this logit a tail probability is no longer a normal double.</summary>
    public const double LargestLogit = 700;

    public static double At(IDistribution distribution, double logit) => distribution.Quantile(Probability.FromLogit(logit));

    public static Probability Invert(IDistribution distribution, double x)
    {
        double logit = Roots.Search(
            static (z, target) => At(target.distribution, z) - target.x, (distribution, x), 0, 1.5, new(-LargestLogit, LargestLogit), 2e-16);
        return Probability.FromLogit(logit);
    }

    public static double Slope(IDistribution distribution, Probability p)
    {
        double z = Math.Clamp(p.Logit, -LargestLogit, LargestLogit);

        // Near a finite end point Q changes by little more than its rounding, and only a wide step sees the slope.
        for (double step = 1.0 / 256; ; step *= 4)
        {
            double above = At(distribution, z + step), near = above - At(distribution, z - step);
            if (!(Math.Abs(near) < 1e-7 * Math.Abs(above)) || step >= 0.25)
            {
                double far = At(distribution, z + (2 * step)) - At(distribution, z - (2 * step));
                return ((8 * near) - far) / (12 * step * p.Lower * p.Upper);
            }
        }
    }

    /// <summary>The limit of dQ/dp at an end where it is finite, by linear extrapolation.</summary>
    public static double SlopeAtEnd(IDistribution distribution, int side)
    {
        double SlopeAt(double tail) => distribution.QuantileDensity(side < 0 ? Probability.FromLower(tail) : Probability.FromUpper(tail));
        return (2 * SlopeAt(1e-7)) - SlopeAt(2e-7);
    }

    /// <summary>Reads the exponent off the ratio of successive steps of Q, as far out as those steps are resolved.</summary>
    public static double TailExponent(IDistribution distribution, int side)
    {
        double exponent = 0, before = double.NaN, reach = 0;
        for (double z = 2; z <= 512; z *= Math.Sqrt(2))
        {
            double inner = At(distribution, side * (z - 1)), middle = At(distribution, side * z), outer = At(distribution, side * (z + 1));
            double estimate = Math.Log((middle - inner) / (outer - middle));
            if (!double.IsFinite(estimate) || Math.Abs(outer - middle) < 1e-8 * Math.Abs(outer) || (z > 20 && !SeesTail(distribution, side * z)))
            {
                break;
            }

            (before, exponent, reach) = (exponent, estimate, z);
        }

        // A power tail has settled by now. One that still drifts towards 0, as the lognormal's does, has the exponent 0.
        bool isDrifting = reach > 300 && Math.Abs(exponent) < 0.93 * Math.Abs(before);
        return isDrifting || Math.Abs(exponent) < 1e-9 ? 0 : Math.Abs(exponent - 1) < 1e-4 ? 1 : exponent;
    }

    // A quantile function written with 1 − p moves in coarse steps once that difference has lost its digits.
    private static bool SeesTail(IDistribution distribution, double z) => At(distribution, z) != At(distribution, z + 1e-6);
}
