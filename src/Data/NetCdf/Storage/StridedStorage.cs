using System.Buffers;

namespace Tailfit.Data;

/// <summary>Values that lie in the file as they are, with a fixed number of bytes for a step along each axis.</summary>
internal sealed class StridedStorage(GridFile file, StoredType type, long address, long[] strides) : ValueStorage
{
    // A block stays in the processor's cache until it is converted.
    private const int BlockBytes = 256 << 10;

    // Reading through a gap this small costs less than another call of the system.
    private const int GapBytes = 4 << 10;

    public override void Read(int[] start, int[] count, BoxTarget target)
    {
        long position = address;
        for (int axis = 0; axis < start.Length; axis++)
        {
            position += start[axis] * strides[axis];
        }

        // A block is the part of the box that one call reads.
        int[] block = new int[count.Length];
        long extent = type.Size;
        bool grows = true;
        for (int axis = count.Length - 1; axis >= 0; axis--)
        {
            grows &= count[axis] == 1 || strides[axis] - extent <= GapBytes;
            block[axis] = grows ? (int)Math.Clamp(1 + ((BlockBytes - extent) / strides[axis]), 1, count[axis]) : 1;
            extent += (block[axis] - 1) * strides[axis];
            grows &= block[axis] == count[axis];
        }

        byte[] buffer = ArrayPool<byte>.Shared.Rent((int)extent);
        ReadBlocks(0, position, count, block, buffer, target);
        ArrayPool<byte>.Shared.Return(buffer);
    }

    private void ReadBlocks(int axis, long position, int[] count, int[] block, byte[] buffer, BoxTarget target)
    {
        if (axis == count.Length)
        {
            long extent = type.Size;
            for (int i = 0; i < block.Length; i++)
            {
                extent += (block[i] - 1) * strides[i];
            }

            file.Read(position, buffer.AsSpan(0, (int)extent));
            target.Copy(buffer, strides, block, type);
            return;
        }

        int full = block[axis];
        for (int done = 0; done < count[axis]; done += block[axis])
        {
            block[axis] = Math.Min(full, count[axis] - done);
            ReadBlocks(axis + 1, position + (done * strides[axis]), count, block, buffer, target.Moved(axis, done));
        }

        block[axis] = full;
    }
}
