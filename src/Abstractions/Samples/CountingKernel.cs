using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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

    // A product with this adds each of four counts in a word to all the later ones.
    private const ulong Ones = 0x0001_0001_0001_0001;

    private readonly double[] dealt;
    private readonly int[] cells;
    private readonly ulong[] fours;

    /// <summary>Borrows the memory for runs of up to this length.</summary>
    public CountingKernel(int length)
    {
        length = Math.Min(length, Longest);
        dealt = ArrayPool<double>.Shared.Rent(length + (2 * Margin));
        cells = ArrayPool<int>.Shared.Rent(length + (length / 4));
        fours = ArrayPool<ulong>.Shared.Rent(length / 2);
    }

    /// <summary>Sorts the finite values of one bucket. False, with the values as they were, if their number or their clumps do not suit.</summary>
    public bool TrySort(Span<double> values, Cells buckets, int bucket)
    {
        int n = values.Length;
        Cells fine = buckets.Divide(bucket, 4 * (n / 2));
        if (n is < Shortest or > Longest || !fine.AreDistinct || !BitConverter.IsLittleEndian)
        {
            return false;
        }

        Span<ulong> words = fours.AsSpan(0, n / 2);
        Span<ushort> next = MemoryMarshal.Cast<ulong, ushort>(words);
        Span<Run> crowded = MemoryMarshal.Cast<int, Run>(cells.AsSpan(n));
        words.Clear();
        Count(values, fine.Of(values, cells), next);
        int found = Accumulate(words, crowded);
        if (found < 0)
        {
            return false;
        }

        Span<double> padded = dealt.AsSpan(0, n + (2 * Margin));
        padded[0] = padded[1] = double.NegativeInfinity;
        padded[^1] = padded[^2] = double.PositiveInfinity;
        Place(values, cells, next, padded[Margin..]);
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
        ArrayPool<ulong>.Shared.Return(fours);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Count(ReadOnlySpan<double> values, ReadOnlySpan<int> cells, Span<ushort> counts)
    {
        cells = cells[..values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            // The next bucket follows this one.
            Prefetch.Ahead(in values[i], values.Length);
            counts[cells[i]]++;
        }
    }

    // Turns counts into starts, and lists the cells of over three values. Gives their number, or −1 if one is too full.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Accumulate(Span<ulong> words, Span<Run> crowded)
    {
        int found = 0;
        ulong before = 0;
        foreach (ref ulong word in words)
        {
            ulong counts = word, through = counts * Ones, starts = before + through - counts;
            (word, before) = (starts, before + ((through >> 48) * Ones));
            for (; (counts & ~(3 * Ones)) != 0; counts >>= 16, starts >>= 16)
            {
                if ((ushort)counts > FullestCell)
                {
                    return -1;
                }

                if ((ushort)counts > 3)
                {
                    crowded[found++] = new((ushort)starts, (ushort)counts);
                }
            }
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Place(ReadOnlySpan<double> values, ReadOnlySpan<int> cells, Span<ushort> next, Span<double> dealt)
    {
        cells = cells[..values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            dealt[next[cells[i]]++] = values[i];
        }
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
