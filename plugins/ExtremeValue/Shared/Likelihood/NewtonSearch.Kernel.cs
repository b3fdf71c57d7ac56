namespace Tailfit.Plugins.ExtremeValue;

internal static partial class NewtonSearch<TLaw>
{
    // The Newton step for y → (1 + stretch)·y + shift and for the curvature; NaN unless the likelihood is concave here.
    private static (double Stretch, double Shift, double Turn) Step(ReadOnlySpan<double> values, in Estimate at) => VectorMath.Lanes switch
    {
        8 => Step<Lanes8>(values, at),
        4 => Step<Lanes4>(values, at),
        _ => Step<Lanes2>(values, at),
    };

    private static (double Stretch, double Shift, double Turn) Step<T>(ReadOnlySpan<double> values, in Estimate at)
        where T : unmanaged, ILanes<T>
    {
        int n = values.Length;
        double c = at.Curvature, steepness = at.Steepness, perUnit = 1 / at.Unit;
        T origin = at.Origin, centre = at.Centre;

        // The gradient and the Hessian, where A is the stretch, B the shift and C the curvature.
        T byA = default, byB = default, byC = default;
        T aa = default, ab = default, bb = default, ac = default, bc = default, cc = default;
        for (int i = 0; i < n; i += T.Count)
        {
            (T u, T rate, T acceleration) =
                ThresholdProfile.Transform(c, (VectorMath.Load<T>(values, i) - origin) * perUnit);
            T y = steepness * (u - centre), kept = T.Indices < n - i;
            (_, T slope, T secondDerivative) = default(TLaw).Expand(y);
            (slope, secondDerivative) = (slope & kept, secondDerivative & kept);

            // ln du/dz has the derivatives −pull and pull² in the curvature.
            T pull = (u + (c * rate)) & kept, move = steepness * rate, secondY = secondDerivative * y;
            (byA, byB, byC) = (byA + (slope * y), byB + slope, byC + ((slope * move) - pull));
            (aa, ab, bb) = (aa + (secondY * y), ab + secondY, bb + secondDerivative);
            (ac, bc) = (ac + ((secondY + slope) * move), bc + (secondDerivative * move));
            cc += (secondDerivative * move * move) + (steepness * slope * acceleration) + (pull * pull);
        }

        // Eliminate the shift and then the stretch.
        double pivot = T.Sum(bb), sumAB = T.Sum(ab), sumBC = T.Sum(bc), slopeB = T.Sum(byB);
        double aByB = sumAB / pivot, cByB = sumBC / pivot;
        double secondA = T.Sum(aa) - n - (aByB * sumAB), cross = T.Sum(ac) - (aByB * sumBC);
        double slopeA = T.Sum(byA) + n - (aByB * slopeB), cByA = cross / secondA;
        double secondC = T.Sum(cc) - (cByB * sumBC) - (cByA * cross);
        double slopeC = T.Sum(byC) - (cByB * slopeB) - (cByA * slopeA);
        double turn = secondC < 0 ? -slopeC / secondC : double.NaN, stretch = (-slopeA / secondA) - (cByA * turn);
        return (stretch, (-slopeB / pivot) - (aByB * stretch) - (cByB * turn), turn);
    }
}
