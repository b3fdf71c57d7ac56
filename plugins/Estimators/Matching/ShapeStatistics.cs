using MathNet.Numerics;

namespace Tailfit.Plugins.Estimators;

/// <summary>
/// The first statistics of a distribution, as a centre, a spread and then ratios that are free of both. A short trapezoid
/// rule in t, with logit p = 4 sinh t, serves where it agrees with the rule of twice the step; elsewhere the distribution is asked.
/// </summary>
internal abstract class ShapeStatistics(int count)
{
    private const int NodesPerSide = 46;
    private const double Step = 1.0 / 8, Stretch = 4;

    private readonly (Probability P, double Weight)[] nodes = [.. Enumerable.Range(0, 2 * NodesPerSide).Select(Node)];

    public int Count => count;

    /// <summary>The statistics; NaN where they do not exist.</summary>
    public double[] Of(IDistribution shape)
    {
        double median = shape.Quantile(0.5), unit = shape.Quantile(0.75) - shape.Quantile(0.25);
        double Range(double tail) => shape.UpperQuantile(tail) - shape.Quantile(tail);
        if (Range(1e-3) is double range && !(range > 1e-7 * Math.Abs(median) && range > 1e-20 * Range(1e-6)))
        {
            // Rounding in so narrow a shape, or overflow in so wide a one, could pass for a root.
            return [.. Enumerable.Repeat(double.NaN, count)];
        }

        Span<double> sums = stackalloc double[count], alternating = stackalloc double[count], terms = stackalloc double[count];
        for (int side = 0; side < 2; side++)
        {
            double last = double.NaN;
            for (int k = 0; k < NodesPerSide && !(k > 12 && last < 1e-13); k++)
            {
                int node = (side * NodesPerSide) + k;
                double x = (shape.Quantile(nodes[node].P) - median) / unit;
                if (!double.IsFinite(x))
                {
                    break;
                }

                Integrands(node, x, terms);
                last = 0;
                for (int r = 0; r < count; r++)
                {
                    double term = terms[r] * nodes[node].Weight;
                    sums[r] += term;
                    alternating[r] += k % 2 == 0 ? term : -term;
                    last += Math.Abs(term);
                }
            }

            if (!(last < 1e-11))
            {
                return Exact(shape);
            }
        }

        foreach (double difference in alternating)
        {
            if (!(Math.Abs(difference) < 1e-5))
            {
                return Exact(shape);
            }
        }

        double[] statistics = Finish(sums);
        statistics[0] = median + (unit * statistics[0]);
        statistics[1] *= unit;
        return statistics;
    }

    /// <summary>The name of a statistic in messages.</summary>
    public abstract string Name(int index);

    protected abstract void Integrands(int node, double x, Span<double> terms);

    protected abstract double[] Finish(ReadOnlySpan<double> integrals);

    protected abstract double[] Exact(IDistribution shape);

    // The node at the median adds nothing and is left out.
    private static (Probability P, double Weight) Node(int index)
    {
        double t = Step * ((index % NodesPerSide) + 1);
        Probability p = Probability.FromLogit((index < NodesPerSide ? -1 : 1) * Stretch * Math.Sinh(t));
        return (p, p.Lower * p.Upper * Step * Stretch * Math.Cosh(t));
    }

    /// <summary>[λ1, λ2, τ3, …], for a count of at least 2.</summary>
    public sealed class LMoments : ShapeStatistics
    {
        private readonly Trim trim;
        private readonly double[][] weights;

        public LMoments(int count, Trim trim)
            : base(count)
        {
            this.trim = trim;
            weights = Array.ConvertAll(nodes, node => Enumerable.Range(1, count).Select(order => Weight(order, node.P)).ToArray());
        }

        public override string Name(int index) => FormattableString.Invariant($"{(index < 2 ? "l" : "t")}{index + 1}");

        protected override void Integrands(int node, double x, Span<double> terms)
        {
            for (int r = 0; r < terms.Length; r++)
            {
                terms[r] = x * weights[node][r];
            }
        }

        protected override double[] Finish(ReadOnlySpan<double> integrals)
        {
            double[] lmoments = integrals.ToArray();
            for (int r = 2; r < lmoments.Length; r++)
            {
                lmoments[r] /= lmoments[1];
            }

            return lmoments;
        }

        protected override double[] Exact(IDistribution shape) => shape.LMoments(Count, trim);

        // The definition as a contrast of order statistics: Elamir and Seheult (2003), "Trimmed L-moments".
        private double Weight(int order, Probability p)
        {
            int size = order + trim.Lower + trim.Upper;
            return Enumerable.Range(0, order).Sum(k =>
                (k % 2 == 0 ? 1 : -1) * SpecialFunctions.Binomial(order - 1, k) * size / order
                * SpecialFunctions.Binomial(size - 1, trim.Upper + k) * Math.Pow(p.Lower,
                size - 1 - trim.Upper - k) * Math.Pow(p.Upper, trim.Upper + k));
        }
    }

    /// <summary>
    /// The mean, the standard deviation, and the standardized moments of order 3, 4, …, for a count of at least 2.
    /// </summary>
    public sealed class Moments(int count) : ShapeStatistics(count)
    {
        public override string Name(int index) => index switch
        {
            0 => "mean",
            1 => "sd",
            2 => "skewness",
            3 => "kurtosis",
            _ => FormattableString.Invariant($"standardized moment {index + 1}"),
        };

        protected override void Integrands(int node, double x, Span<double> terms)
        {
            for (int r = 0; r < terms.Length; r++)
            {
                terms[r] = r == 0 ? x : x * terms[r - 1];
            }
        }

        protected override double[] Finish(ReadOnlySpan<double> integrals)
        {
            double[] moments = integrals.ToArray();
            for (int order = 2; order <= moments.Length; order++)
            {
                double central = Math.Pow(-integrals[0], order);
                for (int k = 1; k <= order; k++)
                {
                    central += SpecialFunctions.Binomial(order, k) * integrals[k - 1] * Math.Pow(-integrals[0], order - k);
                }

                moments[order - 1] = order == 2 ? Math.Sqrt(central) : central / Math.Pow(moments[1], order);
            }

            return moments;
        }

        protected override double[] Exact(IDistribution shape)
        {
            Abstractions.Moments moments = shape.Moments();
            double[] first = [moments.Mean, Math.Sqrt(moments.Variance), moments.Skewness, moments.Kurtosis];
            return [.. first.Concat(Enumerable.Range(5, Math.Max(0, Count - 4)).Select(order => Higher(shape, moments, order)))
                .Take(Count)];
        }

        // A distribution gives no moment beyond the fourth, so those take a finer rule.
        private static double Higher(IDistribution shape, Abstractions.Moments moments, int order)
        {
            const double Fine = 1.0 / 40;
            double sum = shape.TailExponents.HasMoment(order) ? 0 : double.NaN;
            for (int k = -230; k <= 230 && !double.IsNaN(sum); k++)
            {
                Probability p = Probability.FromLogit(Stretch * Math.Sinh(k * Fine));
                double deviation = (shape.Quantile(p) - moments.Mean) / Math.Sqrt(moments.Variance);
                double term =
                    Math.Pow(deviation * Math.Pow(p.Lower * p.Upper, 1.0 / order), order) * Fine * Stretch * Math.Cosh(k * Fine);
                sum += Math.Abs(k) == 230 && Math.Abs(term) > 1e-9
                    ? double.NaN : double.IsFinite(term) || Math.Abs(p.Logit) < 36 ? term : 0;
            }

            return sum;
        }
    }
}
