using System.Buffers;

namespace Tailfit.Data;

/// <summary>Writes a run of stored values, in this machine's byte order, to every stride-th place from a position.</summary>
internal delegate void RunWriter(ReadOnlySpan<byte> run, Span<byte> target, int position, int stride);

/// <summary>Where a box of values goes. The strides may reorder the axes, or reverse one.</summary>
/// <param name="values">The memory of the result.</param>
/// <param name="origin">The place in it of the box's first value.</param>
/// <param name="strides">For each stored axis, how many places a step along it moves.</param>
/// <param name="write">What converts the values.</param>
internal readonly ref struct BoxTarget(Span<byte> values, int origin, long[] strides, RunWriter write)
{
    private readonly Span<byte> values = values;

    /// <summary>The strides of an array whose last axis varies fastest.</summary>
    public static long[] RowMajor(int[] shape, int size)
    {
        long[] result = new long[shape.Length];
        long stride = size;
        for (int axis = shape.Length - 1; axis >= 0; axis--)
        {
            result[axis] = stride;
            stride *= shape[axis];
        }

        return result;
    }

    /// <summary>The target of the part of the box that begins so many steps along an axis.</summary>
    public BoxTarget Moved(int axis, int steps) => new(values, (int)(origin + (steps * strides[axis])), strides, write);

    /// <summary>Copies a box from stored bytes, which begin with its first value. Their byte order is changed in place.</summary>
    public void Copy(Span<byte> source, long[] sourceStrides, int[] count, StoredType type)
    {
        // The last axes form one run as far as they are unbroken on both sides.
        int outer = count.Length, run = 1;
        long stride = 1;
        for (; outer > 0; outer--)
        {
            int axis = outer - 1;
            if (count[axis] == 1)
            {
                continue;
            }

            if (sourceStrides[axis] != (long)run * type.Size || (run > 1 && strides[axis] != run * stride))
            {
                break;
            }

            stride = run == 1 ? strides[axis] : stride;
            run *= count[axis];
        }

        Span<int> index = stackalloc int[outer];
        long from = 0, to = origin;
        while (true)
        {
            Span<byte> bytes = source.Slice((int)from, run * type.Size);
            type.ToMachineOrder(bytes);
            write(bytes, values, (int)to, (int)stride);

            int axis = outer - 1;
            for (; axis >= 0 && ++index[axis] == count[axis]; axis--)
            {
                index[axis] = 0;
                from -= (count[axis] - 1) * sourceStrides[axis];
                to -= (count[axis] - 1) * strides[axis];
            }

            if (axis < 0)
            {
                return;
            }

            from += sourceStrides[axis];
            to += strides[axis];
        }
    }

    /// <summary>Gives a whole box one value, which is in this machine's byte order.</summary>
    public void Fill(byte[] value, int[] count)
    {
        int length = count.Length == 0 ? 1 : count[^1];
        byte[] row = ArrayPool<byte>.Shared.Rent(length * value.Length);
        for (int i = 0; i < length; i++)
        {
            value.CopyTo(row, i * value.Length);
        }

        long[] sameRow = new long[count.Length];
        if (count.Length > 0)
        {
            sameRow[^1] = value.Length;
        }

        Copy(row, sameRow, count, new StoredType(StoredKind.Other, value.Length));
        ArrayPool<byte>.Shared.Return(row);
    }
}
