using System.Buffers;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>The EDF statistics of a complete sample, by the usual sums over z(i) = F(x(i)).</summary>
internal static class CompleteEdf
{
    public static double Statistic(
        EdfStatistic statistic, IDistribution distribution, ReadOnlySpan<double> sorted, out bool isContinued)
    {
        int n = sorted.Length;
        double[] buffer = ArrayPool<double>.Shared.Rent(2 * n);
        Span<double> lower = buffer.AsSpan(0, n), upper = buffer.AsSpan(n, n);
        distribution.Tails(sorted, lower, upper);
        bool takesLogs = statistic == EdfStatistic.AndersonDarling;
        ContinuedTails tails = takesLogs ? new(distribution, n, (sorted[0], lower[0]), (sorted[^1], upper[^1])) : default;
        double value = takesLogs ? AndersonDarling(sorted, lower, upper, tails) : FromGaps(statistic, lower);
        isContinued = tails.IsContinued;
        ArrayPool<double>.Shared.Return(buffer);
        return value;
    }

    // A² = −n − Σ [(2i − 1) ln z(i) + (2n + 1 − 2i) ln(1 − z(i))] / n.
    private static double AndersonDarling(
        ReadOnlySpan<double> x, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, in ContinuedTails tails)
    {
        int n = x.Length, start = 0, end = n;
        double ends = 0;
        while (start < end && !tails.IsOrdinary(lower[start], upper[end - 1]))
        {
            int i = tails.IsOrdinary(lower[start], 1) ? --end : start++;
            (_, double logLower, double logUpper) = tails.At(x[i], new(lower[i], upper[i]));
            double weight = ((2.0 * i) + 1) / n;
            ends += (weight * logLower) + ((2 - weight) * logUpper) + 1;
        }

        Lanes sum = Lanes.Zero;
        for (int i = start; i < end; i += VectorMath.Width)
        {
            Lanes weight = (Lanes.Indices + Vector512.Create(i + 0.5)) * (2.0 / n);
            Lanes below = Vector512.Log(VectorMath.Load(lower[..end], i)), above = Vector512.Log(VectorMath.Load(upper[..end], i));
            sum += VectorMath.KeepFirst((weight * (below - above)) + above + above + Lanes.One, end - i);
        }

        return -ends - Vector512.Sum(sum);
    }

    // The other statistics are functions of the gaps z(i) − (2i − 1)/(2n).
    private static double FromGaps(EdfStatistic statistic, ReadOnlySpan<double> z)
    {
        int n = z.Length;
        Lanes sum = Lanes.Zero, squares = Lanes.Zero, largest = Lanes.Zero;
        for (int i = 0; i < n; i += VectorMath.Width)
        {
            Lanes gap = VectorMath.KeepFirst(VectorMath.Load(z, i) - ((Lanes.Indices + Vector512.Create(i + 0.5)) * (1.0 / n)), n - i);
            sum += gap;
            squares += gap * gap;
            largest = Vector512.Max(largest, Vector512.Abs(gap));
        }

        if (statistic == EdfStatistic.KolmogorovSmirnov)
        {
            double widest = 0;
            for (int lane = 0; lane < VectorMath.Width; lane++)
            {
                widest = Math.Max(widest, largest[lane]);
            }

            return widest + (0.5 / n);
        }

        double total = statistic == EdfStatistic.Watson ? Vector512.Sum(sum) : 0;
        return Vector512.Sum(squares) + (1 / (12.0 * n)) - (total * total / n);
    }
}
