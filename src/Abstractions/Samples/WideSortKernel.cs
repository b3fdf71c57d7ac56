using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Indices = System.Runtime.Intrinsics.Vector512<long>;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Tailfit.Abstractions;

/// <summary>
/// Sorts finite values with AVX-512: a quicksort that partitions eight values at a time, down to runs of 64, which a
/// bitonic network (Batcher 1968, "Sorting networks and their applications") sorts within registers.
/// </summary>
internal static class WideSortKernel
{
    private const int Width = 8, Run = Width * Width, Block = 4 * Width;

    public static bool IsSupported => Avx512F.IsSupported && Vector512.IsHardwareAccelerated;

    public static void Sort(ReadOnlySpan<double> values, Span<double> sorted)
    {
        if (values.Length is >= Width and <= Run)
        {
            SortRun(values, sorted);
            return;
        }

        values.CopyTo(sorted);
        Quicksort(sorted, 3 * BitOperations.Log2((uint)values.Length));
    }

    // Pivots that keep failing use up the depth, and a comparison sort takes over.
    private static void Quicksort(Span<double> values, int depth)
    {
        for (; values.Length > Run && depth > 0; depth--)
        {
            double pivot = Pivot(values);
            int below = Partition(values, pivot);
            if (below == 0)
            {
                // The pivot is the least value, and all its copies can be set aside.
                below = Partition(values, Math.BitIncrement(pivot));
            }
            else
            {
                Quicksort(values[..below], depth - 1);
            }

            values = values[below..];
        }

        if (values.Length is >= Width and <= Run)
        {
            SortRun(values, values);
        }
        else
        {
            values.Sort();
        }
    }

    private static double Pivot(ReadOnlySpan<double> values)
    {
        static double Median(double a, double b, double c) =>
            double.MaxNative(double.MinNative(a, b), double.MinNative(double.MaxNative(a, b), c));
        int step = (values.Length - 1) / 8;
        return Median(
            Median(values[0], values[3 * step], values[6 * step]),
            Median(values[step], values[4 * step], values[7 * step]),
            Median(values[2 * step], values[5 * step], values[8 * step]));
    }

