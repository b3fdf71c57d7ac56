using System.Buffers;
using System.Runtime.CompilerServices;

namespace Tailfit.Abstractions;

/// <summary>
/// Sorts a long run by dealing it into buckets of equal width. A bucket fits in the cache, and its values lie about evenly,
/// as <see cref="CountingKernel"/> needs. Those at the ends hold the tails, and are dealt again.
/// </summary>
internal static class BucketKernel
{
    /// <summary>The values that are dealt at a time.</summary>
    public const int Block = 512;

    private const int FewestBuckets = 12, MostBuckets = 1024, ValuesPerBucket = 256;
    private const int MostProbes = 128;

    // Values spread over hundreds of decades defeat even buckets; a comparison sort takes over at this depth.
    private const int DeepestSplit = 6;

    /// <exception cref="InputException">A value is not finite.</exception>
    public static void Sort(ReadOnlySpan<double> values, Span<double> sorted)
    {
        using var counting = new CountingKernel(values.Length);
        Sort(values, sorted, counting, 0);
    }

    private static void Sort(ReadOnlySpan<double> values, Span<double> sorted, in CountingKernel counting, int depth)
    {
        Cells buckets = BucketsFor(values);
        if (depth == DeepestSplit || !buckets.AreDistinct)
        {
            SortKernel.RequireFinite(values);
            values.CopyTo(sorted);
            if (values.ContainsAnyExcept(values[0]))
            {
                sorted.Sort();
            }

            return;
        }

        Span<int> ends = stackalloc int[buckets.Count];
        Deal(values, buckets, sorted, ends);
        if (depth == 0 && !(SortKernel.AreFinite(sorted[..ends[0]]) && SortKernel.AreFinite(sorted[ends[^2]..])))
        {
            SortKernel.RequireFinite(values);
        }

        for (int i = 0, start = 0; i < ends.Length; start = ends[i++])
        {
            Span<double> bucket = sorted[start..ends[i]];
            if (bucket.Length > 1 && (i == 0 || i == ends.Length - 1 || !counting.TrySort(bucket, buckets, i)))
            {
                SortInPlace(bucket, counting, depth + 1);
            }
        }
    }

    private static void SortInPlace(Span<double> values, in CountingKernel counting, int depth)
    {
        double[] borrowed = ArrayPool<double>.Shared.Rent(values.Length);
        Span<double> copy = borrowed.AsSpan(0, values.Length);
        values.CopyTo(copy);
        if (values.Length <= RankKernel.Longest)
        {
            RankKernel.Sort(copy, values);
        }
        else
        {
            Sort(copy, values, counting, depth);
        }

        ArrayPool<double>.Shared.Return(borrowed);
    }

    // The range of a few values costs no pass over memory, and is not stretched by the far tails.
    private static Cells BucketsFor(ReadOnlySpan<double> values)
    {
        int count = Math.Clamp(values.Length / ValuesPerBucket, FewestBuckets, MostBuckets);
        (double least, double most) = (values[^1], values[^1]);
        for (int i = 0, step = (values.Length / Math.Min(2 * count, MostProbes)) | 1; (uint)i < (uint)values.Length; i += step)
        {
            (least, most) = (double.MinNative(least, values[i]), double.MaxNative(most, values[i]));
        }

        return new(least, most, count);
    }

    // Notes where each bucket ends.
    [SkipLocalsInit]
    private static void Deal(ReadOnlySpan<double> values, Cells buckets, Span<double> dealt, Span<int> ends)
    {
        Span<int> space = stackalloc int[2 * Block];
        for (ReadOnlySpan<double> rest = values, block; !rest.IsEmpty; rest = rest[block.Length..])
        {
            block = FirstBlock(rest);
            DealKernel.Count(block, buckets.Of(block, space), ends);
        }

        int total = 0;
        foreach (ref int slot in ends)
        {
            (slot, total) = (total, total + slot);
        }

        for (ReadOnlySpan<double> rest = values, block; !rest.IsEmpty; rest = rest[block.Length..])
        {
            block = FirstBlock(rest);
            DealKernel.Place(block, buckets.Of(block, space), ends, dealt);
        }
    }

    // The last block takes what is left over, and so is never short.
    private static ReadOnlySpan<double> FirstBlock(ReadOnlySpan<double> values) => values.Length < 2 * Block ? values : values[..Block];
}
