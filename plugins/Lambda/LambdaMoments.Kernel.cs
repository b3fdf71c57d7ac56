namespace Tailfit.Lambda;

public static partial class LambdaMoments
{
    private static void AddProducts(LambdaCurve curve, Span<double> central)
    {
        switch (VectorMath.Lanes)
        {
            case 8: AddProducts<Lanes8>(curve, central); break;
            case 4: AddProducts<Lanes4>(curve, central); break;
            default: AddProducts<Lanes2>(curve, central); break;
        }
    }

    private static void AddProducts<T>(LambdaCurve curve, Span<double> central)
        where T : unmanaged, ILanes<T>
    {
        double largest = curve.LargestExponent;
        Rule rule = largest <= 20 ? NearRule.Value : largest <= 2e4 ? FarRule.Value : new Rule(largest);
        Span<T> sums = stackalloc T[central.Length];
        for (int i = 0; i < rule.Weights.Length; i += T.Count)
        {
            T u = curve.LowerWeight * Centred(curve.LowerExponent, VectorMath.Load<T>(rule.LogLower, i));
            T v = -curve.UpperWeight * Centred(curve.UpperExponent, VectorMath.Load<T>(rule.LogUpper, i));
            T weight = VectorMath.Load<T>(rule.Weights, i), both = weight * (u + v), lower = weight * u, upper = weight * v;
            for (int order = 2; order < sums.Length; order++)
            {
                (both, lower, upper) = (both * (u + v), lower * u, upper * v);
                sums[order] += both - lower - upper;
            }
        }

        for (int order = 2; order < sums.Length; order++)
        {
            central[order] += T.Sum(sums[order]);
        }
    }

    // (p^a − 1)/a less its mean.
    private static T Centred<T>(double exponent, T log)
        where T : unmanaged, ILanes<T>
    {
        T term = LambdaDistribution.BoxCox(exponent, log, out T power), mean = 1 / (1 + exponent);
        return Math.Abs(exponent) > 0.2 ? (power - mean) * (1 / exponent) : term + mean;
    }

    /// <summary>Even steps as far out as the largest exponent shapes the curve, and then steps that grow quickly.</summary>
    private sealed class Rule
    {
        private const double Step = 0.26, Growth = 1.25, Reach = 220;

        public Rule(double largestExponent)
        {
            double even = Math.Log(HighestOrder) + Math.Log(largestExponent) + 1;

            // The nodes fill whole registers of any width.
            int count = 8 * (int)Math.Ceiling(2 * (even + (Growth * Math.Log(Reach))) / (Step * 8));
            (LogLower, LogUpper, Weights) = (new double[count], new double[count], new double[count]);
            for (int i = 0; i < count; i++)
            {
                double t = Step * (i - (count / 2) + 0.5), up = Math.Exp((t - even) / Growth), down = Math.Exp((-t - even) / Growth);
                double logit = t + up - down, logLarge = -Special.Log1p(Math.Exp(-Math.Abs(logit)));
                (LogLower[i], LogUpper[i]) = (logLarge + Math.Min(logit, 0), logLarge - Math.Max(logit, 0));
                Weights[i] = Step * Math.Exp(LogLower[i] + LogUpper[i]) * (1 + ((up + down) / Growth));
            }
        }

        public double[] LogLower { get; }

        public double[] LogUpper { get; }

        public double[] Weights { get; }
    }
}
