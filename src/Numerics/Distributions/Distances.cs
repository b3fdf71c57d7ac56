using MathNet.Numerics.Integration;

namespace Tailfit.Numerics;

/// <summary>How far apart two distributions are, measured on their densities f and g. Both have the units of a density.</summary>
public static class Distances
{
    private const double Reach = 36;

    /// <summary>The largest |f(x) − g(x)| over all x. It is infinite if a density has a pole.</summary>
    public static double LargestDensityGap(IDistribution a, IDistribution b)
    {
        if (AreSame(a, b) || SteepestEnd(a) > 1 || SteepestEnd(b) > 1)
        {
            return AreSame(a, b) ? 0 : double.PositiveInfinity;
        }

        // A density may jump at the end of its support, so the points on both sides of an end count.
        double[] ends = [a.Support.Lower, a.Support.Upper, b.Support.Lower, b.Support.Upper];
        double[] points =
        [
            .. Logits(Reach, 0.0625).SelectMany(z => new[] { QuantileCalculus.At(a, z), QuantileCalculus.At(b, z) })
                .Concat(ends.SelectMany(end => new[] { Math.BitDecrement(end), end, Math.BitIncrement(end) }))
                .Where(x => Math.Abs(x) < double.MaxValue).Distinct().Order(),
        ];
        double[] gaps = Gaps(a, b, points);
        double onGrid = gaps.Max(), largest = onGrid;
        for (int i = 1; i < points.Length - 1; i++)
        {
            if (gaps[i] > 0.8 * onGrid && gaps[i] >= gaps[i - 1] && gaps[i] > gaps[i + 1])
            {
                largest = Math.Max(largest, Math.Max(Peak(a, b, points[i - 1], points[i]), Peak(a, b, points[i], points[i + 1])));
            }
        }

        return largest;
    }

    /// <summary>
    /// The largest |f(x) − g(x)| at the quantiles of <paramref name="a"/> for p = i / (points + 1). With 500 points it is the
    /// distance in Mahdi and Cadogan's (2013) study of the five-parameter lambda distribution.
    /// </summary>
    public static double LargestDensityGap(IDistribution a, IDistribution b, int points)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(points, 1);
        return Gaps(a, b, [.. Enumerable.Range(1, points).Select(i => a.Quantile(i / (points + 1.0)))]).Max();
    }

    /// <summary>The square root of ∫ (f − g)² dx. It is infinite if a density has a pole whose square has no integral.</summary>
    public static double L2Norm(IDistribution a, IDistribution b) =>
        AreSame(a, b) ? 0
        : SteepestEnd(a) >= 2 || SteepestEnd(b) >= 2 ? double.PositiveInfinity
        : Math.Sqrt(ShareOfSquare(a, b) + ShareOfSquare(b, a));

    private static bool AreSame(IDistribution a, IDistribution b) =>
        a.Family == b.Family && a.Parameters.SequenceEqual(b.Parameters);

    private static double SteepestEnd(IDistribution distribution) =>
        Math.Max(distribution.TailExponents.Lower, distribution.TailExponents.Upper);

    // Symmetric about 0, with steps that widen in the tails.
    private static IEnumerable<double> Logits(double reach, double step)
    {
        yield return 0;
        for (double z = step; z < reach; z += step * Math.Clamp(z / 3, 1, 8))
        {
            yield return z;
            yield return -z;
        }
    }

    private static double[] Gaps(IDistribution a, IDistribution b, double[] points)
    {
        double[] first = new double[points.Length], second = new double[points.Length];
        a.LogDensity(points, first);
        b.LogDensity(points, second);
        return [.. first.Zip(second, (f, g) => Math.Abs(Math.Exp(f) - Math.Exp(g)))];
    }

    // Each round keeps the two ninths of the range that lie around the best of eight points.
    private static double Peak(IDistribution a, IDistribution b, double from, double to)
    {
        double largest = 0;
        for (int round = 0; round < 10; round++)
        {
            double step = (to - from) / 9;
            double[] points = [.. Enumerable.Range(1, 8).Select(i => from + (i * step))], gaps = Gaps(a, b, points);
            int best = Math.Max(0, Array.IndexOf(gaps, gaps.Max()));
            (largest, from, to) = (Math.Max(largest, gaps[best]), points[best] - step, points[best] + step);
        }

        return largest;
    }

    // ∫ (f − g)² / (f + g) dF. With its counterpart in dG it sums to ∫ (f − g)² dx, and each is an integral over
    // probabilities that no scale or tail can defeat. The panels follow the quantiles of both distributions.
    private static double ShareOfSquare(IDistribution own, IDistribution other)
    {
        double reach = Math.Min(QuantileCalculus.LargestLogit, Reach / Math.Min(1, 2 - SteepestEnd(own)));
        double[] cuts =
        [
            .. Logits(Reach, 0.5).Select(z => QuantileCalculus.At(other, z)).Concat([other.Support.Lower, other.Support.Upper])
                .Select(x => own.Tails(x).Logit).Where(z => Math.Abs(z) < reach).Concat(Logits(reach, 0.25)).Distinct().Order(),
        ];
        var rule = new GaussLegendreRule(0, 1, 6);
        (Probability P, double Weight)[] nodes =
        [
            .. cuts.Zip(cuts.Skip(1)).SelectMany(panel => Enumerable.Range(0, rule.Order).Select(k => (
                Probability.FromLogit(double.Lerp(panel.First, panel.Second, rule.GetAbscissa(k))),
                (panel.Second - panel.First) * rule.GetWeight(k)))),
        ];
        double[] logOther = new double[nodes.Length];
        other.LogDensity(Array.ConvertAll(nodes, node => own.Quantile(node.P)), logOther);
        double sum = 0;
        for (int i = 0; i < nodes.Length; i++)
        {
            (Probability p, double weight) = nodes[i];
            double f = 1 / own.QuantileDensity(p), g = Math.Exp(logOther[i]);

            // Far out both densities can vanish, and a quantile can round to a pole; such a node has no weight to speak of.
            double term = (f - g) / (f + g) * (f - g) * p.Lower * p.Upper * weight;
            sum += double.IsFinite(term) || Math.Min(p.Lower, p.Upper) > 1e-3 ? term : 0;
        }

        return sum;
    }
}
