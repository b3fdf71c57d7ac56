using System.Runtime.InteropServices;

namespace Tailfit.Data;

/// <summary>Turns runs of stored numbers into values, with NaN for what is missing.</summary>
internal sealed class Unpacker(Packing packing)
{
    // A piece passes through several loops, and stays in the first cache between them.
    private const int Piece = 2048;

    // Scratch memory on the stack would be cleared at each call, which costs more than a short run does.
    [ThreadStatic]
    private static float[]? floatScratch;

    [ThreadStatic]
    private static double[]? doubleScratch;

    /// <summary>All values of a variable that is small enough to load.</summary>
    public double[] Unpack(byte[] stored)
    {
        double[] values = new double[stored.Length / packing.Type.Size];
        WriteDoubles(stored, MemoryMarshal.AsBytes(values.AsSpan()), 0, 1);
        return values;
    }

    /// <inheritdoc cref="RunWriter"/>
    public void WriteFloats(ReadOnlySpan<byte> run, Span<byte> target, int position, int stride)
    {
        Span<float> values = MemoryMarshal.Cast<byte, float>(target);
        for (int size = packing.Type.Size, count; !run.IsEmpty; run = run[(count * size)..], position += count * stride)
        {
            count = Math.Min(Piece, run.Length / size);
            Span<float> piece = stride == 1 ? values.Slice(position, count) : (floatScratch ??= new float[Piece]).AsSpan(0, count);
            if (packing.IsSingle)
            {
                UnpackSingle(run[..(count * size)], piece);
            }
            else
            {
                Span<double> wide = (doubleScratch ??= new double[Piece]).AsSpan(0, count);
                UnpackDouble(run[..(count * size)], wide);
                for (int i = 0; i < count; i++)
                {
                    piece[i] = (float)wide[i];
                }
            }

            for (int i = 0; stride != 1 && i < count; i++)
            {
                values[position + (i * stride)] = piece[i];
            }
        }
    }

    /// <inheritdoc cref="RunWriter"/>
    public void WriteDoubles(ReadOnlySpan<byte> run, Span<byte> target, int position, int stride)
    {
        Span<double> values = MemoryMarshal.Cast<byte, double>(target);
        for (int size = packing.Type.Size, count; !run.IsEmpty; run = run[(count * size)..], position += count * stride)
        {
            count = Math.Min(Piece, run.Length / size);
            Span<double> piece = stride == 1 ? values.Slice(position, count) : (doubleScratch ??= new double[Piece]).AsSpan(0, count);
            if (packing.IsSingle)
            {
                Span<float> narrow = (floatScratch ??= new float[Piece]).AsSpan(0, count);
                UnpackSingle(run[..(count * size)], narrow);
                UnpackKernel.Widen(narrow, piece);
            }
            else
            {
                UnpackDouble(run[..(count * size)], piece);
            }

            for (int i = 0; stride != 1 && i < count; i++)
            {
                values[position + (i * stride)] = piece[i];
            }
        }
    }

    private bool MasksAgain => packing.Unpacked.HasRules || packing.Type.Kind == StoredKind.Float;

    private void UnpackSingle(ReadOnlySpan<byte> stored, Span<float> values)
    {
        UnpackKernel.ToFloats(stored, packing.Type, values);
        packing.Stored.Mask(values);
        if (packing.IsPacked)
        {
            UnpackKernel.Scale(values, (float)packing.Scale, (float)packing.Offset);
            packing.Unpacked.Mask(MasksAgain ? values : []);
        }
    }

    private void UnpackDouble(ReadOnlySpan<byte> stored, Span<double> values)
    {
        if (packing.Type.FitsFloat)
        {
            Span<float> narrow = (floatScratch ??= new float[Piece]).AsSpan(0, values.Length);
            UnpackKernel.ToFloats(stored, packing.Type, narrow);
            packing.Stored.Mask(narrow);
            UnpackKernel.Widen(narrow, values);
        }
        else
        {
            UnpackKernel.ToDoubles(stored, packing.Type, values);
            packing.Stored.Mask(values);
        }

        if (packing.IsPacked)
        {
            UnpackKernel.Scale(values, packing.Scale, packing.Offset);
            packing.Unpacked.Mask(MasksAgain ? values : []);
        }
    }
}
