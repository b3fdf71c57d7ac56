using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Tailfit.Abstractions;

/// <summary>
/// Sorts finite values several times faster than a comparison sort, which would be most of an L-moment fit.
/// Without AVX-512, short runs are placed by counting, for each value, those below it, and long ones are first dealt into
/// buckets by value.
/// </summary>
internal static class SortKernel
{
    private const int Width = 4;
    private const int RankLimit = 128;
    private const int MostBuckets = 1024;
    private const int ValuesPerBucket = 16;

    // Values spread over hundreds of decades defeat even buckets; a comparison sort takes over at this depth.
    private const int DeepestSplit = 6;

    public static void Sort(ReadOnlySpan<double> values, Span<double> sorted)
    {
        RequireFinite(values);
        if (WideSortKernel.IsSupported)
        {
            WideSortKernel.Sort(values, sorted);
        }
        else if (values.Length <= RankLimit)
        {
            SortShort(values, sorted);
        }
        else
        {
            double[] scratch = [];
            SortLong(values, sorted, ref scratch, 0);
        }
    }

    public static void RequireFinite(ReadOnlySpan<double> values)
    {
        // x − x is 0 for a finite x, and NaN otherwise.
        ReadOnlySpan<Vector256<double>> blocks = MemoryMarshal.Cast<double, Vector256<double>>(values);
        Vector256<double> sums = Vector256<double>.Zero;
        foreach (Vector256<double> block in blocks)
        {
            sums += block - block;
        }

        double sum = Vector256.Sum(sums);
        foreach (double value in values[(blocks.Length * Vector256<double>.Count)..])
        {
            sum += value - value;
        }

        if (sum != 0)
        {
            int index = Array.FindIndex(values.ToArray(), value => !double.IsFinite(value));
            throw new InputException($"Value {index + 1} is {Text.Number(values[index])}. A sample holds finite numbers only.");
        }
    }

    private static void SortLong(ReadOnlySpan<double> values, Span<double> sorted, ref double[] scratch, int depth)
    {
        (double least, double most) = Range(values);
        int buckets = Math.Min(MostBuckets, values.Length / ValuesPerBucket);
        double perUnit = (buckets - 0.5) / (most - least);
        if (depth == DeepestSplit || !double.IsNormal(perUnit))
        {
            values.CopyTo(sorted);
            if (least < most)
            {
                sorted.Sort();
            }

            return;
        }

        Span<int> ends = stackalloc int[buckets];
        Deal(values, sorted, ends, least, perUnit);
        int start = 0;
        foreach (int end in ends)
        {
            Span<double> bucket = sorted[start..end];
            start = end;
            if (bucket.Length < 2)
            {
                continue;
            }

            // The values have been dealt, so the scratch space that held them is free again.
            if (scratch.Length < bucket.Length)
            {
                scratch = GC.AllocateUninitializedArray<double>(Math.Min(sorted.Length, bucket.Length + (bucket.Length / 2)));
            }

            bucket.CopyTo(scratch);
            if (bucket.Length <= RankLimit)
            {
                SortShort(scratch.AsSpan(0, bucket.Length), bucket);
            }
            else
            {
                SortLong(scratch.AsSpan(0, bucket.Length), bucket, ref scratch, depth + 1);
            }
        }
    }

    private static void Deal(ReadOnlySpan<double> values, Span<double> dealt, Span<int> next, double least, double perUnit)
    {
        foreach (double value in values)
        {
            next[double.ConvertToIntegerNative<int>((value - least) * perUnit)]++;
        }

        int total = 0;
        foreach (ref int slot in next)
        {
            (slot, total) = (total, total + slot);
        }

        foreach (double value in values)
        {
            dealt[next[double.ConvertToIntegerNative<int>((value - least) * perUnit)]++] = value;
        }
    }

    private static (double Least, double Most) Range(ReadOnlySpan<double> values)
    {
        Vector256<double> low = Vector256.Create(values[^Vector256<double>.Count..]), high = low;
        foreach (Vector256<double> block in MemoryMarshal.Cast<double, Vector256<double>>(values))
        {
            low = Vector256.MinNative(low, block);
            high = Vector256.MaxNative(high, block);
        }

        return (Math.Min(Math.Min(low[0], low[1]), Math.Min(low[2], low[3])),
            Math.Max(Math.Max(high[0], high[1]), Math.Max(high[2], high[3])));
    }

    private static void SortShort(ReadOnlySpan<double> values, Span<double> sorted)
    {
        if (!Vector256.IsHardwareAccelerated || values.Length < 2 * Width)
        {
            values.CopyTo(sorted);
            sorted.Sort();
            return;
        }

        // Equal values share a rank and leave gaps behind it, which the last loop fills.
        sorted.Fill(double.NaN);
        for (int start = 0; start < values.Length; start += 4 * Width)
        {
            PlaceByRank(values, start, sorted);
        }

        for (int i = 1; i < sorted.Length; i++)
        {
            if (double.IsNaN(sorted[i]))
            {
                sorted[i] = sorted[i - 1];
            }
        }
    }

    // Four vectors at a time. Those that would pass the end move back, and place some values twice.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void PlaceByRank(ReadOnlySpan<double> values, int start, Span<double> sorted)
    {
        int last = values.Length - Width;
        int first = Math.Min(start, last), second = Math.Min(start + Width, last);
        int third = Math.Min(start + (2 * Width), last), fourth = Math.Min(start + (3 * Width), last);
        Vector256<double> a = Vector256.Create(values[first..]), b = Vector256.Create(values[second..]);
        Vector256<double> c = Vector256.Create(values[third..]), d = Vector256.Create(values[fourth..]);
        Vector256<long> belowA = default, belowB = default, belowC = default, belowD = default;
        foreach (double value in values)
        {
            Vector256<double> other = Vector256.Create(value);
            belowA -= Vector256.LessThan(other, a).AsInt64();
            belowB -= Vector256.LessThan(other, b).AsInt64();
            belowC -= Vector256.LessThan(other, c).AsInt64();
            belowD -= Vector256.LessThan(other, d).AsInt64();
        }

        for (int lane = 0; lane < Width; lane++)
        {
            sorted[(int)belowA[lane]] = values[first + lane];
            sorted[(int)belowB[lane]] = values[second + lane];
            sorted[(int)belowC[lane]] = values[third + lane];
            sorted[(int)belowD[lane]] = values[fourth + lane];
        }
    }
}
