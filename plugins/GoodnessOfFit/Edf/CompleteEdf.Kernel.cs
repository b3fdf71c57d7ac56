using System.Buffers;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Plugins.GoodnessOfFit;

internal static partial class CompleteEdf
{
    // One block's part of A² = −n − Σ [(2i − 1) ln z(i) + (2n + 1 − 2i) ln(1 − z(i))] / n.
    private static double AndersonDarling(
        ReadOnlySpan<double> x, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, in ContinuedTails tails, int first, int n)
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

        Lanes sum = Lanes.Zero;
        for (int i = start; i < end; i += VectorMath.Width)
        {
            Lanes weight = (Lanes.Indices + Vector512.Create(first + i + 0.5)) * (2.0 / n);
            Lanes below = Vector512.Log(VectorMath.Load(lower[..end], i)), above = Vector512.Log(VectorMath.Load(upper[..end], i));
            sum += VectorMath.KeepFirst((weight * (below - above)) + above + above + Lanes.One, end - i);
        }

        return -ends - Vector512.Sum(sum);
    }

    // The other statistics are functions of the gaps z(i) − (2i − 1)/(2n).
    private static void AddGaps(ReadOnlySpan<double> z, int first, int n, ref double sum, ref double squares, ref double largest)
    {
        Lanes gaps = Lanes.Zero, squared = Lanes.Zero, widest = Lanes.Zero;
        for (int i = 0; i < z.Length; i += VectorMath.Width)
        {
            Lanes expected = (Lanes.Indices + Vector512.Create(first + i + 0.5)) * (1.0 / n);
            Lanes gap = VectorMath.KeepFirst(VectorMath.Load(z, i) - expected, z.Length - i);
            gaps += gap;
            squared += gap * gap;
            widest = Vector512.Max(widest, Vector512.Abs(gap));
        }

        (sum, squares) = (sum + Vector512.Sum(gaps), squares + Vector512.Sum(squared));
        for (int lane = 0; lane < VectorMath.Width; lane++)
        {
            largest = Math.Max(largest, widest[lane]);
        }
    }
}
