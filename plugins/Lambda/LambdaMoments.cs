namespace Tailfit.Lambda;

/// <summary>
/// The moments of a lambda curve X = U + V. Those of each term are in closed form, and hold every pole. The products of U
/// and V are sums of beta functions (Karian and Dudewicz 2003, eq. 3 to 6) that lose every digit as an exponent nears 0,
/// so they come from a fixed trapezoid rule in logit p, which is exact to rounding for all exponents.
/// </summary>
public static partial class LambdaMoments
{
    private const int HighestOrder = 6;

    private static readonly Lazy<Rule> NearRule = new(() => new Rule(20)), FarRule = new(() => new Rule(2e4));

    /// <summary>The standard deviation of (p^a − 1)/a, for a &gt; −1/2.</summary>
    public static double Deviation(double exponent) => 1 / ((1 + exponent) * Math.Sqrt(1 + (2 * exponent)));

    /// <summary>
    /// Fills the span with the mean, the variance and the standardized moments; NaN for each that does not exist.
    /// </summary>
    internal static void Fill(LambdaCurve curve, Span<double> moments)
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
}
