namespace Tailfit.Plugins.Classical;

/// <summary>The gamma law with scale 1: the incomplete gamma ratios P and Q, for any positive shape.</summary>
internal sealed partial class StandardGamma
{
    // Up to this far above the mean, Q is large enough to be found from a series.
    private const double SeriesReach = 2.5;

    private readonly double a, logGammaOfOnePlus, logKernelAtMean;
    private double[]? uniformTerms;

    public StandardGamma(double shape)
    {
        a = shape;
        logGammaOfOnePlus = LogGamma.OfOnePlus(a);
        logKernelAtMean = IsLarge
            ? (0.5 * Math.Log(a)) + StandardNormal.LogDensity(0) - GammaFunctions.StirlingRemainder(a)
            : ((a + 1) * Math.Log(a)) - a - logGammaOfOnePlus;
    }

    public double Shape => a;

    // The series of η / (λ − 1) in η, where η²/2 = λ − 1 − ln λ, from its second term on.
    private static ReadOnlySpan<double> TemmeSeries =>
    [
        -0.3333333333333333, 0.08333333333333333, -0.014814814814814815, 0.0011574074074074073, 0.0003527336860670194,
        -0.0001787551440329218, 3.919263178522438e-05, -2.185448510679992e-06, -1.85406221071516e-06, 8.296711340953087e-07,
        -1.7665952736826078e-07, 6.707853543401498e-09, 1.0261809784240309e-08, -4.382036018453353e-09, 9.14769958223679e-10,
        -2.5514193994946248e-11, -5.830772132550426e-11, 2.4361948020667415e-11, -5.0276692801141755e-12, 1.1004392031956135e-13,
        3.371763262400985e-13, -1.392388722418162e-13, 2.8534893807047445e-14, -5.139111834242572e-16, -1.9752288294349442e-15,
        8.099521156704561e-16, -1.6522531216398162e-16, 2.5305430097478883e-18,
    ];

    private bool IsLarge => a >= GammaFunctions.LargeShape;

    public GammaPoint At(double x) => new(x, x - a);

    public Probability Tails(GammaPoint point)
    {
        Tail tail = Evaluate(point);
        return tail.IsUpper ? Probability.FromUpper(tail.Value) : Probability.FromLower(tail.Value);
    }

    /// <summary>ln Q or ln P, also where it underflows.</summary>
    public double LogTail(GammaPoint point, bool upper) => Evaluate(point).Log(upper);

    /// <summary>ln(x·density) = a ln x − x − ln Γ(a).</summary>
    public double LogKernel(GammaPoint point) => logKernelAtMean - ScaledDeviance(point);

    public double LogDensity(GammaPoint point) =>
        point.X is > 0 and < double.PositiveInfinity ? LogKernel(point) - Math.Log(point.X)
        : point.X > 0 || a > 1 ? double.NegativeInfinity
        : a < 1 ? double.PositiveInfinity : 0;

    // a(λ − 1 − ln λ) with λ = x / a.
    private double ScaledDeviance(GammaPoint point) => IsLarge
        ? a * GammaFunctions.Deviance(point.Excess / a, point.X / a)
        : point.Excess - (a * Math.Log(point.X / a));

    // The regions follow Gil, Segura and Temme (2012), "Efficient and accurate algorithms for the computation and
    // inversion of the incomplete gamma function ratios".
    private Tail Evaluate(GammaPoint point)
    {
        if (!(point.X > 0 && point.X / a < double.PositiveInfinity))
        {
            return new(point.X > 0, double.NegativeInfinity, 1);
        }

        double scaledDeviance = ScaledDeviance(point), logKernel = logKernelAtMean - scaledDeviance;
        if (IsLarge && scaledDeviance < a / 2)
        {
            return new(point.Excess > 0, logKernel, UniformExpansion(scaledDeviance, point.Excess > 0 ? 1 : -1));
        }

        if (point.Excess >= SeriesReach)
        {
            return new(true, logKernel, ContinuedFraction(point.X));
        }

        // For a small shape P is close to 1 even at small x, and 1 − P would lose the digits of Q.
        return a < 0.5 && logKernel > Math.Log(a) - 3.5 && UpperBySeries(point.X) is var upper and < 0.5
            ? new(true, logKernel, upper * Math.Exp(-logKernel))
            : new(false, logKernel, PowerSeries(point.X));
    }

