using System.Buffers;

namespace Tailfit.Data;

/// <summary>Values in boxes of one shape, each stored on its own and perhaps compressed.</summary>
/// <param name="file">The file.</param>
/// <param name="type">The type of the values.</param>
/// <param name="extent">The lengths that were written. Along an unlimited dimension, other variables may reach further.</param>
/// <param name="chunk">The lengths of a chunk.</param>
/// <param name="fill">The value of what was never written.</param>
/// <param name="filters">What was done to each chunk.</param>
/// <param name="find">Finds a chunk by its number.</param>
internal sealed class ChunkedStorage(
    GridFile file, StoredType type, int[] extent, int[] chunk, byte[] fill, ChunkFilters filters, Func<long, ChunkPlace> find) : ValueStorage
{
    private readonly long[] strides = BoxTarget.RowMajor(chunk, type.Size);

    public override int[] ChunkShape => chunk;

    public override bool HasWholeChunks => !filters.IsEmpty;

    public override void Read(int[] start, int[] count, BoxTarget target)
    {
        for (int axis = 0; axis < start.Length; axis++)
        {
            if (start[axis] + count[axis] > extent[axis])
            {
                target.Fill(fill, count);
                break;
            }
        }

        ReadChunks(0, 0, start, count, new int[start.Length], new int[start.Length], target);
    }

    private void ReadChunks(int axis, long number, int[] start, int[] count, int[] within, int[] part, BoxTarget target)
    {
        if (axis == start.Length)
        {
            ReadChunk(find(number), within, part, target);
            return;
        }

        int end = Math.Min(start[axis] + count[axis], extent[axis]), chunks = ((extent[axis] - 1) / chunk[axis]) + 1;
        for (int at = start[axis]; at < end; at += part[axis])
        {
            within[axis] = at % chunk[axis];
            part[axis] = Math.Min(chunk[axis] - within[axis], end - at);
            ReadChunks(axis + 1, (number * chunks) + (at / chunk[axis]), start, count, within, part, target.Moved(axis, at - start[axis]));
        }
    }

    private void ReadChunk(ChunkPlace place, int[] within, int[] part, BoxTarget target)
    {
        if (place.Address == -1)
        {
            target.Fill(fill, part);
            return;
        }

        if (filters.IsEmpty)
        {
            new StridedStorage(file, type, place.Address, strides).Read(within, part, target);
            return;
        }

        long first = 0;
        for (int axis = 0; axis < within.Length; axis++)
        {
            first += within[axis] * strides[axis];
        }

        byte[] values = filters.Decode(place, (int)(strides[0] * chunk[0]));
        target.Copy(values.AsSpan((int)first), strides, part, type);
        ArrayPool<byte>.Shared.Return(values);
    }
}
