using System.Buffers.Binary;

namespace Tailfit.Data;

/// <summary>Reads the fields of a classic header in turn, as Unidata's "NetCDF File Format Specifications" lays them out.</summary>
internal sealed class ClassicHeader(GridFile file)
{
    public const int DimensionTag = 10, VariableTag = 11, AttributeTag = 12;
    private const int WindowBytes = 8 << 10;

    private readonly int version = file.Read(3, 1)[0];
    private byte[] window = [];
    private long windowStart;

    public long Position { get; private set; } = 4;

    /// <summary>The number of records; null if a writer that could not seek has left it open.</summary>
    public long? Records()
    {
        long records = version == 5 ? Int64() : Int32();
        return records == -1 ? null : Unsigned(records, version == 5);
    }

    public long Size() => version == 5 ? Unsigned(Int64(), true) : (uint)Int32();

    public long Address() => version == 1 ? (uint)Int32() : Unsigned(Int64(), true);

    /// <summary>A number of things, which the rest of the file must have room for.</summary>
    public int Count(int bytesEach)
    {
        long count = Size();
        return count > Math.Min(file.Length - Position, Array.MaxLength - 4) / bytesEach ? throw file.TruncatedHeader() : (int)count;
    }

    public int ListLength(int tag)
    {
        int found = Int32(), count = Count(8);
        return found == tag || (found == 0 && count == 0) ? count : throw file.Damaged("its header is out of order");
    }

    public string Name()
    {
        // The NetCDF library allows 256 bytes.
        int length = Count(1);
        return length is > 0 and <= 1024 ? StoredValues.Text(Padded(length)) : throw file.Damaged("its header has an impossible name");
    }

    public StoredType Type() => Int32() switch
    {
        1 => new(StoredKind.Signed, 1),
        2 => new(StoredKind.Character, 1),
        3 => new(StoredKind.Signed, 2, true),
        4 => new(StoredKind.Signed, 4, true),
        5 => new(StoredKind.Float, 4, true),
        6 => new(StoredKind.Float, 8, true),
        7 when version == 5 => new(StoredKind.Unsigned, 1),
        8 when version == 5 => new(StoredKind.Unsigned, 2, true),
        9 when version == 5 => new(StoredKind.Unsigned, 4, true),
        10 when version == 5 => new(StoredKind.Signed, 8, true),
        11 when version == 5 => new(StoredKind.Unsigned, 8, true),
        _ => throw file.Damaged("its header has an unknown type"),
    };

    public Dictionary<string, object> Attributes()
    {
        Dictionary<string, object> attributes = [];
        for (int left = ListLength(AttributeTag); left > 0; left--)
        {
            string name = Name();
            StoredType type = Type();
            byte[] bytes = Padded(Count(type.Size) * type.Size).ToArray();
            type.ToMachineOrder(bytes);
            attributes[name] = type.IsNumber ? StoredValues.NearestNumbers(bytes, type) : StoredValues.Text(bytes);
        }

        return attributes;
    }

    private long Unsigned(long value, bool isWide)
    {
        if (!isWide)
        {
            return (uint)value;
        }

        return value >= 0 ? value : throw file.Damaged("its header has a negative size");
    }

    private int Int32() => BinaryPrimitives.ReadInt32BigEndian(Padded(4));

    private long Int64() => BinaryPrimitives.ReadInt64BigEndian(Padded(8));

    private ReadOnlySpan<byte> Padded(int length)
    {
        if (length > file.Length - Position)
        {
            throw file.TruncatedHeader();
        }

        if (Position + length > windowStart + window.Length)
        {
            windowStart = Position;
            window = file.Read(Position, Math.Min(Math.Max(length, WindowBytes), file.Length - Position));
        }

        ReadOnlySpan<byte> bytes = window.AsSpan((int)(Position - windowStart), length);
        Position += (length + 3) & ~3;
        return bytes;
    }
}