    // Moves the values below the pivot to the front, and counts them. Both ends are first set aside, and each block is then
    // read from the side with less room, so that whole vectors can always be written on both sides.
    private static int Partition(Span<double> values, double pivot)
    {
        int readLeft = Block + (values.Length % Block), readRight = values.Length - Block, left = 0, right = values.Length;
        Span<double> ends = stackalloc double[3 * Block];
        ends = ends[..(readLeft + Block)];
        values[..readLeft].CopyTo(ends);
        values[readRight..].CopyTo(ends[readLeft..]);
        Lanes pivots = Vector512.Create(pivot);
        while (readLeft < readRight)
        {
            int fromLeft = readLeft - left <= right - readRight ? 1 : 0;
            readRight -= Block - (fromLeft * Block);
            ReadOnlySpan<double> block = values.Slice(readRight + (fromLeft * (readLeft - readRight)), Block);
            readLeft += fromLeft * Block;
            Lanes a = Vector512.Create(block), b = Vector512.Create(block[Width..]);
            Lanes c = Vector512.Create(block[(2 * Width)..]), d = Vector512.Create(block[(3 * Width)..]);
            Place(a, pivots, values, ref left, ref right);
            Place(b, pivots, values, ref left, ref right);
            Place(c, pivots, values, ref left, ref right);
            Place(d, pivots, values, ref left, ref right);
        }

        // The odd values go first, so that the last vector fills the gap exactly.
        foreach (double value in ends[..(ends.Length % Width)])
        {
            int isBelow = value < pivot ? 1 : 0;
            values[left] = values[right - 1] = value;
            (left, right) = (left + isBelow, right - 1 + isBelow);
        }

        for (int i = ends.Length % Width; i < ends.Length; i += Width)
        {
            Place(Vector512.Create<double>(ends[i..]), pivots, values, ref left, ref right);
        }

        return left;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Place(Lanes lanes, Lanes pivots, Span<double> values, ref int left, ref int right)
    {
        Lanes high = Avx512F.Compress(Lanes.Zero, Vector512.GreaterThanOrEqual(lanes, pivots), lanes);
        Lanes split = Avx512F.Compress(Swap(high, Width - 1), Vector512.LessThan(lanes, pivots), lanes);
        int below = BitOperations.PopCount(Vector512.LessThan(lanes, pivots).ExtractMostSignificantBits());
        split.CopyTo(values.Slice(left, Width));
        split.CopyTo(values.Slice(right - Width, Width));
        (left, right) = (left + below, right - Width + below);
    }

    // The place in the order is 8·lane + vector, so that most comparisons are between whole vectors.
    private static void SortRun(ReadOnlySpan<double> values, Span<double> sorted)
    {
        Lanes a = Load(values, 0), b = Load(values, 1), c = Load(values, 2), d = Load(values, 3);
        Lanes e = Load(values, 4), f = Load(values, 5), g = Load(values, 6), h = Load(values, 7);
        Order(ref a, ref b, ref c, ref d, ref e, ref f, ref g, ref h);
        Order(ref a, ref d, ref b, ref c, ref e, ref h, ref f, ref g);
        Order(ref a, ref b, ref c, ref d, ref e, ref f, ref g, ref h);
        Order(ref a, ref h, ref b, ref g, ref c, ref f, ref d, ref e);
        for (int span = 1; ; span *= 2)
        {
            Order(ref a, ref c, ref b, ref d, ref e, ref g, ref f, ref h);
            Order(ref a, ref b, ref c, ref d, ref e, ref f, ref g, ref h);
            if (span == Width)
            {
                break;
            }

            Fold(ref a, ref h, span);
            Fold(ref b, ref g, span);
            Fold(ref c, ref f, span);
            Fold(ref d, ref e, span);
            for (int distance = span / 2; distance > 0; distance /= 2)
            {
                (a, b, c, d) = (Across(a, distance), Across(b, distance), Across(c, distance), Across(d, distance));
                (e, f, g, h) = (Across(e, distance), Across(f, distance), Across(g, distance), Across(h, distance));
            }

            Order(ref a, ref e, ref b, ref f, ref c, ref g, ref d, ref h);
        }

        // Three perfect shuffles transpose the square.
        for (int round = 0; round < 3; round++)
        {
            (a, b, c, d, e, f, g, h) =
                (Zip(a, e, 0), Zip(a, e, 4), Zip(b, f, 0), Zip(b, f, 4), Zip(c, g, 0), Zip(c, g, 4), Zip(d, h, 0), Zip(d, h, 4));
        }

        MemoryMarshal.Cast<Lanes, double>([a, b, c, d, e, f, g, h])[..values.Length].CopyTo(sorted);
    }

    // Places past the end hold +∞. The order within a vector does not matter, so the last one may overlap its neighbour.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Load(ReadOnlySpan<double> values, int vector)
    {
        int start = Math.Min(vector * Width, values.Length - Width);
        Lanes isRepeat = Vector512.LessThan(Indices.Indices, Vector512.Create<long>((vector * Width) - start)).AsDouble();
        return Vector512.ConditionalSelect(
            isRepeat, Vector512.Create(double.PositiveInfinity), Vector512.Create(values.Slice(start, Width)));
    }

    // Puts each of four pairs in order.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Order(ref Lanes a, ref Lanes b, ref Lanes c, ref Lanes d, ref Lanes e, ref Lanes f, ref Lanes g, ref Lanes h)
    {
        (a, b, c, d) = (Avx512F.Min(a, b), Avx512F.Max(a, b), Avx512F.Min(c, d), Avx512F.Max(c, d));
        (e, f, g, h) = (Avx512F.Min(e, f), Avx512F.Max(e, f), Avx512F.Min(g, h), Avx512F.Max(g, h));
    }

    // The first step in merging two sorted groups of lanes compares each place with its mirror image.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Fold(ref Lanes first, ref Lanes second, int span)
    {
        Lanes mirrored = Swap(second, (2 * span) - 1), low = Avx512F.Min(first, mirrored), high = Avx512F.Max(first, mirrored);
        (first, second) = (Choose(span, low, high), Swap(Choose(span, high, low), (2 * span) - 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Across(Lanes lanes, int distance)
    {
        Lanes other = Swap(lanes, distance);
        return Choose(distance, Avx512F.Min(lanes, other), Avx512F.Max(lanes, other));
    }

    // The first argument in the lanes whose index lacks the bit, and the second in the rest.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Choose(int bit, Lanes clear, Lanes set) =>
        Vector512.ConditionalSelect(
            Vector512.Equals(Indices.Indices & Vector512.Create<long>(bit), Indices.Zero).AsDouble(), clear, set);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Swap(Lanes lanes, int bits) => Avx512F.PermuteVar8x64(lanes, Indices.Indices ^ Vector512.Create<long>(bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Zip(Lanes first, Lanes second, int from) =>
        Avx512F.PermuteVar8x64x2(first, Vector512.Create(0, 8, 1, 9, 2, 10, 3, 11) + Vector512.Create<long>(from), second);
}
