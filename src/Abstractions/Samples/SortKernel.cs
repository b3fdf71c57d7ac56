using System.Numerics;
using System.Runtime.InteropServices;

namespace Tailfit.Abstractions;

/// <summary>
/// Sorts finite values several times faster than a comparison sort, which would be most of an L-moment fit.
/// Without AVX-512, short runs are placed by counting, for each value, those below it, and long ones are first dealt into
/// buckets by value.
/// </summary>
internal static class SortKernel
{
    private const int MostBuckets = 1024;
    private const int ValuesPerBucket = 20;

    // Values spread over hundreds of decades defeat even buckets; a comparison sort takes over at this depth.
    private const int DeepestSplit = 6;

    public static void Sort(ReadOnlySpan<double> values, Span<double> sorted)
    {
        RequireFinite(values);
        if (WideSortKernel.IsSupported)
        {
            WideSortKernel.Sort(values, sorted);
        }
        else if (values.Length <= RankKernel.Longest)
        {
            RankKernel.Sort(values, sorted);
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
        ReadOnlySpan<Vector<double>> blocks = MemoryMarshal.Cast<double, Vector<double>>(values);
        Vector<double> sums = Vector<double>.Zero;
        foreach (Vector<double> block in blocks)
        {
            sums += block - block;
        }

        double sum = Vector.Sum(sums);
        foreach (double value in values[(blocks.Length * Vector<double>.Count)..])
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
            if (bucket.Length <= RankKernel.Longest)
            {
                RankKernel.Sort(scratch.AsSpan(0, bucket.Length), bucket);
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
        Vector<double> low = new Vector<double>(values[^Vector<double>.Count..]), high = low;
        foreach (Vector<double> block in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            low = Vector.MinNative(low, block);
            high = Vector.MaxNative(high, block);
        }

        (double least, double most) = (low[0], high[0]);
        for (int lane = 1; lane < Vector<double>.Count; lane++)
        {
            (least, most) = (double.MinNative(least, low[lane]), double.MaxNative(most, high[lane]));
        }

        return (least, most);
    }
}
