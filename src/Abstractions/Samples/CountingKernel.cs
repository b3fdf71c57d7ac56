using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Tailfit.Abstractions;

/// <summary>
/// Sorts values that lie about evenly, by a counting sort into twice as many cells. Where no more than three share a cell,
/// the median of five neighbours is the value that belongs in their middle, so a running median finishes the sort without a
/// branch. The few fuller cells are put in order first.
/// </summary>
internal readonly ref struct CountingKernel
{
    // Counts and positions have 16 bits. Below the least size, counting ranks is quicker.
    private const int Shortest = 32, Longest = 1 << 15, FullestCell = 32, Margin = 2;

    private readonly double[] dealt;
    private readonly int[] cells;
    private readonly Vector128<ushort>[] eights;

    /// <summary>Borrows the memory for runs of up to this length.</summary>
    public CountingKernel(int length)
    {
        length = Math.Min(length, Longest);
        dealt = ArrayPool<double>.Shared.Rent(length + (2 * Margin));
        cells = ArrayPool<int>.Shared.Rent(length + (length / 4));
        eights = ArrayPool<Vector128<ushort>>.Shared.Rent(length / 4);
    }

    /// <summary>Sorts the finite values of one bucket. False, with the values as they were, if their number or their clumps do not suit.</summary>
    public bool TrySort(Span<double> values, Cells buckets, int bucket)
    {
        int n = values.Length;
        Cells fine = buckets.Divide(bucket, 8 * (n / 4));
        if (n is < Shortest or > Longest || !fine.AreDistinct || !BitConverter.IsLittleEndian)
        {
            return false;
        }

        Span<Vector128<ushort>> groups = eights.AsSpan(0, n / 4);
        Span<ushort> next = MemoryMarshal.Cast<Vector128<ushort>, ushort>(groups);
        Span<Run> crowded = MemoryMarshal.Cast<int, Run>(cells.AsSpan(n));
        groups.Clear();
        DealKernel.Count(values, fine.Of(values, cells), next);
        int found = Accumulate(groups, crowded);
        if (found < 0)
        {
            return false;
        }

        Span<double> padded = dealt.AsSpan(0, n + (2 * Margin));
        padded[0] = padded[1] = double.NegativeInfinity;
        padded[^1] = padded[^2] = double.PositiveInfinity;
        DealKernel.Place(values, cells, next, padded[Margin..]);
        foreach (Run run in crowded[..found])
        {
            InsertionSort(padded.Slice(Margin + run.Start, run.Count));
        }

        RunningMedian(padded, values);
        return true;
    }

    public void Dispose()
    {
        ArrayPool<double>.Shared.Return(dealt);
        ArrayPool<int>.Shared.Return(cells);
        ArrayPool<Vector128<ushort>>.Shared.Return(eights);
    }

    // Turns counts into starts, and lists the cells of over three values. Gives their number, or −1 if one is too full.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Accumulate(Span<Vector128<ushort>> eights, Span<Run> crowded)
    {
        int found = 0;
        Vector128<ushort> before = default, overThree = ~Vector128.Create((ushort)3);
        foreach (ref Vector128<ushort> eight in eights)
        {
            // Running sums within each half, and then across them. A shuffle gives 0 for an index past the end.
            Vector128<ushort> counts = eight;
            Vector128<ulong> halves = counts.AsUInt64() + (counts.AsUInt64() << 16);
            Vector128<ushort> through = (halves + (halves << 32)).AsUInt16();
            through += Vector128.Shuffle(through, Vector128.Create((ushort)8, 8, 8, 8, 3, 3, 3, 3));
            eight = before + through - counts;
            before += Vector128.Shuffle(through, Vector128.Create((ushort)7));
            if ((counts & overThree) == default)
            {
                continue;
            }

            for (uint lanes = (~Vector128.Equals(counts & overThree, default)).ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes);
                if (counts[lane] > FullestCell)
                {
                    return -1;
                }

                crowded[found++] = new(eight[lane], counts[lane]);
            }
        }

        return found;
    }

    private static void InsertionSort(Span<double> values)
    {
        for (int i = 1; i < values.Length; i++)
        {
            double carried = values[i];
            for (int j = i; j > 0; j--)
            {
                (values[j], carried) = (double.MaxNative(values[j - 1], carried), double.MinNative(carried, values[j - 1]));
            }

            values[0] = carried;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void RunningMedian(ReadOnlySpan<double> padded, Span<double> sorted)
    {
        ref double first = ref MemoryMarshal.GetReference(padded);
        for (int i = 0; i < sorted.Length; i += Vector<double>.Count)
        {
            nuint at = (nuint)Math.Min(i, sorted.Length - Vector<double>.Count);
            Vector<double> a = Vector.LoadUnsafe(ref first, at), b = Vector.LoadUnsafe(ref first, at + 1);
            Vector<double> c = Vector.LoadUnsafe(ref first, at + 3), d = Vector.LoadUnsafe(ref first, at + 4);

            // The least and the greatest of four cannot be the median of five.
            Vector<double> e = Vector.MaxNative(Vector.MinNative(a, b), Vector.MinNative(c, d));
            Vector<double> f = Vector.MinNative(Vector.MaxNative(a, b), Vector.MaxNative(c, d));
            Vector<double> median = Vector.MaxNative(Vector.MinNative(e, f), Vector.MinNative(Vector.MaxNative(e, f), Vector.LoadUnsafe(ref first, at + 2)));
            median.StoreUnsafe(ref MemoryMarshal.GetReference(sorted), at);
        }
    }

    private readonly record struct Run(ushort Start, ushort Count);
}
