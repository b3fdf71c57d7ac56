using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tailfit.Abstractions;

/// <summary>
/// Sorts a short run without a branch that depends on the data, by counting for each value those below it. It compares keys of
/// 32 bits, of which a register holds twice as many. A key ends in the value's position, so that no two are equal.
/// </summary>
internal static class RankKernel
{
    public const int Longest = 128;

    /// <summary>The spans must not overlap. A NaN comes first.</summary>
    [SkipLocalsInit]
    public static void Sort(ReadOnlySpan<double> values, Span<double> sorted)
    {
        int n = values.Length, width = Vector<int>.Count, registers = (n + width - 1) / width;
        if (!Vector.IsHardwareAccelerated || n < width)
        {
            values.CopyTo(sorted);
            sorted.Sort();
            return;
        }

        Span<int> space = stackalloc int[2 * Longest];
        Span<Vector<int>> keys = MemoryMarshal.Cast<int, Vector<int>>(space)[..registers];
        Span<Vector<int>> ranks = MemoryMarshal.Cast<int, Vector<int>>(space[Longest..])[..registers];
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = Keys(values, Math.Min(i * width, n - width));
        }

        // The last register has moved back to end with the values, so its first keys are repeats.
        int whole = (registers - 1) * width;
        ReadOnlySpan<int> first = space[..whole], last = space[((2 * whole) + width - n)..(whole + width)];
        for (int i = 0; i < registers;)
        {
            i += registers - i is 1 or 2 or 5 ? CountTwo(keys[i..], first, last, ranks[i..]) : CountFour(keys[i..], first, last, ranks[i..]);
        }

        Place(values[..whole], space.Slice(Longest, whole), sorted);
        Place(values[^width..], space.Slice(Longest + whole, width), sorted);
        Settle(sorted);
    }

    /// <summary>Values that share their first five digits may have come out in the order of their positions.</summary>
    public static void Settle(Span<double> sorted)
    {
        if (!IsAscending(sorted))
        {
            sorted.Sort();
        }
    }

    // Distances from one of the values keep the digits of data far from 0.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Keys(ReadOnlySpan<double> values, int start)
    {
        ReadOnlySpan<Vector<double>> pair = MemoryMarshal.Cast<double, Vector<double>>(values.Slice(start, Vector<int>.Count));
        Vector<double> origin = new(values[0]);
        Vector<int> bits = Vector.AsVectorInt32(Vector.Narrow(pair[0] - origin, pair[1] - origin));
        Vector<int> ordered = bits ^ ((bits >> 31) >>> 1);
        return (ordered & new Vector<int>(-Longest)) | (Vector<int>.Indices + new Vector<int>(start));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int CountFour(ReadOnlySpan<Vector<int>> keys, ReadOnlySpan<int> first, ReadOnlySpan<int> last, Span<Vector<int>> ranks)
    {
        int fourth = Math.Min(3, keys.Length - 1);
        Vector<int> a = keys[0], b = keys[1], c = keys[2], d = keys[fourth], belowA = default, belowB = default, belowC = default, belowD = default;
        for (; !first.IsEmpty || !last.IsEmpty; first = last, last = [])
        {
            foreach (int key in first)
            {
                Vector<int> other = new(key);
                (belowA, belowB) = (belowA - Vector.LessThan(other, a), belowB - Vector.LessThan(other, b));
                (belowC, belowD) = (belowC - Vector.LessThan(other, c), belowD - Vector.LessThan(other, d));
            }
        }

        (ranks[0], ranks[1], ranks[2], ranks[fourth]) = (belowA, belowB, belowC, belowD);
        return 4;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int CountTwo(ReadOnlySpan<Vector<int>> keys, ReadOnlySpan<int> first, ReadOnlySpan<int> last, Span<Vector<int>> ranks)
    {
        int second = Math.Min(1, keys.Length - 1);
        Vector<int> a = keys[0], b = keys[second], belowA = default, belowB = default;
        for (; !first.IsEmpty || !last.IsEmpty; first = last, last = [])
        {
            foreach (int key in first)
            {
                Vector<int> other = new(key);
                (belowA, belowB) = (belowA - Vector.LessThan(other, a), belowB - Vector.LessThan(other, b));
            }
        }

        (ranks[0], ranks[second]) = (belowA, belowB);
        return 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Place(ReadOnlySpan<double> values, ReadOnlySpan<int> ranks, Span<double> sorted)
    {
        for (int i = 0; i < values.Length; i++)
        {
            sorted[ranks[i]] = values[i];
        }
    }

    private static bool IsAscending(ReadOnlySpan<double> values)
    {
        Vector<long> rises = Vector<long>.AllBitsSet;
        for (int i = 0; i < values.Length - 1; i += Vector<double>.Count)
        {
            int start = Math.Min(i, values.Length - 1 - Vector<double>.Count);
            rises &= Vector.LessThanOrEqual(new Vector<double>(values[start..]), new Vector<double>(values[(start + 1)..]));
        }

        return rises == Vector<long>.AllBitsSet;
    }
}
