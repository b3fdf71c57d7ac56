using System.Buffers;

namespace Tailfit.Plugins.GoodnessOfFit;

/// <summary>The EDF statistics of a complete sample, by the usual sums over z(i) = F(x(i)).</summary>
internal static partial class CompleteEdf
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
}
