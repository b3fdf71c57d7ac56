using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Tailfit.Data;

/// <summary>
/// The vector loops of <see cref="Packing"/>. Each is compiled in full at its first call, since a run is too short to wait.
/// </summary>
internal static class UnpackKernel
{
    /// <summary>Converts stored numbers that a float holds exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToFloats(ReadOnlySpan<byte> stored, StoredType type, Span<float> values)
    {
        if (type.Kind == StoredKind.Float)
        {
            stored.CopyTo(MemoryMarshal.AsBytes(values));
            return;
        }

        // Widening extends the sign, which the mask takes away again from unsigned numbers.
        int mask = type.Kind == StoredKind.Signed ? -1 : (1 << (8 * type.Size)) - 1, i = 0;
        if (type.Size == 1)
        {
            for (; i < values.Length; i++)
            {
                values[i] = (sbyte)stored[i] & mask;
            }

            return;
        }

        ReadOnlySpan<short> shorts = MemoryMarshal.Cast<byte, short>(stored);
        for (var masks = new Vector<int>(mask); i <= values.Length - Vector<short>.Count; i += Vector<short>.Count)
        {
            Vector.Widen(new Vector<short>(shorts[i..]), out Vector<int> low, out Vector<int> high);
            Vector.ConvertToSingle(low & masks).CopyTo(values[i..]);
            Vector.ConvertToSingle(high & masks).CopyTo(values[(i + Vector<int>.Count)..]);
        }

        for (; i < values.Length; i++)
        {
            values[i] = shorts[i] & mask;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToDoubles(ReadOnlySpan<byte> stored, StoredType type, Span<double> values)
    {
        if (type.Kind == StoredKind.Float)
        {
            stored.CopyTo(MemoryMarshal.AsBytes(values));
            return;
        }

        for (int i = 0; i < values.Length; i++)
        {
            values[i] = type is { Kind: StoredKind.Signed, Size: 4 } ? MemoryMarshal.Cast<byte, int>(stored)[i] : type.Number(stored, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Widen(ReadOnlySpan<float> from, Span<double> to)
    {
        int i = 0;
        for (; i <= from.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            Vector.Widen(new Vector<float>(from[i..]), out Vector<double> low, out Vector<double> high);
            low.CopyTo(to[i..]);
            high.CopyTo(to[(i + Vector<double>.Count)..]);
        }

        for (; i < from.Length; i++)
        {
            to[i] = from[i];
        }
    }

    /// <summary>Makes NaN of what lies outside a range or equals one of the marks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Mask<T>(Span<T> values, T least, T greatest, ReadOnlySpan<T> marks)
        where T : struct, IFloatingPointIeee754<T>
    {
        Span<Vector<T>> vectors = MemoryMarshal.Cast<T, Vector<T>>(values);
        Vector<T> low = new(least), high = new(greatest), missing = new(T.NaN);
        foreach (ref Vector<T> vector in vectors)
        {
            Vector<T> keep = Vector.GreaterThanOrEqual(vector, low) & Vector.LessThanOrEqual(vector, high);
            foreach (T mark in marks)
            {
                keep = Vector.AndNot(keep, Vector.Equals(vector, new Vector<T>(mark)));
            }

            vector = Vector.ConditionalSelect(keep, vector, missing);
        }

        foreach (ref T value in values[(vectors.Length * Vector<T>.Count)..])
        {
            bool keep = value >= least && value <= greatest;
            foreach (T mark in marks)
            {
                keep &= value != mark;
            }

            value = keep ? value : T.NaN;
        }
    }

    /// <summary>The product is rounded before the sum, as other readers do, so that the values equal theirs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale<T>(Span<T> values, T scale, T offset)
        where T : struct, IFloatingPointIeee754<T>
    {
        Span<Vector<T>> vectors = MemoryMarshal.Cast<T, Vector<T>>(values);
        Vector<T> scales = new(scale), offsets = new(offset);
        foreach (ref Vector<T> vector in vectors)
        {
            vector = (vector * scales) + offsets;
        }

        foreach (ref T value in values[(vectors.Length * Vector<T>.Count)..])
        {
            value = (value * scale) + offset;
        }
    }
}
