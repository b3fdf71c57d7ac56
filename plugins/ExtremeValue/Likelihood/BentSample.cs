namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// A sample after the transform u = ln(1 + c·z)/c, and its log-likelihood if y = steepness·(u − centre) follows the law.
/// Not safe for use from several threads: it keeps the values for one curvature c.
/// </summary>
internal sealed class BentSample<TLaw>(Sample sample, double origin, double unit)
    where TLaw : struct, ILogConcaveLaw
{
    private const int MostSteps = 200;

    // The error after a step of this size is about its square.
    private const double Settled = 1e-7;

    private readonly double[] limits = Limits(sample, origin, unit);
    private readonly Lanes[] bent = new Lanes[2 * Blocks(sample.Values.Length)];
    private readonly double[] bentLimits = new double[4 * sample.Censored.Length];
    private (double Value, double Slope) jacobian;

    private static TLaw Law => default;

    /// <summary>u and du/dc at a point in the data's units.</summary>
    public (double Value, double Rate) Bend(double curvature, double x)
    {
        (Lanes value, Lanes rate, _) = ThresholdProfile.Transform(curvature, Vector512.Create((x - origin) / unit));
        return (value[0], rate[0]);
    }

    public void SetCurvature(double curvature)
    {
        ReadOnlySpan<double> values = sample.Values;
        Lanes sum = Lanes.Zero, rateSum = Lanes.Zero;
        for (int i = 0, slot = 0; i < values.Length; i += VectorMath.Width, slot += 2)
        {
            (Lanes u, Lanes rate, _) =
                ThresholdProfile.Transform(curvature, (VectorMath.Load(values, i) - Vector512.Create(origin)) / unit);
            (bent[slot], bent[slot + 1]) = (u, rate);
            sum += VectorMath.KeepFirst(u, values.Length - i);
            rateSum += VectorMath.KeepFirst(rate, values.Length - i);
        }

        // ln du/dz = −c·u.
        jacobian = (-curvature * Vector512.Sum(sum), -Vector512.Sum(sum + (curvature * rateSum)));
        for (int i = 0; i < limits.Length; i += VectorMath.Width)
        {
            // A limit on or beyond the end point is as good as infinite.
            Lanes z = VectorMath.Load(limits, i);
            Lanes isInside = Vector512.IsFinite(z) & Vector512.GreaterThan(curvature * z, Vector512.Create(1e-15 - 1));
            (Lanes u, Lanes rate, _) = ThresholdProfile.Transform(curvature, z & isInside);
            VectorMath.Store(
                Vector512.ConditionalSelect(isInside, u, z * double.PositiveInfinity), bentLimits.AsSpan(0, limits.Length), i);
            VectorMath.Store(rate, bentLimits.AsSpan(limits.Length), i);
        }
    }

    /// <summary>The log-likelihood of z, which exceeds that of x by ln(unit) for each exact value.</summary>
    public Expansion Expand(double steepness, double centre)
    {
        int n = sample.Values.Length;
        Lanes value = default, stretch = default, shift = default;
        Lanes curve = default, bendYY = default, bendY = default, bendSum = default;
        for (int slot = 0, left = n; left > 0; slot += 2, left -= VectorMath.Width)
        {
            Lanes y = steepness * (bent[slot] - Vector512.Create(centre)), kept = VectorMath.KeepFirst(Lanes.AllBitsSet, left);
            (Lanes log, Lanes slope, Lanes bend) = Law.Expand(y);
            (slope, bend) = (slope & kept, bend & kept);
            value += log & kept;
            (stretch, shift, curve) = (stretch + (slope * y), shift + slope, curve + (slope * bent[slot + 1]));
            (bendYY, bendY, bendSum) = (bendYY + (bend * y * y), bendY + (bend * y), bendSum + bend);
        }

        var total = new Expansion(
            Vector512.Sum(value) + (n * Math.Log(steepness)) + jacobian.Value,
            Vector512.Sum(stretch) + n,
            Vector512.Sum(shift),
            (steepness * Vector512.Sum(curve)) + jacobian.Slope,
            Vector512.Sum(bendYY) - n,
            Vector512.Sum(bendY),
            Vector512.Sum(bendSum));
        ReadOnlySpan<CensoredGroup> groups = sample.Censored;
        for (int i = 0; i < groups.Length; i++)
        {
            total = total.Plus(ExpandGroup(2 * i, steepness, centre), groups[i].Count);
        }

        return total;
    }

    /// <summary>Newton's method in the steepness, and in the centre if that is free. False if there is no maximum.</summary>
    public bool TryMaximize(ref double steepness, ref double centre, bool isCentreFree, out Expansion at)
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

    private static int Blocks(int count) => (count + VectorMath.Width - 1) / VectorMath.Width;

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
        double lower = steepness * (bentLimits[first] - centre), upper = steepness * (bentLimits[first + 1] - centre);
        double lowerRate = steepness * bentLimits[limits.Length + first];
        double upperRate = steepness * bentLimits[limits.Length + first + 1];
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