    // P / kernel = Σ x^n / (a(a + 1)…(a + n)).
    private double PowerSeries(double x)
    {
        double term = 1, sum = 1;
        for (double next = a + 1; term > 1e-17 * sum; next += 2)
        {
            double first = term * (x / next);
            term = first * (x / (next + 1));
            sum += first + term;
        }

        return sum / a;
    }

    // Q = 1 − x^a / Γ(1 + a)·(1 + a Σ (−x)^n / ((a + n) n!)): Gautschi (1979), "A computational procedure for incomplete
    // gamma functions".
    private double UpperBySeries(double x)
    {
        double term = 1, sum = 0;
        for (double n = 1; Math.Abs(term) > 1e-17; n++)
        {
            term *= -x / n;
            sum += term / (a + n);
        }

        double powerLessOne = Special.Expm1((a * Math.Log(x)) - logGammaOfOnePlus);
        return -powerLessOne - ((1 + powerLessOne) * a * sum);
    }

    // Q / kernel by Legendre's continued fraction. Its terms are in units of x, so the convergents need no rescaling,
    // and two of them differ by the product of the numerators.
    private double ContinuedFraction(double x)
    {
        double unit = 1 / x, first = (x + 1 - a) * unit, difference = 1;
        (double top, double bottom, double topBefore, double bottomBefore) = (1, first, 0, 1);
        for (double n = 1; Math.Abs(difference) > 1e-16 * top * bottomBefore; n++)
        {
            double numerator = n * unit * (a - n) * unit, denominator = first + (2 * n * unit);
            (top, topBefore) = (double.MultiplyAddEstimate(denominator, top, numerator * topBefore), top);
            (bottom, bottomBefore) = (double.MultiplyAddEstimate(denominator, bottom, numerator * bottomBefore), bottom);
            difference *= numerator;
        }

        return unit * top / bottom;
    }

    // Tail / kernel for |η| ≤ 1: Temme (1979), "The asymptotic expansion of the incomplete gamma functions", summed as
    // one power series in η whose coefficients depend on the shape alone.
    private double UniformExpansion(double scaledDeviance, int side)
    {
        double[] terms = uniformTerms ??= UniformTerms(a);
        double z = Math.Sqrt(2 * scaledDeviance), root = Math.Sqrt(a), eta = side * z / root, square = eta * eta, even = 0, odd = 0;
        for (int i = terms.Length - 2; i >= 0; i -= 2)
        {
            even = double.MultiplyAddEstimate(even, square, terms[i]);
            odd = double.MultiplyAddEstimate(odd, square, terms[i + 1]);
        }

        return (MillsRatio(z) * (1 + (terms[1] / a)) / root) + (side * (even + (eta * odd)) / a);
    }

    private static double[] UniformTerms(double a)
    {
        double[] terms = TemmeSeries.ToArray();
        for (int m = terms.Length - 3; m >= 0; m--)
        {
            terms[m] += (m + 2) / a * terms[m + 2];
        }

        return terms;
    }

    // (1 − Φ(z)) / φ(z), for z ≥ 0.
    private static double MillsRatio(double z) => z < 30
        ? StandardNormal.Tails(z).Upper * Math.Exp(-StandardNormal.LogDensity(z))
        : GammaFunctions.Polynomial([1, -1, 3, -15, 105, -945, 10395], 1 / (z * z)) / z;

    // One tail as kernel·ratio, so that its logarithm and its slope are at hand where it underflows.
    private readonly record struct Tail(bool IsUpper, double LogKernel, double Ratio)
    {
        public double Value => Math.Min(1, Math.Exp(LogKernel) * Ratio);

        public double Log(bool upper) => upper == IsUpper ? LogKernel + Math.Log(Ratio) : Special.Log1p(-Value);
    }
}
