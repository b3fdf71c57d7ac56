namespace Tailfit.Data;

/// <summary>
/// Verifies the checksums of the structures that hold names, shapes and attributes, as the "HDF5 File Format Specification" lays them
/// out. PureHDF skips them, so that a damaged scale_factor would pass for a sound one, and a damaged length would be allocated.
/// </summary>
internal sealed class MetadataCheck(GridFile file)
{
    private const int ChecksumBytes = 4;
    private const int ContinuationMessage = 0x10;

    private readonly HashSet<long> seen = [];

    /// <summary>Checks the structure at an address, if its signature is that of one with a checksum.</summary>
    public void Check(long address, ReadOnlySpan<byte> signature)
    {
        if (signature.SequenceEqual("OHDR"u8) && seen.Add(address))
        {
            CheckObjectHeader(address);
        }
        else if (signature.SequenceEqual("FRHP"u8) && seen.Add(address))
        {
            CheckHeap(address);
        }
        else if (signature.SequenceEqual("BTHD"u8) && seen.Add(address))
        {
            CheckTree(address);
        }
    }

    /// <summary>Reads bytes that their checksum follows.</summary>
    public byte[] Verified(long address, long length)
    {
        byte[] bytes = file.Read(address, length + ChecksumBytes);
        return length >= 0 && Hdf5Internals.Checksum(bytes.AsSpan(0, (int)length)) == BitConverter.ToUInt32(bytes, (int)length)
            ? bytes
            : throw Damaged();
    }

    private void CheckObjectHeader(long address)
    {
        // The flags say whether times and limits come first, how wide the size is, and whether messages are numbered.
        int flags = file.Read(address + 5, 1)[0];
        int sizeAt = 6 + ((flags & 32) == 0 ? 0 : 16) + ((flags & 16) == 0 ? 0 : 4), first = sizeAt + (1 << (flags & 3));
        byte[] size = new byte[8];
        file.Read(address + sizeAt, size.AsSpan(0, first - sizeAt));
        CheckContinuations(Verified(address, first + BitConverter.ToInt64(size)), first, (flags & 4) == 0 ? 4 : 6);
    }

    private void CheckContinuations(byte[] block, int first, int headBytes)
    {
        for (int at = first; at + headBytes <= block.Length - ChecksumBytes; at += headBytes + BitConverter.ToUInt16(block, at + 1))
        {
            if (block[at] == ContinuationMessage && BitConverter.ToInt64(block, at + headBytes) is var address && seen.Add(address))
            {
                CheckContinuations(Verified(address, BitConverter.ToInt64(block, at + headBytes + 8) - ChecksumBytes), 4, headBytes);
            }
        }
    }

    /// <summary>A fractal heap holds the attributes or links of an object that has more than eight.</summary>
    private void CheckHeap(long address)
    {
        bool isFiltered = BitConverter.ToUInt16(file.Read(address + 7, 2)) > 0;
        if (isFiltered)
        {
            return;
        }

        byte[] head = Verified(address, 142);
        int width = BitConverter.ToUInt16(head, 110), rows = BitConverter.ToUInt16(head, 140);
        int blockHead = 13 + ((BitConverter.ToUInt16(head, 128) + 7) / 8);
        long size = BitConverter.ToInt64(head, 112), largest = BitConverter.ToInt64(head, 120), root = BitConverter.ToInt64(head, 132);
        bool hasChecksums = (head[9] & 2) != 0;
        if (hasChecksums && rows == 0)
        {
            CheckHeapBlock(root, size, blockHead);
        }
        else if (hasChecksums)
        {
            // After the first two rows, each has blocks of twice the size.
            byte[] table = Verified(root, blockHead + (8L * rows * width));
            for (int row = 0; row < rows && size <= largest; size *= row++ == 0 ? 1 : 2)
            {
                for (int column = 0; column < width; column++)
                {
                    CheckHeapBlock(BitConverter.ToInt64(table, blockHead + (8 * ((row * width) + column))), size, blockHead);
                }
            }
        }
    }

    /// <summary>Here the checksum follows the head, and covers the whole block with zeros in its own place.</summary>
    private void CheckHeapBlock(long address, long size, int blockHead)
    {
        if (address == -1 || !seen.Add(address))
        {
            return;
        }

        byte[] block = file.Read(address, size);
        uint stored = BitConverter.ToUInt32(block, blockHead);
        block.AsSpan(blockHead, ChecksumBytes).Clear();
        if (Hdf5Internals.Checksum(block) != stored)
        {
            throw Damaged();
        }
    }

    /// <summary>The index of such a heap, a B-tree of version 2. That of up to some thirty attributes is a single leaf.</summary>
    private void CheckTree(long address)
    {
        byte[] head = Verified(address, 34);
        int recordBytes =
            BitConverter.ToUInt16(head, 10), depth = BitConverter.ToUInt16(head, 12), records = BitConverter.ToUInt16(head, 24);
        if (depth == 0 && records > 0)
        {
            Verified(BitConverter.ToInt64(head, 16), 6 + ((long)records * recordBytes));
        }
    }

    private InputException Damaged() => file.Damaged("the description of its variables fails its checksum");
}
