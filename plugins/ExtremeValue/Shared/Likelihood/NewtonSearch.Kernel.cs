namespace Tailfit.Plugins.ExtremeValue;

internal static partial class NewtonSearch<TLaw>
{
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
            (_, Lanes slope, Lanes secondDerivative) = default(TLaw).Expand(y);
            (slope, secondDerivative) = (slope & kept, secondDerivative & kept);

            // ln du/dz has the derivatives −pull and pull² in the curvature.
            Lanes pull = (u + (c * rate)) & kept, move = steepness * rate, secondY = secondDerivative * y;
            (byA, byB, byC) = (byA + (slope * y), byB + slope, byC + ((slope * move) - pull));
            (aa, ab, bb) = (aa + (secondY * y), ab + secondY, bb + secondDerivative);
            (ac, bc) = (ac + ((secondY + slope) * move), bc + (secondDerivative * move));
            cc += (secondDerivative * move * move) + (steepness * slope * acceleration) + (pull * pull);
        }

        // Eliminate the shift and then the stretch.
        double pivot = Vector512.Sum(bb), sumAB = Vector512.Sum(ab), sumBC = Vector512.Sum(bc), slopeB = Vector512.Sum(byB);
        double aByB = sumAB / pivot, cByB = sumBC / pivot;
        double secondA = Vector512.Sum(aa) - n - (aByB * sumAB), cross = Vector512.Sum(ac) - (aByB * sumBC);
        double slopeA = Vector512.Sum(byA) + n - (aByB * slopeB), cByA = cross / secondA;
        double secondC = Vector512.Sum(cc) - (cByB * sumBC) - (cByA * cross);
        double slopeC = Vector512.Sum(byC) - (cByB * slopeB) - (cByA * slopeA);
        double turn = secondC < 0 ? -slopeC / secondC : double.NaN, stretch = (-slopeA / secondA) - (cByA * turn);
        return (stretch, (-slopeB / pivot) - (aByB * stretch) - (cByB * turn), turn);
    }
}
