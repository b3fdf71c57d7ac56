namespace Tailfit.Data;

/// <summary>Where a chunk lies, and which of the filters were skipped for it. The address is -1 if it was never written.</summary>
internal readonly record struct ChunkPlace(long Address, long Bytes, uint SkippedFilters);

/// <summary>
/// The usual index of chunks, a B-tree of version 1, read once into a sorted list. PureHDF would parse its nodes again for each chunk,
/// which costs more than reading a small chunk does.
/// </summary>
internal sealed class ChunkTree
{
    private const int HeadBytes = 24;

    private readonly GridFile file;
    private readonly int[] extent, chunk;
    private readonly List<long> numbers = [], addresses = [], sizesAndMasks = [];

    public ChunkTree(GridFile file, long root, int[] extent, int[] chunk)
    {
        (this.file, this.extent, this.chunk) = (file, extent, chunk);
        ReadNode(root, null);
    }

    // A key is the chunk's size, its mask, its first place along each axis, and a 0. The child's address follows it.
    private int EntryBytes => 8 + (8 * (chunk.Length + 1)) + 8;

    /// <summary>Finds a chunk by its number, with the last axis varying fastest.</summary>
    public ChunkPlace Find(long number)
    {
        int at = numbers.BinarySearch(number);
        return at < 0 ? new ChunkPlace(-1, 0, 0) : new ChunkPlace(addresses[at], (uint)sizesAndMasks[at], (uint)(sizesAndMasks[at] >> 32));
    }

    private void ReadNode(long address, int? expectedLevel)
    {
        byte[] head = file.Read(address, HeadBytes);
        int level = head[5], entries = BitConverter.ToUInt16(head, 6);
        if (!head.AsSpan().StartsWith("TREE\u0001"u8) || level != (expectedLevel ?? level) || (entries == 0 && expectedLevel is not null))
        {
            throw Damaged();
        }

        byte[] body = file.Read(address + HeadBytes, (long)entries * EntryBytes);
        for (int at = 0; at < body.Length; at += EntryBytes)
        {
            long child = BitConverter.ToInt64(body, at + EntryBytes - 8);
            if (level > 0)
            {
                ReadNode(child, level - 1);
                continue;
            }

            long number = Number(body, at + 8);
            numbers.Add(numbers.Count == 0 || number > numbers[^1] ? number : throw Damaged());
            addresses.Add(child >= 0 ? child : throw Damaged());
            sizesAndMasks.Add(BitConverter.ToInt64(body, at));
        }
    }

    private long Number(byte[] body, int at)
    {
        long number = 0;
        for (int axis = 0; axis < chunk.Length; axis++)
        {
            long first = BitConverter.ToInt64(body, at + (8 * axis));
            if (first < 0 || first >= extent[axis] || first % chunk[axis] != 0)
            {
                throw Damaged();
            }

            number = (number * (((extent[axis] - 1) / chunk[axis]) + 1)) + (first / chunk[axis]);
        }

        return number;
    }

    private InputException Damaged() => file.Damaged("the index of a variable's chunks is out of order");
}
