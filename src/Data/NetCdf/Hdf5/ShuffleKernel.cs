using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tailfit.Data;

/// <summary>The shuffle filter stores all first bytes of the values, then all second bytes, and so on.</summary>
internal static class ShuffleKernel
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Unshuffle(ReadOnlySpan<byte> planes, Span<byte> values, int size)
    {
        int count = planes.Length / size;
        int done = size switch
        {
            2 => JoinTwo(planes, count, MemoryMarshal.Cast<byte, Vector<ushort>>(values)),
            4 => JoinFour(planes, count, MemoryMarshal.Cast<byte, Vector<uint>>(values)),
            8 => JoinEight(planes, count, MemoryMarshal.Cast<byte, Vector<ulong>>(values)),
            _ => 0,
        };
        for (int i = done; i < count; i++)
        {
            for (int plane = 0; plane < size; plane++)
            {
                values[(i * size) + plane] = planes[(plane * count) + i];
            }
        }

        planes[(count * size)..].CopyTo(values[(count * size)..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int JoinTwo(ReadOnlySpan<byte> planes, int count, Span<Vector<ushort>> values)
    {
        int i = 0;
        for (int to = 0; i <= count - Vector<byte>.Count; i += Vector<byte>.Count, to += 2)
        {
            Join(planes[i..], count, out values[to], out values[to + 1]);
        }

        return i;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int JoinFour(ReadOnlySpan<byte> planes, int count, Span<Vector<uint>> values)
    {
        int i = 0;
        for (int to = 0; i <= count - Vector<byte>.Count; i += Vector<byte>.Count, to += 4)
        {
            Join(planes[i..], count, values.Slice(to, 4));
        }

        return i;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int JoinEight(ReadOnlySpan<byte> planes, int count, Span<Vector<ulong>> values)
    {
        Span<Vector<uint>> low = new Vector<uint>[4], high = new Vector<uint>[4];
        int i = 0;
        for (int to = 0; i <= count - Vector<byte>.Count; i += Vector<byte>.Count)
        {
            Join(planes[i..], count, low);
            Join(planes[(i + (4 * count))..], count, high);
            for (int part = 0; part < 4; part++)
            {
                values[to++] = Vector.WidenLower(low[part]) | (Vector.WidenLower(high[part]) << 32);
                values[to++] = Vector.WidenUpper(low[part]) | (Vector.WidenUpper(high[part]) << 32);
            }
        }

        return i;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Join(ReadOnlySpan<byte> planes, int count, Span<Vector<uint>> values)
    {
        Join(planes, count, out Vector<ushort> firstLow, out Vector<ushort> secondLow);
        Join(planes[(2 * count)..], count, out Vector<ushort> firstHigh, out Vector<ushort> secondHigh);
        values[0] = Vector.WidenLower(firstLow) | (Vector.WidenLower(firstHigh) << 16);
        values[1] = Vector.WidenUpper(firstLow) | (Vector.WidenUpper(firstHigh) << 16);
        values[2] = Vector.WidenLower(secondLow) | (Vector.WidenLower(secondHigh) << 16);
        values[3] = Vector.WidenUpper(secondLow) | (Vector.WidenUpper(secondHigh) << 16);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Join(ReadOnlySpan<byte> planes, int count, out Vector<ushort> first, out Vector<ushort> second)
    {
        Vector<byte> low = new(planes), high = new(planes[count..]);
        first = Vector.WidenLower(low) | (Vector.WidenLower(high) << 8);
        second = Vector.WidenUpper(low) | (Vector.WidenUpper(high) << 8);
    }
}
