using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Tailfit.Abstractions;

/// <summary>Sorts a long run by dealing it into buckets by value, until they are short enough for <see cref="RankKernel"/>.</summary>
internal static class BucketKernel
{
    private const int MostBuckets = 1024;
    private const int ValuesPerBucket = 26;
    private const int Block = 2048;

    // Values spread over hundreds of decades defeat even buckets; a comparison sort takes over at this depth.
    private const int DeepestSplit = 6;

    /// <exception cref="InputException">A value is not finite.</exception>
    public static void Sort(ReadOnlySpan<double> values, Span<double> sorted)
    {
        Span<int> ends = stackalloc int[Buckets(values.Length)];
        if (!TryDeal(values, sorted, ends))
        {
            values.CopyTo(sorted);
            sorted.Sort();
            return;
        }

        int largest = ends[0];
        for (int i = 1; i < ends.Length; i++)
        {
            largest = Math.Max(largest, ends[i] - ends[i - 1]);
        }

        double[] scratch = GC.AllocateUninitializedArray<double>(largest);
        for (int i = 0, start = 0; i < ends.Length; start = ends[i++])
        {
            SortInPlace(sorted[start..ends[i]], scratch, 1);
        }
    }

    private static void SortInPlace(Span<double> values, Span<double> scratch, int depth)
    {
        scratch = scratch[..values.Length];
        if (values.Length <= RankKernel.Longest)
        {
            values.CopyTo(scratch);
            RankKernel.Sort(scratch, values);
            return;
        }

        Span<int> ends = stackalloc int[Buckets(values.Length)];
        if (depth == DeepestSplit || !TryDeal(values, scratch, ends))
        {
            if (values.ContainsAnyExcept(values[0]))
            {
                values.Sort();
            }

            return;
        }

        for (int i = 0, start = 0; i < ends.Length; start = ends[i++])
        {
            Span<double> dealt = scratch[start..ends[i]], place = values[start..ends[i]];
            if (dealt.Length <= RankKernel.Longest)
            {
                RankKernel.Sort(dealt, place);
            }
            else
            {
                dealt.CopyTo(place);
                SortInPlace(place, dealt, depth + 1);
            }
        }
    }

    private static int Buckets(int count) => Math.Min(MostBuckets, count / ValuesPerBucket);

    // Deals the values into buckets of equal width, and notes where each ends. False if their range cannot be divided.
    [SkipLocalsInit]
    private static bool TryDeal(ReadOnlySpan<double> values, Span<double> dealt, Span<int> ends)
    {
        (double least, double most) = Range(values);
        double perUnit = (ends.Length - 0.5) / (most - least);
        if (!double.IsNormal(perUnit))
        {
            return false;
        }

        Span<int> space = stackalloc int[Block];
        for (int first = 0; first < values.Length; first += Block)
        {
            Count(BucketsOf(values.Slice(first, Math.Min(Block, values.Length - first)), least, perUnit, space), ends);
        }

        int total = 0;
        foreach (ref int slot in ends)
        {
            (slot, total) = (total, total + slot);
        }

        for (int first = 0; first < values.Length; first += Block)
        {
            ReadOnlySpan<double> block = values.Slice(first, Math.Min(Block, values.Length - first));
            Place(block, values.Length <= Block ? space : BucketsOf(block, least, perUnit, space), ends, dealt);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Span<int> BucketsOf(ReadOnlySpan<double> values, double least, double perUnit, Span<int> space)
    {
        ReadOnlySpan<Vector<double>> from = MemoryMarshal.Cast<double, Vector<double>>(values);
        Span<Vector<int>> to = MemoryMarshal.Cast<int, Vector<int>>(space[..values.Length]);
        Vector<double> origin = new(least), factor = new(perUnit);
        for (int i = 0; i < to.Length; i++)
        {
            to[i] = Vector.ConvertToInt32Native(Vector.Narrow((from[2 * i] - origin) * factor, (from[(2 * i) + 1] - origin) * factor));
        }

        for (int i = to.Length * Vector<int>.Count; i < values.Length; i++)
        {
            space[i] = (int)(float)((values[i] - least) * perUnit);
        }

        return space[..values.Length];
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Count(ReadOnlySpan<int> buckets, Span<int> counts)
    {
        foreach (int bucket in buckets)
        {
            counts[bucket]++;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Place(ReadOnlySpan<double> values, ReadOnlySpan<int> buckets, Span<int> next, Span<double> dealt)
    {
        buckets = buckets[..values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            ref double place = ref dealt[next[buckets[i]]++];
            place = values[i];
            Prefetch(ref place);
        }
    }

    // The processor does not foresee writes to hundreds of buckets. A hint reads nothing, so it may point past the end.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe void Prefetch(ref double place)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0((double*)Unsafe.AsPointer(ref place) + 16);
        }
    }

    private static (double Least, double Most) Range(ReadOnlySpan<double> values)
    {
        Vector<double> low = new Vector<double>(values[^Vector<double>.Count..]), high = low, check = low - low;
        foreach (Vector<double> block in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            low = Vector.MinNative(low, block);
            high = Vector.MaxNative(high, block);
            check |= block - block;
        }

        if (check != Vector<double>.Zero)
        {
            SortKernel.RequireFinite(values);
        }

        (double least, double most) = (low[0], high[0]);
        for (int lane = 1; lane < Vector<double>.Count; lane++)
        {
            (least, most) = (double.MinNative(least, low[lane]), double.MaxNative(most, high[lane]));
        }

        return (least, most);
    }
}
