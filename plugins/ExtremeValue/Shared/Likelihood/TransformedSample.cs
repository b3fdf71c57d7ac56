namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// A sample after the transform u = ln(1 + c·z)/c, and its log-likelihood if y = steepness·(u − centre) follows the law.
/// Not safe for use from several threads: it keeps the values for one curvature c.
/// </summary>
internal sealed partial class TransformedSample<TLaw>(Sample sample, double origin, double unit)
    where TLaw : struct, ILogConcaveLaw
{
    private const int MostSteps = 200;

    // The error after a step of this size is about its square.
    private const double Settled = 1e-7;

    // A step up to this size is taken on trust in a scan, if it leaves no more doubt than this share of the slope.
    private const double LongestTrusted = 0.03, SlopeDoubt = 1e-3;

    private readonly double[] limits = Limits(sample, origin, unit);
    private readonly double[] transformed = new double[Padded(sample)], rates = new double[Padded(sample)];
    private readonly double[] transformedLimits = new double[4 * sample.Censored.Length];
    private (double Value, double Slope) jacobian;

    private static TLaw Law => default;

    /// <summary>Newton's method in the steepness, and in the centre if that is free. False if there is no maximum.</summary>
    /// <remarks>A scan over curvatures needs only the first digits of the slope, and so gets full precision only where that vanishes.</remarks>
    public bool TryMaximize(ref double steepness, ref double centre, bool isCentreFree, bool isScan, out Expansion at)
    {
        at = Expand(steepness, centre);
        for (int iteration = 0; iteration < MostSteps && double.IsFinite(at.Value); iteration++)
        {
            double product = at.StretchStretch * at.ShiftShift, determinant = product - (at.StretchShift * at.StretchShift);
            (double stretch, double shift) = isCentreFree
                ? (((at.StretchShift * at.ByShift) - (at.ShiftShift * at.ByStretch)) / determinant,
                    ((at.StretchShift * at.ByStretch) - (at.StretchStretch * at.ByShift)) / determinant)
                : (-at.ByStretch / at.StretchStretch, 0);
            double size = Math.Abs(stretch) + Math.Abs(shift), gain = (stretch * at.ByStretch) + (shift * at.ByShift);
            if (!double.IsFinite(size) || (isCentreFree && !(determinant > 1e-13 * product)))
            {
                return false;
            }

            if (isCentreFree && (size < Settled || (isScan && IsSlopeSettled(at, stretch, shift))))
            {
                steepness *= 1 + stretch;
                centre -= shift / steepness;
                at = at.After(stretch, shift);
                return true;
            }

            // A gain that is lost in the rounding of the value cannot be checked, and need not be.
            double least = gain < 1e-9 * (1 + Math.Abs(at.Value)) ? double.NegativeInfinity : at.Value, nextSteepness, nextCentre;
            double share = Math.Min(Math.Min(1, 30 / size), stretch < -0.75 ? -0.75 / stretch : 1);
            do
            {
                nextSteepness = steepness * (1 + (share * stretch));
                nextCentre = centre - (share * shift / nextSteepness);
                at = Expand(nextSteepness, nextCentre);
                share /= 3;
            }
            while (!(at.Value >= least) && share * size > 1e-12);

            (steepness, centre) = (nextSteepness, nextCentre);
            if (size < Settled)
            {
                return double.IsFinite(at.Value);
            }
        }

        return false;
    }

    // The next term of the slope is about the last times the move of y, and y reaches some 10.
    private static bool IsSlopeSettled(in Expansion at, double stretch, double shift)
    {
        double size = Math.Abs(stretch) + Math.Abs(shift), change = size * (Math.Abs(at.StretchCurvature) + Math.Abs(at.ShiftCurvature));
        return size < LongestTrusted && 10 * size * change < SlopeDoubt * Math.Abs(at.After(stretch, shift).ByCurvature);
    }

    // Whole registers.
    private static int Padded(Sample sample) => (sample.Values.Length + VectorMath.Lanes - 1) & -VectorMath.Lanes;

    private static double[] Limits(Sample sample, double origin, double unit)
    {
        double[] limits = new double[2 * sample.Censored.Length];
        for (int i = 0; i < sample.Censored.Length; i++)
        {
            (limits[2 * i], limits[(2 * i) + 1]) =
                ((sample.Censored[i].Lower - origin) / unit, (sample.Censored[i].Upper - origin) / unit);
        }

        return limits;
    }

    private Expansion ExpandGroup(int first, double steepness, double centre)
    {
        double lower = steepness * (transformedLimits[first] - centre), upper = steepness * (transformedLimits[first + 1] - centre);
        double lowerRate = steepness * transformedLimits[limits.Length + first];
        double upperRate = steepness * transformedLimits[limits.Length + first + 1];
        static Expansion Below(double y, double rate) => Expansion.Of(Law.ExpandLogCdf(y), y, rate);
        static Expansion Above(double y, double rate) => Expansion.Of(Law.ExpandLogSurvival(y), y, rate);

        // Subtract in the nearer tail, where the two probabilities still differ.
        return (lower <= Law.LowerEnd, double.IsPositiveInfinity(upper)) switch
        {
            (true, true) => default,
            (true, false) => Below(upper, upperRate),
            (false, true) => Above(lower, lowerRate),
            _ => lower < 0
                ? Expansion.LogDifference(Below(upper, upperRate), Below(lower, lowerRate))
                : Expansion.LogDifference(Above(lower, lowerRate), Above(upper, upperRate)),
        };
    }
}
