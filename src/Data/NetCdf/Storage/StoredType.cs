using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Tailfit.Data;

internal enum StoredKind
{
    Signed,
    Unsigned,
    Float,

    /// <summary>One letter. The last dimension is the length of the text.</summary>
    Character,
    FixedText,
    VariableText,
    Other,
}

/// <summary>How one value is written in a file.</summary>
internal sealed record StoredType(StoredKind Kind, int Size, bool IsBigEndian = false)
{
    public bool IsNumber => Kind is StoredKind.Signed or StoredKind.Unsigned or StoredKind.Float;

    /// <summary>Whether a float holds each value exactly.</summary>
    public bool FitsFloat => Size <= (Kind == StoredKind.Float ? 4 : 2);

    /// <summary>What the NetCDF library leaves in places that were never written, in this machine's byte order.</summary>
    public byte[] DefaultFill() => (Kind, Size) switch
    {
        (StoredKind.Float, 4) => BitConverter.GetBytes(9.9692099683868690e36f),
        (StoredKind.Float, _) => BitConverter.GetBytes(9.9692099683868690e36),
        (StoredKind.Signed, 8) => BitConverter.GetBytes(long.MinValue + 2),
        (StoredKind.Signed, _) => BitConverter.GetBytes(1 - (1L << ((8 * Size) - 1)))[..Size],
        (StoredKind.Unsigned, 8) => BitConverter.GetBytes(ulong.MaxValue - 1),
        (StoredKind.Unsigned, _) => BitConverter.GetBytes(ulong.MaxValue)[..Size],
        _ => new byte[Size],
    };

    /// <summary>Puts values into this machine's byte order, which is little-endian wherever .NET's own builds run.</summary>
    public void ToMachineOrder(Span<byte> values)
    {
        switch (IsBigEndian ? Size : 1)
        {
            case 2:
                BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, short>(values), MemoryMarshal.Cast<byte, short>(values));
                break;
            case 4:
                BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, int>(values), MemoryMarshal.Cast<byte, int>(values));
                break;
            case 8:
                BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, long>(values), MemoryMarshal.Cast<byte, long>(values));
                break;
        }
    }

    /// <summary>One of several numbers in this machine's byte order.</summary>
    public double Number(ReadOnlySpan<byte> values, int index)
    {
        ReadOnlySpan<byte> value = values[(index * Size)..];
        return (Kind, Size) switch
        {
            (StoredKind.Float, 4) => BitConverter.ToSingle(value),
            (StoredKind.Float, _) => BitConverter.ToDouble(value),
            (StoredKind.Signed, 1) => (sbyte)value[0],
            (StoredKind.Signed, 2) => BitConverter.ToInt16(value),
            (StoredKind.Signed, 4) => BitConverter.ToInt32(value),
            (StoredKind.Signed, _) => BitConverter.ToInt64(value),
            (_, 1) => value[0],
            (_, 2) => BitConverter.ToUInt16(value),
            (_, 4) => BitConverter.ToUInt32(value),
            _ => (double)BitConverter.ToUInt64(value),
        };
    }
}
