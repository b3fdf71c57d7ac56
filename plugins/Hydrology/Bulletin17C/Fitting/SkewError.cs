namespace Tailfit.Plugins.Hydrology;

/// <summary>The mean square error of a station's skew, and the years of record that a regional skew is worth beside it.</summary>
/// <param name="pearson3">The Pearson III family.</param>
/// <param name="censoring">The record's perception ranges.</param>
/// <param name="hasTestedOutliers">Whether the multiple Grubbs-Beck test found low outliers.</param>
internal sealed class SkewError(IFamily pearson3, Censoring censoring, bool hasTestedOutliers)
{
    /// <summary>Nearer to zero than this station skew, PeakFQ's HWN weighting takes W = 1.</summary>
    public const double SmallestHwnSkew = 0.04;

    private const int LongestTabulated = 150;

    private readonly Censoring gauged = new(pearson3, [new(Interval.All, Math.Min(censoring.Years, LongestTabulated))]);

    /// <summary>Bulletin 17B's approximation for a complete record.</summary>
    public static double OfCompleteRecord(double years, double skew)
    {
        double size = Math.Abs(skew);
        double a = size <= 0.9 ? -0.33 + (0.08 * size) : -0.52 + (0.30 * size);
        double b = size <= 1.5 ? 0.94 - (0.26 * size) : 0.55;
        return Math.Pow(10, a - (b * Math.Log10(years / 10)));
    }

    /// <summary>The error of a complete record, scaled by what the censoring does to the skew's variance.</summary>
    public double MeanSquare(LogMoments at) => hasTestedOutliers
        ? OfCompleteRecord(censoring.Years, at.Skew)
        : OfCompleteRecord(gauged.Years, at.Skew) * SkewVariance(censoring, at) / SkewVariance(gauged, at);

    /// <summary>W, in: regional years = W · years · station error / regional error.</summary>
    public double WeightingFactor(SkewWeighting weighting, LogMoments station) => weighting switch
    {
        SkewWeighting.Hwn when Math.Abs(station.Skew) >= SmallestHwnSkew => censoring.HwnFactor(station),
        SkewWeighting.Erl => EffectiveYears(station.Skew) / censoring.Years,
        _ => 1,
    };

    private static double SkewVariance(Censoring record, LogMoments at)
    {
        const double Edge = Censoring.SmallestSkew;
        double At(double skew) => MomentSpread.Matching(record.RawMomentCovariance(at with { Skew = skew }), skew).SkewVariance;
        if (Math.Abs(at.Skew) > Edge)
        {
            return At(at.Skew);
        }

        // This runs away from the value at −Edge, not towards it. PeakFQ has that sign, and its answers are the official ones.
        double above = At(Edge);
        return above + ((At(-Edge) - above) * (at.Skew - Edge) / (2 * Edge));
    }

    // The record length at which the variance formula of the ERL weighting equals Bulletin 17B's error.
    private double EffectiveYears(double skew)
    {
        double square = skew * skew, target = OfCompleteRecord(censoring.Years, skew);
        double Variance(double n)
        {
            double normal = (6 / n) - (17.75 / (n * n)) + (50.06 / (n * n * n));
            double second = 1.5 + (3.93 / Math.Pow(n, 0.3)) - (30.97 / Math.Pow(n, 0.6)) + (37.1 / Math.Pow(n, 0.9));
            double fourth = (5.0 / 16) - (6.16 / Math.Pow(n, 0.56)) + (36.83 / Math.Pow(n, 1.12)) - (66.9 / Math.Pow(n, 1.68));
            return normal * (1 + (second * square) + (fourth * square * square));
        }

        double years = Roots.FindIncreasing(n => target - Variance(n), censoring.Years, 1, new(1, 1e9), 1e-10);
        return double.IsFinite(years) ? years : throw new InputException(
            $"The ERL weighting has no effective record length at a station skew of {Text.Number(skew)}. Use --weighting hwn or inv.");
    }
}
