namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// The quick route to the maximum for complete data and three free parameters: Newton's method from the L-moment fit, with
/// the gradient and Hessian from one vector pass. It gives up on anything unusual, which the profile search then settles.
/// </summary>
internal static partial class NewtonSearch<TLaw>
    where TLaw : struct, ILogConcaveLaw
{
    // Likelihoods with a second maximum come from small samples, or from ones that the family fits badly. These limits keep them out.
    private const int FewestValues = 25;
    private const double LargestShape = 0.6, LargestDisagreement = 0.2, LargestT4Gap = 0.15;

    private const int MostPasses = 12;
    private const double Settled = 1e-7;

    public static Estimate? Run(ReadOnlySpan<double> values, ShapeRelations relations)
    {
        if (values.Length < FewestValues)
        {
            return null;
        }

        Span<double> lmoments = stackalloc double[4];
        SampleStatistics.LMoments(values, lmoments);
        double k = Math.Abs(lmoments[2]) < 0.7 ? relations.FromSkewness(lmoments[2]) : double.NaN;
        StandardLMoments standard = default(TLaw).LMoments(k);
        if (!(Math.Abs(k) < LargestShape && Math.Abs(standard.T4 - lmoments[3]) < LargestT4Gap))
        {
            return null;
        }

        // The L-moment fit may leave out an extreme value; the start must not.
        double scale = lmoments[1] / standard.L2, origin = lmoments[0] - (scale * standard.L1), unit = values[^1] - values[0];
        double least = (values[0] - origin) / unit, most = (values[^1] - origin) / unit;
        if (!(least < 0 && most > 0))
        {
            return null;
        }

        var start = new Estimate(origin, unit, Math.Clamp(-k * unit / scale, -0.9 / most, -0.8 / least), unit / scale, 0);
        return Ascend(values, start, new(-1 / most, -1 / least)) is { } top
            && Math.Abs(top.K) < LargestShape && Math.Abs(top.K - k) < LargestDisagreement ? top : null;
    }

    /// <summary>
    /// Whether the outer quarter, eighth or sixteenth of the values, at either end, covers far less than its share of the fit's
    /// probability. An end point next to such a cluster can make a second maximum, of which the L-moments give no sign.
    /// </summary>
    public static bool IsCrowded(IDistribution fit, ReadOnlySpan<double> values)
    {
        int n = values.Length, quarter = n / 4, eighth = n / 8, sixteenth = Math.Max(2, n / 16);
        Span<double> p = [values[0], values[sixteenth], values[eighth], values[quarter], values[^(quarter + 1)], values[^(eighth + 1)], values[^(sixteenth + 1)], values[^1]];
        fit.Cdf(p, p);
        return n * Math.Min(p[3] - p[0], p[7] - p[4]) < 0.45 * quarter
            || n * Math.Min(p[2] - p[0], p[7] - p[5]) < 0.2 * eighth
            || n * Math.Min(p[1] - p[0], p[7] - p[6]) < 0.02 * sixteenth;
    }

    private static Estimate? Ascend(ReadOnlySpan<double> values, Estimate at, Interval curvatures)
    {
        for (int pass = 0; pass < MostPasses; pass++)
        {
            (double stretch, double shift, double turn) = Step(values, at);
            double size = Math.Abs(stretch) + Math.Abs(shift) + Math.Abs(turn / at.Steepness);
            if (!(size < 20))
            {
                return null;
            }

            double room = Math.Abs((turn > 0 ? curvatures.Upper : curvatures.Lower) - at.Curvature);
            double share = Math.Min(Math.Min(1, 0.5 / size), 0.7 * room / Math.Abs(turn));
            double steepness = at.Steepness * (1 + (share * stretch));
            at = new(at.Origin, at.Unit, at.Curvature + (share * turn), steepness, at.Centre - (share * shift / steepness));
            if (size < Settled && Math.Abs(turn) < 10 * Settled * room)
            {
                return at;
            }
        }

        return null;
    }
}
