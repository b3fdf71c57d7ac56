namespace Tailfit.Numerics;

/// <summary>
/// Moments and L-moments as integrals of the quantile function. The rule is the trapezoid rule in t, with
/// logit p = 4 sinh t, which converges geometrically whatever the tails do.
/// </summary>
internal static class QuantileIntegrals
{
    private const double Step = 1.0 / 32, Stretch = 4;

    public static Moments Moments(IDistribution distribution)
    {
        TailExponents tails = distribution.TailExponents;
        double median = distribution.Quantile(0.5), unit = distribution.Quantile(0.75) - distribution.Quantile(0.25);
        Span<double> raw = stackalloc double[5];
        for (int order = 1; order <= 4; order++)
        {
            raw[order] = tails.HasMoment(order) ? 0 : double.NaN;
        }

        foreach (Node node in Nodes(distribution, median, tails))
        {
            double logSize = node.LogSize - Math.Log(unit);
            for (int order = 1; order <= 4; order++)
            {
                raw[order] += (order % 2 == 0 ? 1 : node.Side) * Math.Exp(node.LogWeight + (order * logSize));
            }
        }

        double mean = raw[1], square = mean * mean, variance = raw[2] - square;
        double third = raw[3] - (3 * mean * raw[2]) + (2 * mean * square);
        double fourth = raw[4] - (4 * mean * raw[3]) + (6 * square * raw[2]) - (3 * square * square);
        return new(median + (unit * mean), unit * unit * variance, third / Math.Pow(variance, 1.5), fourth / (variance * variance));
    }

    public static double[] LMoments(IDistribution distribution, int count, Trim trim)
    {
        double median = distribution.Quantile(0.5);
        double logConstant = LogGamma.Of(trim.Lower + trim.Upper + 2) - LogGamma.Of(trim.Lower + 1) - LogGamma.Of(trim.Upper + 1);
        var steps = new LMomentStep[count - 1];
        LMomentStep.Fill(steps, trim, double.PositiveInfinity);
        double[] sums = new double[count];
        foreach (Node node in Nodes(distribution, median, distribution.TailExponents))
        {
            double logBase = logConstant + (trim.Lower * node.LogLower) + (trim.Upper * node.LogUpper);
            double term = node.Side * Math.Exp(node.LogWeight + node.LogSize + logBase), previous = 0, p = Math.Exp(node.LogLower);
            sums[0] += term;
            for (int r = 1; r < count; r++)
            {
                (previous, term) = (term, steps[r - 1].Next(p, term, previous));
                sums[r] += term;
            }
        }

        sums[0] += median;
        LMomentStep.ToRatios(sums);
        return sums;
    }

    // Where Q overflows or p underflows, the tail is carried on by its exponent, so that a barely finite moment is whole.
    private static IEnumerable<Node> Nodes(IDistribution distribution, double median, TailExponents tails)
    {
        for (int side = -1; side <= 1; side += 2)
        {
            double growth = Math.Max(0, -(side < 0 ? tails.Lower : tails.Upper)), knownZ = 0, knownLogSize = double.NaN;
            double reach = growth > 0 ? 1e7 : QuantileCalculus.LargestLogit;
            for (double t = Step, z; (z = Stretch * Math.Sinh(t)) < reach; t += Step)
            {
                double size = z < QuantileCalculus.LargestLogit ? Math.Abs(QuantileCalculus.At(distribution, side * z) - median) : double.NaN;
                if (double.IsFinite(size) || z < 30)
                {
                    (knownZ, knownLogSize) = (z, Math.Log(size));
                }

                double logNear = -Special.Log1p(Math.Exp(-z)), logFar = logNear - z;
                yield return new Node(
                    side,
                    side < 0 ? logFar : logNear,
                    side < 0 ? logNear : logFar,
                    logNear + logFar + Math.Log(Step * Stretch * Math.Cosh(t)),
                    knownLogSize + (growth * (z - knownZ)));
            }
        }
    }

    // LogSize is ln |Q − median|; the node at the median adds nothing and is left out.
    private readonly record struct Node(int Side, double LogLower, double LogUpper, double LogWeight, double LogSize);
}
