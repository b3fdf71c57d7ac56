using System.Buffers;

namespace Tailfit.Plugins.GoodnessOfFit;

internal static partial class CompleteEdf
{
    // One block's part of A² = −n − Σ [(2i − 1) ln z(i) + (2n + 1 − 2i) ln(1 − z(i))] / n.
    private static double AndersonDarling(
        ReadOnlySpan<double> x, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, in ContinuedTails tails, int first, int n) => VectorMath.Lanes switch
        {
            8 => AndersonDarling<Lanes8>(x, lower, upper, tails, first, n),
            4 => AndersonDarling<Lanes4>(x, lower, upper, tails, first, n),
            _ => AndersonDarling<Lanes2>(x, lower, upper, tails, first, n),
        };

    private static double AndersonDarling<T>(
        ReadOnlySpan<double> x, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, in ContinuedTails tails, int first, int n)
        where T : unmanaged, ILanes<T>
    {
        int start = 0, end = x.Length;
        double ends = 0;
        while (start < end && !tails.IsOrdinary(lower[start], upper[end - 1]))
        {
            int i = tails.IsOrdinary(lower[start], 1) ? --end : start++;
            (_, double logLower, double logUpper) = tails.At(x[i], new(lower[i], upper[i]));
            double weight = ((2.0 * (first + i)) + 1) / n;
            ends += (weight * logLower) + ((2 - weight) * logUpper) + 1;
        }

        T sum = 0;
        for (int i = start; i < end; i += T.Count)
        {
            T weight = (T.Indices + (first + i + 0.5)) * (2.0 / n);
            T below = VectorMath.Log(VectorMath.Load<T>(lower[..end], i)), above = VectorMath.Log(VectorMath.Load<T>(upper[..end], i));
            sum += VectorMath.KeepFirst((weight * (below - above)) + above + above + 1, end - i);
        }

        return -ends - T.Sum(sum);
    }

    // The other statistics are functions of the gaps z(i) − (2i − 1)/(2n).
    private static void AddGaps(ReadOnlySpan<double> z, int first, int n, ref double sum, ref double squares, ref double largest)
    {
        switch (VectorMath.Lanes)
        {
            case 8: AddGaps<Lanes8>(z, first, n, ref sum, ref squares, ref largest); break;
            case 4: AddGaps<Lanes4>(z, first, n, ref sum, ref squares, ref largest); break;
            default: AddGaps<Lanes2>(z, first, n, ref sum, ref squares, ref largest); break;
        }
    }

    private static void AddGaps<T>(ReadOnlySpan<double> z, int first, int n, ref double sum, ref double squares, ref double largest)
        where T : unmanaged, ILanes<T>
    {
        T gaps = 0, squared = 0, widest = 0;
        for (int i = 0; i < z.Length; i += T.Count)
        {
            T expected = (T.Indices + (first + i + 0.5)) * (1.0 / n);
            T gap = VectorMath.KeepFirst(VectorMath.Load<T>(z, i) - expected, z.Length - i);
            gaps += gap;
            squared += gap * gap;
            widest = T.Max(widest, T.Abs(gap));
        }

        (sum, squares) = (sum + T.Sum(gaps), squares + T.Sum(squared));
        for (int lane = 0; lane < T.Count; lane++)
        {
            largest = Math.Max(largest, widest[lane]);
        }
    }
}
