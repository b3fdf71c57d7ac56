using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Tailfit.Plugins.Hydrology;

/// <summary>
/// The t distribution as PeakFQ has it: exact up to 20 degrees of freedom, and a normal form beyond. The official counts of low
/// outliers depend on that form.
/// </summary>
internal static class PeakFqT
{
    public const double MostExactDegrees = 20;

    // Beyond this noncentrality the series' first weight underflows. The low-outlier test gives such points no weight.
    private const double LargestShift = 37;

    /// <summary>The noncentral t distribution function.</summary>
    public static double Cdf(double t, double degrees, double shift)
    {
        if (degrees > MostExactDegrees || Math.Abs(shift) > LargestShift)
        {
            return StandardNormal.Tails(((t * (1 - (1 / (4 * degrees)))) - shift) / Math.Sqrt(1 + (t * t / (2 * degrees)))).Lower;
        }

        return Math.Clamp(t >= 0 ? Series(t, degrees, shift) : 1 - Series(-t, degrees, -shift), 0, 1);
    }

    /// <summary>The central t that bounds this two-sided level.</summary>
    public static double TwoSided(double level, double degrees)
    {
        double z = StandardNormal.Quantile(Probability.FromUpper((1 - level) / 2));
        double square = Math.Pow(1 - (1 / (4 * degrees)), 2) - (z * z / (2 * degrees));
        if (degrees > MostExactDegrees && square > 0)
        {
            return z / Math.Sqrt(square);
        }

        return Roots.FindIncreasing(t => ((1 - level) / 2) - StudentT.CDF(0, 1, degrees, -t), z, 0.5, new(0, 1e6), 1e-10);
    }

    // For t ≥ 0: a Poisson mixture of incomplete beta ratios I(x; j + ½, ν/2) and I(x; j + 1, ν/2), each from the one before.
    private static double Series(double t, double degrees, double shift)
    {
        double x = t * t / ((t * t) + degrees), b = degrees / 2, mean = shift * shift / 2;
        double rest = Math.Pow(degrees / ((t * t) + degrees), b);
        double half = SpecialFunctions.BetaRegularized(0.5, b, x), whole = 1 - rest;
        double halfDrop = 2 * Math.Sqrt(x / Math.PI) * rest * Math.Exp(LogGamma.Of(b + 0.5) - LogGamma.Of(b)), wholeDrop = b * x * rest;
        double halfWeight = Math.Exp(-mean), wholeWeight = halfWeight * shift * Math.Sqrt(2 / Math.PI);
        double sum = 0, weightLeft = 1;
        for (int j = 0; j < 2000 && weightLeft * half > 1e-10; j++)
        {
            sum += (halfWeight * half) + (wholeWeight * whole);
            weightLeft -= halfWeight;
            half -= halfDrop;
            whole -= wholeDrop;
            halfDrop *= x * (b + j + 0.5) / (j + 1.5);
            wholeDrop *= x * (b + j + 1) / (j + 2);
            halfWeight *= mean / (j + 1);
            wholeWeight *= mean / (j + 1.5);
        }

        return StandardNormal.Tails(-shift).Lower + (sum / 2);
    }
}
