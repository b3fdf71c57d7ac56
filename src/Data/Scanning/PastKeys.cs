namespace Tailfit.Data;

/// <summary>
/// The keys of the groups that have left memory, in their order. A key above all of them is plainly new, so ascending keys
/// need no memory. Once another kind is asked about, each key has a hash of 8 bytes in a table.
/// </summary>
internal sealed class PastKeys(Func<FileStream> createFile) : IDisposable
{
    private readonly Spool keys = new(createFile);

    // Numbers without leading zeros, as in c9 and c10, ascend by their length first.
    private string greatest = "", greatestByLength = "";
    private ulong[]? hashes;

    public int Count { get; private set; }

    public void Add(string key)
    {
        keys.WriteText(key);
        Count++;
        greatest = string.CompareOrdinal(key, greatest) > 0 ? key : greatest;
        greatestByLength = IsLongerOrGreater(key) ? key : greatestByLength;
        if (hashes is not null)
        {
            hashes = Count > hashes.Length / 4 * 3 ? Doubled(hashes) : hashes;
            Insert(hashes, Hash(key));
        }
    }

    /// <summary>False only if the key is certainly new. Two keys with one hash cost memory, and never change a result.</summary>
    public bool MayHave(string key)
    {
        if (string.CompareOrdinal(key, greatest) > 0 || IsLongerOrGreater(key))
        {
            return false;
        }

        hashes ??= HashAll();
        return hashes[Slot(hashes, Hash(key))] != 0;
    }

    public IEnumerable<string> All()
    {
        var reader = new Spool.Reader(keys);
        for (int i = 0; i < Count; i++)
        {
            yield return reader.ReadText()!;
        }
    }

    public void Dispose() => keys.Dispose();

    // The runtime's hash picks the slot, and FNV-1a gives the other half. An empty slot is 0, and no hash is.
    private static ulong Hash(string key)
    {
        uint second = 2166136261;
        foreach (char letter in key)
        {
            second = (second ^ letter) * 16777619;
        }

        return ((ulong)Math.Max(second, 1) << 32) | (uint)key.GetHashCode(StringComparison.Ordinal);
    }

    private static int Slot(ulong[] table, ulong hash)
    {
        int mask = table.Length - 1, slot = (int)hash & mask;
        while (table[slot] != 0 && table[slot] != hash)
        {
            slot = (slot + 1) & mask;
        }

        return slot;
    }

    private static void Insert(ulong[] table, ulong hash) => table[Slot(table, hash)] = hash;

    private static ulong[] Doubled(ulong[] table)
    {
        ulong[] larger = new ulong[2 * table.Length];
        foreach (ulong hash in table)
        {
            Insert(larger, hash);
        }

        return larger;
    }

    private bool IsLongerOrGreater(string key) =>
        key.Length == greatestByLength.Length ? string.CompareOrdinal(key, greatestByLength) > 0 : key.Length > greatestByLength.Length;

    private ulong[] HashAll()
    {
        ulong[] table = new ulong[System.Numerics.BitOperations.RoundUpToPowerOf2((2 * (uint)Count) + 4)];
        foreach (string key in All())
        {
            Insert(table, Hash(key));
        }

        return table;
    }
}
