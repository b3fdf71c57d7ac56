using System.Buffers;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>The EDF statistics of a complete sample, by the usual sums over z(i) = F(x(i)).</summary>
internal static class CompleteEdf
{
    // The values are taken in blocks, so that a long series needs no more memory.
    private const int Block = 4096;

    public static double Statistic(
        EdfStatistic statistic, IDistribution distribution, ReadOnlySpan<double> sorted, out bool isContinued)
    {
        int n = sorted.Length;
        double[] buffer = ArrayPool<double>.Shared.Rent(2 * Math.Min(n, Block));
        ContinuedTails tails = default;
        (double sum, double squares, double largest) = (0, 0, 0);
        for (int first = 0; first < n; first += Block)
        {
            ReadOnlySpan<double> x = sorted.Slice(first, Math.Min(Block, n - first));
            Span<double> lower = buffer.AsSpan(0, x.Length), upper = buffer.AsSpan(x.Length, x.Length);
            distribution.Tails(x, lower, upper);
            if (statistic != EdfStatistic.AndersonDarling)
            {
                AddGaps(lower, first, n, ref sum, ref squares, ref largest);
                continue;
            }

            if (first == 0)
            {
                tails = new(distribution, n, (x[0], lower[0]), (sorted[^1], n > Block ? distribution.Survival(sorted[^1]) : upper[^1]));
            }

            sum += AndersonDarling(x, lower, upper, tails, first, n);
        }

        isContinued = tails.IsContinued;
        ArrayPool<double>.Shared.Return(buffer);
        return statistic switch
        {
            EdfStatistic.AndersonDarling => sum,
            EdfStatistic.KolmogorovSmirnov => largest + (0.5 / n),
            _ => squares + (1 / (12.0 * n)) - (statistic == EdfStatistic.Watson ? sum * sum / n : 0),
        };
    }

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
