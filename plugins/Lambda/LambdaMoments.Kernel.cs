using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Lambda;

public static partial class LambdaMoments
{
    private static void AddProducts(LambdaCurve curve, Span<double> central)
    {
        double largest = curve.LargestExponent;
        Rule rule = largest <= 20 ? NearRule.Value : largest <= 2e4 ? FarRule.Value : new Rule(largest);
        Span<Lanes> sums = stackalloc Lanes[central.Length];
        for (int i = 0; i < rule.Weights.Length; i++)
        {
            Lanes u = curve.LowerWeight * Centred(curve.LowerExponent, rule.LogLower[i]);
            Lanes v = -curve.UpperWeight * Centred(curve.UpperExponent, rule.LogUpper[i]);
            Lanes both = rule.Weights[i] * (u + v), lower = rule.Weights[i] * u, upper = rule.Weights[i] * v;
            for (int order = 2; order < sums.Length; order++)
            {
                (both, lower, upper) = (both * (u + v), lower * u, upper * v);
                sums[order] += both - lower - upper;
            }
        }

        for (int order = 2; order < sums.Length; order++)
        {
            central[order] += Vector512.Sum(sums[order]);
        }
    }

    // (p^a − 1)/a less its mean.
    private static Lanes Centred(double exponent, Lanes log)
    {
        Lanes power = LambdaDistribution.Power(exponent, log), mean = Vector512.Create(1 / (1 + exponent));
        return Math.Abs(exponent) > 0.2 ? (power - mean) * (1 / exponent) : VectorMath.BoxCox(exponent, log, power) + mean;
    }

    /// <summary>Even steps as far out as the largest exponent shapes the curve, and then steps that grow quickly.</summary>
    private sealed class Rule
    {
        private const double Step = 0.26, Growth = 1.25, Reach = 220;

        public Rule(double largestExponent)
        {
            double even = Math.Log(HighestOrder) + Math.Log(largestExponent) + 1;
            int vectors = (int)Math.Ceiling(2 * (even + (Growth * Math.Log(Reach))) / (Step * VectorMath.Width));
            (LogLower, LogUpper, Weights) = (new Lanes[vectors], new Lanes[vectors], new Lanes[vectors]);
            for (int i = 0; i < vectors; i++)
            {
                Lanes t = Step * (Lanes.Indices + Vector512.Create((VectorMath.Width * (i - (vectors / 2.0))) + 0.5));
                Lanes up = Vector512.Exp((t - Vector512.Create(even)) / Growth);
                Lanes down = Vector512.Exp((-t - Vector512.Create(even)) / Growth);
                var p = ProbabilityLanes.FromLogit(t + up - down);
                (LogLower[i], LogUpper[i], Weights[i]) =
                    (p.LogLower, p.LogUpper, Step * p.Lower * p.Upper * (Lanes.One + ((up + down) / Growth)));
            }
        }

        public Lanes[] LogLower { get; }

        public Lanes[] LogUpper { get; }

        public Lanes[] Weights { get; }
    }
}
