namespace Tailfit.Data;

/// <summary>A file of the formats CDF-1, CDF-2 or CDF-5: a header, the fixed variables, and then records of all the others.</summary>
internal sealed class ClassicFile : NetCdfFile
{
    private const int MostDimensions = 1024;
    private const double MostBytes = 1L << 60;

    public ClassicFile(GridFile file)
        : base(file)
    {
        var header = new ClassicHeader(file);
        long? statedRecords = header.Records();
        var dimensions = new GridDimension[header.ListLength(ClassicHeader.DimensionTag)];
        for (int i = 0; i < dimensions.Length; i++)
        {
            dimensions[i] = new GridDimension(header.Name(), Length(header.Size()));
        }

        Attributes = header.Attributes();
        List<Entry> entries = [];
        for (int left = header.ListLength(ClassicHeader.VariableTag); left > 0; left--)
        {
            entries.Add(ReadEntry(header, dimensions));
        }

        // Each variable's part of a record is padded to four bytes, unless it is the only one.
        List<Entry> recorded = entries.FindAll(entry => entry.IsRecorded);
        long recordBytes = 0;
        foreach (Entry entry in recorded)
        {
            recordBytes = Bytes((double)recordBytes + (recorded.Count == 1 ? entry.Bytes : (entry.Bytes + 3) & ~3));
        }

        int records = Length(statedRecords ?? CountRecords(recorded, recordBytes));
        CheckPlaces(entries, header.Position, records, recordBytes);
        Variables = entries.ConvertAll(entry => Describe(entry, records, recordBytes));
    }

    public override IReadOnlyDictionary<string, object> Attributes { get; }

    public override IReadOnlyList<NetCdfVariable> Variables { get; }

    private Entry ReadEntry(ClassicHeader header, GridDimension[] dimensions)
    {
        string name = header.Name();
        int rank = header.Count(4);
        var shape = new GridDimension[rank <= MostDimensions ? rank : throw Source.Damaged($"'{name}' has impossible dimensions")];
        double values = 1;
        for (int axis = 0; axis < rank; axis++)
        {
            // A length of 0 marks the dimension of the records, which can only come first.
            long id = header.Size();
            bool isPossible = id < dimensions.Length && (axis == 0 || dimensions[id].Length > 0);
            shape[axis] = isPossible ? dimensions[id] : throw Source.Damaged($"'{name}' has impossible dimensions");
            values *= Math.Max(1, shape[axis].Length);
        }

        Dictionary<string, object> attributes = header.Attributes();
        StoredType type = header.Type();
        long bytes = Bytes(values * type.Size), stated = header.Size();

        // The stated size is redundant, and has no room for 4 GB. Below that it shows whether the shape and type are sound.
        if (bytes < int.MaxValue && stated != 0 && stated != bytes && stated != ((bytes + 3) & ~3))
        {
            throw Source.Damaged($"the size of '{name}' does not match its dimensions");
        }

        return new Entry(name, shape, attributes, type, bytes, header.Address());
    }

    /// <summary>A record that is only begun counts, so that the file is found to be truncated.</summary>
    private long CountRecords(List<Entry> recorded, long recordBytes) =>
        recorded.Count == 0 ? 0 : Math.Max(0, Source.Length - recorded[0].Address + recordBytes - 1) / recordBytes;

    private void CheckPlaces(List<Entry> entries, long headerEnd, int records, long recordBytes)
    {
        List<Entry> inOrder = entries.FindAll(entry => !entry.IsRecorded || records > 0);
        inOrder.Sort((first, second) => first.Address.CompareTo(second.Address));
        long free = headerEnd, expected = 0;
        Entry? firstRecorded = inOrder.Find(entry => entry.IsRecorded);
        foreach (Entry entry in inOrder)
        {
            bool leavesRecord = entry.IsRecorded && entry.Address - firstRecorded!.Address > recordBytes - entry.Bytes;
            if (entry.Address < free || leavesRecord)
            {
                throw Source.Damaged($"'{entry.Name}' overlaps another part of the file");
            }

            free = Bytes((double)entry.Address + entry.Bytes);
            expected = Math.Max(expected, entry.IsRecorded ? Bytes(free + ((records - 1.0) * recordBytes)) : free);
        }

        if (Source.Length < expected)
        {
            throw Source.Truncated(expected);
        }
    }

    private NetCdfVariable Describe(Entry entry, int records, long recordBytes)
    {
        GridDimension[] shape = [.. entry.Shape];
        int[] lengths = new int[shape.Length];
        for (int axis = 0; axis < shape.Length; axis++)
        {
            lengths[axis] = shape[axis].Length;
        }

        long[] strides = BoxTarget.RowMajor(lengths, entry.Type.Size);
        if (entry.IsRecorded)
        {
            (shape[0], strides[0]) = (shape[0] with { Length = records }, recordBytes);
        }

        return new NetCdfVariable(Source, entry.Name, "", entry.Type, shape, () => new StridedStorage(Source, entry.Type, entry.Address, strides))
        {
            Attributes = entry.Attributes,
        };
    }

    private int Length(long length) => length <= int.MaxValue ? (int)length : throw Source.Damaged("a dimension is impossibly long");

    private long Bytes(double bytes) => bytes <= MostBytes ? (long)bytes : throw Source.Damaged("a variable is impossibly large");

    /// <summary>A variable as the header gives it. The bytes are those of one record, if it has records.</summary>
    private sealed record Entry(string Name, GridDimension[] Shape, Dictionary<string, object> Attributes, StoredType Type, long Bytes, long Address)
    {
        public bool IsRecorded => Shape is [{ Length: 0 }, ..];
    }
}
