namespace Tailfit.Reports;

/// <summary>
/// A member's τ3 and τ4 to the accuracy of a drawing, from 49 quantiles: the trapezoid rule in t, with logit p = 3 sinh t. A
/// region needs thousands of members, and their own L-moments may take ten times as many quantiles each.
/// </summary>
internal static class QuickRatios
{
    private const int Half = 24;
    private const double Step = 0.2, Stretch = 3;

    // Shares of λ2: what the outermost node may add before the tail counts as too heavy, and the median at which rounding shows.
    private const double LargestLastTerm = 2e-3, LargestMedian = 1e11;

    private static readonly Probability[] Points = MakePoints();

    /// <summary>NaN where there is no member, its quantile function falls, or the ratios do not exist or are out of reach.</summary>
    public static (double T3, double T4) Of(Func<IDistribution?> create)
    {
        double[]? ratios = Foreign.Ask(() => create() is { } member ? Integrate(member) : null);
        return ratios is null ? (double.NaN, double.NaN) : (ratios[0], ratios[1]);
    }

    private static double[]? Integrate(IDistribution member)
    {
        double median = member.Quantile(Points[Half]), l2 = 0, l3 = 0, l4 = 0, lastTerms = 0;
        for (int side = -1; side <= 1; side += 2)
        {
            double term = 0, reached = 0;
            for (int i = 1; i <= Half; i++)
            {
                Probability p = Points[Half + (side * i)];
                double distance = side * (member.Quantile(p) - median), u = p.Lower - p.Upper;
                if (!double.IsFinite(distance) && i > Half / 2)
                {
                    break;
                }

                if (!(distance >= reached - (1e-9 * reached) - (1e-14 * Math.Abs(median))))
                {
                    return null;
                }

                // The shifted Legendre polynomials of Hosking (1990), L-moments, in u = 2p − 1.
                (reached, term) = (distance, distance * p.Lower * p.Upper * Step * Stretch * Math.Cosh(i * Step));
                l2 += side * term * u;
                l3 += side * term * ((3 * u * u) - 1) / 2;
                l4 += side * term * u * ((5 * u * u) - 3) / 2;

                // A light tail has nothing more to add, and its far quantiles are often the slowest to find.
                if (i > Half / 2 && term < 1e-7 * l2)
                {
                    break;
                }
            }

            lastTerms += term;
        }

        // The rule blurs a distribution that is nearly two points, and may carry it just past the bound of Hosking's theorem 2.
        double t3 = l3 / l2, t4 = Math.Max(l4 / l2, ((5 * t3 * t3) - 1) / 4);
        return lastTerms < LargestLastTerm * l2 && Math.Abs(median) < LargestMedian * l2 && t4 < 1 ? [t3, t4] : null;
    }

    private static Probability[] MakePoints()
    {
        var points = new Probability[(2 * Half) + 1];
        for (int i = 0; i < points.Length; i++)
        {
            points[i] = Probability.FromLogit(Stretch * Math.Sinh((i - Half) * Step));
        }

        return points;
    }
}
