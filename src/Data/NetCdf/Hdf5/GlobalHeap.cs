namespace Tailfit.Data;

/// <summary>Where HDF5 keeps values of variable length: texts, and each variable's list of dimensions.</summary>
internal sealed class GlobalHeap(GridFile file)
{
    /// <summary>A reference is a length, the address of a collection, and the number of an object in it.</summary>
    public const int ReferenceBytes = 16;

    private const int HeadBytes = 16;

    private readonly Dictionary<long, Dictionary<int, byte[]>> collections = [];

    public string[] Texts(byte[] references)
    {
        string[] texts = new string[references.Length / ReferenceBytes];
        for (int i = 0; i < texts.Length; i++)
        {
            texts[i] = StoredValues.Text(Resolve(references, i));
        }

        return texts;
    }

    public byte[] Resolve(byte[] references, int index)
    {
        int at = index * ReferenceBytes;
        long address = BitConverter.ToInt64(references, at + 4);
        if (address == 0 || BitConverter.ToInt32(references, at) == 0)
        {
            return [];
        }

        lock (collections)
        {
            if (!collections.TryGetValue(address, out Dictionary<int, byte[]>? objects))
            {
                collections[address] = objects = ReadCollection(address);
            }

            return objects.TryGetValue(BitConverter.ToInt32(references, at + 12), out byte[]? bytes) ? bytes : throw Damaged();
        }
    }

    private Dictionary<int, byte[]> ReadCollection(long address)
    {
        byte[] head = file.Read(address, HeadBytes);
        byte[] bytes = head.AsSpan().StartsWith("GCOL"u8) ? file.Read(address, BitConverter.ToInt64(head, 8)) : throw Damaged();
        Dictionary<int, byte[]> objects = [];

        // Object 0 is the free space at the end.
        for (int at = HeadBytes; at <= bytes.Length - HeadBytes && BitConverter.ToUInt16(bytes, at) is > 0 and var number;)
        {
            long length = BitConverter.ToInt64(bytes, at + 8);
            at += HeadBytes;
            if (length < 0 || length > bytes.Length - at || !objects.TryAdd(number, bytes[at..(at + (int)length)]))
            {
                throw Damaged();
            }

            at += ((int)length + 7) & ~7;
        }

        return objects;
    }

    private InputException Damaged() => file.Damaged("a text or a list of dimensions is lost");
}
