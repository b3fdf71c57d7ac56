namespace Tailfit.Plugins.Gld;

/// <summary>
/// The beta distribution on (0, 1). A point is held with its distance to both ends, and tails as logarithms, which
/// Math.NET's incomplete beta function does not offer.
/// </summary>
internal readonly struct StandardBeta(double a, double b)
{
    private readonly double logBeta = LogBeta(Math.Min(a, b), Math.Max(a, b));

    public double A => a;

    public double B => b;

    public double LogDensity(Probability x) => (a == 1 ? 0 : (a - 1) * x.LogLower) + (b == 1 ? 0 : (b - 1) * x.LogUpper) - logBeta;

    public (double Lower, double Upper) LogTails(Probability x) => LogTails(x, (a * x.LogLower) + (b * x.LogUpper) - logBeta);

    /// <summary>
    /// Halley's method on the logarithm of the nearer tail, against t = logit x. That function is concave, so the plain
    /// Newton steps that are taken far from the root always converge.
    /// </summary>
    public Probability Quantile(Probability p)
    {
        bool isLower = p.Lower <= p.Upper;
        double goal = isLower ? p.LogLower : p.LogUpper, spread = Math.Sqrt((1 / a) + (1 / b));
        double t = Math.Log(a / b) + (spread * StandardNormal.Quantile(p));
        for (int iteration = 0; iteration < 200; iteration++)
        {
            var x = Probability.FromLogit(t);
            double logFront = (a * (t < -30 ? t - x.Lower : x.LogLower)) + (b * (t > 30 ? -t - x.Upper : x.LogUpper)) - logBeta;
            (double lower, double upper) = LogTails(x, logFront);
            double tail = isLower ? lower : upper;
            double slope = (isLower ? 1 : -1) * Math.Exp(logFront - tail), step = (goal - tail) / slope;
            double correction = step * ((a * x.Upper) - (b * x.Lower) - slope) / 2;
            t += Math.Abs(correction) < 0.5 ? step / (1 + correction) : step;
            if (!(Math.Abs(step) > 2e-6 * Math.Min(1, spread)))
            {
                break;
            }
        }

        return Probability.FromLogit(t);
    }

    // With a large shape, Stirling's series gives ln Γ(large) − ln Γ(small + large) without the cancellation.
    private static double LogBeta(double small, double large)
    {
        static double Remainder(double x) => (1 - ((1 - (2 / (7 * x * x))) / (30 * x * x))) / (12 * x);
        double sum = small + large;
        return LogGamma.Of(small) + (large < 60
            ? LogGamma.Of(large) - LogGamma.Of(sum)
            : small - (small * Math.Log(sum)) - ((large - 0.5) * Special.Log1p(small / large)) + Remainder(large) - Remainder(sum));
    }

    // The continued fraction of Abramowitz and Stegun (1964), 26.5.8, for x < (a + 1)/(a + b + 2), by its convergents.
    private static double Fraction(double a, double b, double x)
    {
        double topBefore = 1, bottomBefore = 1, top = 1, bottom = 1 - ((a + b) * x / (a + 1)), value = 0;
        for (double m = 1; m < 1e5; m++)
        {
            double middle = a + (2 * m), even = m * (b - m) * x / ((middle - 1) * middle);
            double odd = -(a + m) * (a + b + m) * x / (middle * (middle + 1));
            (topBefore, bottomBefore) = (top + (even * topBefore), bottom + (even * bottomBefore));
            (top, bottom) = (topBefore + (odd * top), bottomBefore + (odd * bottom));
            double unit = 1 / bottom, previous = value;
            (topBefore, bottomBefore, top, bottom) = (topBefore * unit, bottomBefore * unit, value = top * unit, 1);
            if (!(Math.Abs(value - previous) > 1e-15 * value))
            {
                break;
            }
        }

        return value;
    }

    private (double Lower, double Upper) LogTails(Probability x, double logFront)
    {
        bool isLower = x.Lower * (b + 1) < x.Upper * (a + 1);
        double near = Math.Min(0, logFront + Math.Log(isLower ? Fraction(a, b, x.Lower) / a : Fraction(b, a, x.Upper) / b));
        return isLower ? (near, Special.LogOneMinusExp(near)) : (Special.LogOneMinusExp(near), near);
    }
}
