using System.Runtime.CompilerServices;

namespace Tailfit.Plugins.ExtremeValue;

internal static partial class NewtonSearch<TLaw>
{
    private const int Block = 64;

    // The Newton step for y → (1 + stretch)·y + shift and for the curvature; NaN unless the likelihood is concave here.
    private static (double Stretch, double Shift, double Turn) Step(ReadOnlySpan<double> values, in Estimate at) => VectorMath.Lanes switch
    {
        8 => Step<Lanes8>(values, at),
        4 => Step<Lanes4>(values, at),
        _ => Step<Lanes2>(values, at),
    };

    [SkipLocalsInit]
    private static (double Stretch, double Shift, double Turn) Step<T>(ReadOnlySpan<double> values, in Estimate at)
        where T : unmanaged, ILanes<T>
    {
        int n = values.Length;

        // The gradient and the Hessian, where A is the stretch, B the shift and C the curvature.
        T byA = default, byB = default, byC = default;
        T aa = default, ab = default, bb = default, ac = default, bc = default, cc = default;
        Span<Terms<T>> space = stackalloc Terms<T>[Block / T.Count];
        for (int first = 0; first < n; first += Block)
        {
            foreach (ref Terms<T> terms in Expand(values.Slice(first, Math.Min(Block, n - first)), at, space))
            {
                T y = terms.Y, slope = terms.Slope, secondDerivative = terms.Second, move = terms.Move, pull = terms.Pull, secondY = secondDerivative * y;
                (byA, byB, byC) = (T.MultiplyAdd(slope, y, byA), byB + slope, byC + ((slope * move) - pull));
                (aa, ab, bb) = (T.MultiplyAdd(secondY, y, aa), ab + secondY, bb + secondDerivative);
                (ac, bc) = (T.MultiplyAdd(secondY + slope, move, ac), T.MultiplyAdd(secondDerivative, move, bc));
                cc += T.MultiplyAdd(secondDerivative * move, move, T.MultiplyAdd(slope, terms.Acceleration, pull * pull));
            }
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

    // The logarithms and the exponentials have a loop each, so that the processor can overlap them.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Span<Terms<T>> Expand<T>(ReadOnlySpan<double> values, in Estimate at, Span<Terms<T>> space)
        where T : unmanaged, ILanes<T>
    {
        double c = at.Curvature;
        T origin = at.Origin, perUnit = 1 / at.Unit, centre = at.Centre, steepness = at.Steepness;
        Span<Terms<T>> block = space[..((values.Length + T.Count - 1) / T.Count)];
        for (int j = 0; j < block.Length; j++)
        {
            (T u, T rate, T acceleration) = ThresholdProfile.Transform(c, (VectorMath.Load<T>(values, j * T.Count) - origin) * perUnit);
            ref Terms<T> terms = ref block[j];
            (terms.Y, terms.Move, terms.Acceleration, terms.Pull) = (steepness * (u - centre), steepness * rate, steepness * acceleration, u + (c * rate));
        }

        foreach (ref Terms<T> terms in block)
        {
            (_, terms.Slope, terms.Second) = default(TLaw).Expand(terms.Y);
        }

        ref Terms<T> last = ref block[^1];
        T kept = T.Indices < values.Length - ((block.Length - 1) * T.Count);
        (last.Slope, last.Second, last.Pull) = (last.Slope & kept, last.Second & kept, last.Pull & kept);
        return block;
    }

    // y with its two derivatives in the curvature, and the log density's two in y. ln du/dz has the derivatives −pull and pull².
    private struct Terms<T>
    {
        public T Y, Move, Acceleration, Slope, Second, Pull;
    }
}
