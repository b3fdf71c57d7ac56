namespace Tailfit.Plugins.Classical;

/// <summary>What is left of the gamma law's functions once their large, cancelling parts are taken out.</summary>
internal static partial class GammaFunctions
{
    /// <summary>From this shape on, the asymptotic series are exact to rounding.</summary>
    public const double LargeShape = 12;

    private const double SeriesLimit = 0.25;

    // 2/3, 2/5, …: the series of 2(artanh r − r) / r³ in r², for |r| ≤ 1/7.
    private static ReadOnlySpan<double> ArtanhTerms =>
        [2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9, 2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17, 2.0 / 19];

    // B(2n) / (2n(2n − 1)) and B(2n) / 2n: Abramowitz and Stegun (1964), Handbook of Mathematical Functions, 6.1.40 and 6.3.18.
    private static ReadOnlySpan<double> StirlingTerms =>
        [1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680, 1.0 / 1188, -691.0 / 360360, 1.0 / 156];

    private static ReadOnlySpan<double> DigammaTerms =>
        [1.0 / 12, -1.0 / 120, 1.0 / 252, -1.0 / 240, 1.0 / 132, -691.0 / 32760, 1.0 / 12];

    /// <summary>The sum of coefficients[i]·x^i.</summary>
    public static double Polynomial(ReadOnlySpan<double> coefficients, double x)
    {
        double sum = 0;
        for (int i = coefficients.Length - 1; i >= 0; i--)
        {
            sum = double.MultiplyAddEstimate(sum, x, coefficients[i]);
        }

        return sum;
    }

    /// <summary>μ − ln(1 + μ).</summary>
    public static double Deviance(double mu) => Deviance(mu, 1 + mu);

    /// <summary>μ − ln λ, where λ = 1 + μ is given too, because it keeps its digits near 0.</summary>
    public static double Deviance(double mu, double lambda)
    {
        if (Math.Abs(mu) > SeriesLimit)
        {
            return mu - Math.Log(lambda);
        }

        double r = mu / (2 + mu);
        return r * (mu - (r * r * Polynomial(ArtanhTerms, r * r)));
    }

    /// <summary>ln Γ(a) − (a − ½) ln a + a − ½ ln 2π, which is about 1 / 12a.</summary>
    public static double StirlingRemainder(double a) => a >= LargeShape
        ? Polynomial(StirlingTerms, 1 / (a * a)) / a
        : LogGamma.Of(a) - ((a - 0.5) * Math.Log(a)) + a + StandardNormal.LogDensity(0);

    /// <summary>The maximum-likelihood shape a: the root of ln a − ψ(a) = ln(mean) − mean(ln x).</summary>
    public static double ShapeOfMeanDeviance(double deviance)
    {
        // The start is within 1.5% (Minka, 2002, "Estimating a Gamma distribution"). The function is almost linear in 1/a.
        double inverse = deviance < 1e-3
            ? 2 * deviance
            : 12 * deviance / (3 - deviance + Math.Sqrt(((deviance - 3) * (deviance - 3)) + (24 * deviance)));
        for (int iteration = 0; iteration < 20; iteration++)
        {
            (double value, double slope) = LogMinusDigamma(1 / inverse);
            double step = (deviance - value) / slope;
            inverse += step;
            if (!(Math.Abs(step) > 1e-9 * inverse))
            {
                break;
            }
        }

        return 1 / inverse;
    }

    // ln a − ψ(a), and its slope in 1/a, which is a²ψ′(a) − a and is needed to eight digits only.
    private static (double Value, double Slope) LogMinusDigamma(double a)
    {
        double shifted = a, value = 0, slope = 0;
        for (; shifted < LargeShape; shifted++)
        {
            double reciprocal = 1 / shifted;
            value += reciprocal;
            slope += a * reciprocal * a * reciprocal;
        }

        double r = 1 / shifted, square = r * r, ratio = shifted == a ? 1 : a * r;
        value += Math.Log(ratio) + (r / 2) + (square * Polynomial(DigammaTerms, square));
        slope += (a * (ratio - 1)) + (ratio * ratio * (0.5 + (r * ((1.0 / 6) - (square * ((1.0 / 30) - (square / 42)))))));
        return (value, slope);
    }
}
