using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Numerics;

/// <summary>
/// The moments of a lambda curve X = U + V. Those of each term are in closed form, and hold every pole. The products of U
/// and V are sums of beta functions (Karian and Dudewicz 2003, eq. 3 to 6) that lose every digit as an exponent nears 0,
/// so they come from a fixed trapezoid rule in logit p, which is exact to rounding for all exponents.
/// </summary>
internal static class LambdaMoments
{
    public const int HighestOrder = 6;

    private static readonly Lazy<Rule> NearRule = new(() => new Rule(20)), FarRule = new(() => new Rule(2e4));

    /// <summary>The standard deviation of (p^a − 1)/a, for a &gt; −1/2.</summary>
    public static double Deviation(double exponent) => 1 / ((1 + exponent) * Math.Sqrt(1 + (2 * exponent)));

    /// <summary>
    /// Fills the span with the mean, the variance and the standardized moments; NaN for each that does not exist.
    /// </summary>
    public static void Fill(LambdaCurve curve, Span<double> moments)
    {
        double a = curve.LowerExponent, b = curve.UpperExponent;
        int count = moments.Length;
        while (count > 0 && !(count * Math.Min(a, b) > -1))
        {
            moments[--count] = double.NaN;
        }

        if (count > 0)
        {
            moments[0] = curve.Location + ((curve.UpperWeight / (1 + b)) - (curve.LowerWeight / (1 + a)));
        }

        if (count < 2)
        {
            return;
        }

        double unit = (Math.Abs(curve.LowerWeight) * Deviation(a)) + (Math.Abs(curve.UpperWeight) * Deviation(b));
        Span<double> central = stackalloc double[count + 1];
        AddTerm(curve.LowerWeight / unit, a, central);
        AddTerm(-curve.UpperWeight / unit, b, central);
        if (curve.LowerWeight != 0 && curve.UpperWeight != 0)
        {
            AddProducts(curve.Rescale(0, 1 / unit), central);
        }

        moments[1] = unit * unit * central[2];
        double deviation = Math.Sqrt(central[2]), power = central[2];
        for (int order = 3; order <= count; order++)
        {
            power *= deviation;
            moments[order - 1] = central[order] / power;
        }
    }

    // E[((p^a − 1)/a)^k] = (−1)^k k!/Π(1 + i·a) and E[(p^a/a)^k] = 1/(a^k (1 + k·a)); each is used where it cancels less.
    private static void AddTerm(double weight, double exponent, Span<double> central)
    {
        Span<double> raw = stackalloc double[central.Length];
        double product = raw[0] = 1;
        for (int k = 1; k < raw.Length; k++)
        {
            product *= exponent > 1 ? weight / exponent : -k * weight / (1 + (k * exponent));
            raw[k] = exponent > 1 ? product / (1 + (k * exponent)) : product;
        }

        // Pascal's triangle moves the moments to the mean, one order at a time.
        double mean = raw[1];
        for (int order = 1; order < raw.Length; order++)
        {
            for (int k = raw.Length - 1; k >= order; k--)
            {
                raw[k] -= mean * raw[k - 1];
            }

            central[order] += raw[order];
        }
    }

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
