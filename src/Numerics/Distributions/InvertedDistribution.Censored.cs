namespace Tailfit.Numerics;

public abstract partial class InvertedDistribution
{
    /// <summary>The log-likelihood of censored units. Their limits are inverted together, which costs little more than one does.</summary>
    internal double LogLikelihood(ReadOnlySpan<CensoredGroup> groups)
    {
        Span<double> limits = stackalloc double[Block], logits = stackalloc double[Block];
        Interval support = Support;
        double sum = 0;
        for (int first = 0; first < groups.Length; first += Block / 2)
        {
            ReadOnlySpan<CensoredGroup> some = groups[first..Math.Min(groups.Length, first + (Block / 2))];
            int inside = 0, next = 0;
            foreach (CensoredGroup group in some)
            {
                Gather(group.Lower, support, limits, ref inside);
                Gather(group.Upper, support, limits, ref inside);
            }

            LogitOfCdf(limits[..inside], logits[..inside]);
            foreach (CensoredGroup group in some)
            {
                // Between the logits a and b lies the probability F(b)·(1 − F(a))·(1 − e^(a − b)), which cancels in neither tail.
                double from = Take(group.Lower, support, logits, ref next), to = Take(group.Upper, support, logits, ref next);
                if (from >= to)
                {
                    return double.NegativeInfinity;
                }

                sum += group.Count * (LogOfLogistic(to) + LogOfLogistic(-from) + Special.LogOneMinusExp(from - to));
            }
        }

        return sum;
    }

    private static void Gather(double limit, Interval support, Span<double> limits, ref int count)
    {
        if (limit > support.Lower && limit < support.Upper)
        {
            limits[count++] = limit;
        }
    }

    private static double Take(double limit, Interval support, ReadOnlySpan<double> logits, ref int next) =>
        limit <= support.Lower ? double.NegativeInfinity : limit >= support.Upper ? double.PositiveInfinity : logits[next++];
}
