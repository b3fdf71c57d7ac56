namespace Tailfit.Plugins.Hydrology;

/// <summary>A Pearson III distribution of logarithms, with its moments over a range.</summary>
internal sealed class PearsonCurve(IFamily pearson3, LogMoments moments)
{
    // Over a range narrower than this many standard deviations, differences of probabilities lose more than the midpoint does.
    private const double NarrowestRange = 1e-4;

    private const double SmallestProbability = 1e-280;

    private readonly IDistribution standard = pearson3.Create(0, 1, moments.Skew);

    public double Quantile(Probability p) => moments.Mean + (moments.Sd * standard.Quantile(p));

    /// <summary>
    /// The probability of a range. <paramref name="powers"/> receives E[z^k] within it from k = 0 on, z being the standardized
    /// value. A range of probability zero counts as its end nearer to the mean.
    /// </summary>
    public double Within(Interval range, Span<double> powers)
    {
        (double a, double b) = moments.Standardize(range);
        Probability atA = Tails(a), atB = Tails(b);
        double probability = a > 0 ? atA.Upper - atB.Upper : atB.Lower - atA.Lower;
        powers[0] = 1;
        if (probability < SmallestProbability || b - a < NarrowestRange)
        {
            double point = b - a < NarrowestRange ? (a + b) / 2 : Math.Clamp(0, a, b);
            for (int k = 1; k < powers.Length; k++)
            {
                powers[k] = powers[k - 1] * point;
            }

            return Math.Max(0, probability);
        }

        // Integration by parts, since (1 + Gz/2)·f(z) has the derivative −z·f(z). Unlike differences of gamma moments, this
        // keeps its digits as the skew passes through zero.
        double endA = EndTerm(a) / probability, endB = EndTerm(b) / probability;
        powers[1] = endA - endB;
        for (int k = 1; k + 1 < powers.Length; k++)
        {
            endA = endA == 0 ? 0 : endA * a;
            endB = endB == 0 ? 0 : endB * b;
            powers[k + 1] = endA - endB + (k * (powers[k - 1] + (moments.Skew / 2 * powers[k])));
        }

        return probability;
    }

    /// <summary>The first three moments of shift + scale·z, from those of z.</summary>
    public static (double First, double Second, double Third) Shifted(ReadOnlySpan<double> powers, double shift, double scale)
    {
        double first = scale * powers[1], second = scale * scale * powers[2], third = scale * scale * scale * powers[3];
        return (
            shift + first,
            (shift * shift) + (2 * shift * first) + second,
            (shift * shift * shift) + (3 * shift * shift * first) + (3 * shift * second) + third);
    }

    private Probability Tails(double z) => double.IsFinite(z) ? standard.Tails(z) : Probability.FromLower(z > 0 ? 1 : 0);

    private double EndTerm(double z)
    {
        double distance = 1 + (moments.Skew * z / 2);
        double term = double.IsFinite(z) && distance > 0 ? distance * Math.Exp(standard.LogDensity(z)) : 0;

        // Rounding can put z on the bound of the support, where a density of skew above 2 is infinite.
        return double.IsFinite(term) ? term : 0;
    }
}
