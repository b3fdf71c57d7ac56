namespace Tailfit.Plugins.ExtremeValue;

/// <summary>
/// The quick route to the maximum for complete data and three free parameters: Newton's method from the L-moment fit, with
/// the gradient and Hessian from one vector pass. It gives up on anything unusual, which the profile search then settles.
/// </summary>
internal static class NewtonSearch<TLaw>
    where TLaw : struct, ILogConcaveLaw
{
    // Likelihoods with a second maximum come from small samples, or from ones that the family fits badly. These limits keep them out.
    private const int FewestValues = 25;
    private const double LargestShape = 0.6, LargestDisagreement = 0.2, LargestT4Gap = 0.1;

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
        return Climb(values, start, new(-1 / most, -1 / least)) is { } top
            && Math.Abs(top.K) < LargestShape && Math.Abs(top.K - k) < LargestDisagreement ? top : null;
    }

    private static Estimate? Climb(ReadOnlySpan<double> values, Estimate at, Interval curvatures)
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

    // The Newton step for y → (1 + stretch)·y + shift and for the curvature; NaN unless the likelihood is concave here.
    private static (double Stretch, double Shift, double Turn) Step(ReadOnlySpan<double> values, in Estimate at)
    {
        int n = values.Length;
        double c = at.Curvature, steepness = at.Steepness, perUnit = 1 / at.Unit;
        Lanes origin = Vector512.Create(at.Origin), centre = Vector512.Create(at.Centre);

        // The gradient and the Hessian, where A is the stretch, B the shift and C the curvature.
        Lanes byA = default, byB = default, byC = default;
        Lanes aa = default, ab = default, bb = default, ac = default, bc = default, cc = default;
        for (int i = 0; i < n; i += VectorMath.Width)
        {
            (Lanes u, Lanes rate, Lanes acceleration) =
                ThresholdProfile.Transform(c, (VectorMath.Load(values, i) - origin) * perUnit);
            Lanes y = steepness * (u - centre), kept = VectorMath.KeepFirst(Lanes.AllBitsSet, n - i);
            (_, Lanes slope, Lanes bend) = default(TLaw).Expand(y);
            (slope, bend) = (slope & kept, bend & kept);

            // ln du/dz has the derivatives −pull and pull² in the curvature.
            Lanes pull = (u + (c * rate)) & kept, move = steepness * rate, bendY = bend * y;
            (byA, byB, byC) = (byA + (slope * y), byB + slope, byC + ((slope * move) - pull));
            (aa, ab, bb) = (aa + (bendY * y), ab + bendY, bb + bend);
            (ac, bc) = (ac + ((bendY + slope) * move), bc + (bend * move));
            cc += (bend * move * move) + (steepness * slope * acceleration) + (pull * pull);
        }

        // Eliminate the shift and then the stretch.
        double pivot = Vector512.Sum(bb), sumAB = Vector512.Sum(ab), sumBC = Vector512.Sum(bc), slopeB = Vector512.Sum(byB);
        double aByB = sumAB / pivot, cByB = sumBC / pivot;
        double bendA = Vector512.Sum(aa) - n - (aByB * sumAB), cross = Vector512.Sum(ac) - (aByB * sumBC);
        double slopeA = Vector512.Sum(byA) + n - (aByB * slopeB), cByA = cross / bendA;
        double bendC = Vector512.Sum(cc) - (cByB * sumBC) - (cByA * cross);
        double slopeC = Vector512.Sum(byC) - (cByB * slopeB) - (cByA * slopeA);
        double turn = bendC < 0 ? -slopeC / bendC : double.NaN, stretch = (-slopeA / bendA) - (cByA * turn);
        return (stretch, (-slopeB / pivot) - (aByB * stretch) - (cByB * turn), turn);
    }
}
