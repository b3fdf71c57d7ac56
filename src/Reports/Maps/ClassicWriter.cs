using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;

namespace Tailfit.Reports;

/// <summary>Writes NetCDF in the classic format with 64-bit offsets, which every NetCDF reader opens. The stream need not seek.</summary>
/// <param name="attributes">The global attributes.</param>
/// <param name="declared">Dimensions to declare first, whether a variable uses them or not.</param>
internal sealed class ClassicWriter(IReadOnlyDictionary<string, object> attributes, IEnumerable<GridDimension> declared)
{
    private const int DimensionList = 10, VariableList = 11, AttributeList = 12;

    private readonly List<GridDimension> dimensions = [.. declared];
    private readonly List<Entry> variables = [];

    /// <summary>Adds a variable. With <paramref name="values"/>, its own serve only to show the type.</summary>
    /// <exception cref="InputException">It is too large for the format.</exception>
    public void Add(GridVariable variable, Func<Array>? values = null)
    {
        if (variable.Values is string[] texts)
        {
            variable = AsCharacters(variable, texts);
        }

        long bytes = TypeOf(variable.Values).Size;
        foreach (GridDimension dimension in variable.Dimensions)
        {
            bytes *= dimension.Length;
            dimensions.AddRange(dimensions.Exists(known => known.Name == dimension.Name) ? [] : [dimension]);
        }

        variables.Add(bytes < int.MaxValue - 3 ? new(variable, (int)((bytes + 3) & ~3), values ?? (() => variable.Values))
            : throw new InputException($"The map {variable.Name} would pass 2 GB. Ask for fewer return periods, or for a region with --where."));
    }

    public void Write(Stream output)
    {
        // The header holds the offsets of the values, which follow it.
        using MemoryStream trial = Header(0), header = Header(trial.Length);
        header.WriteTo(output);
        foreach (Entry entry in variables)
        {
            WriteValues(output, entry.Values());
        }
    }

    private static GridVariable AsCharacters(GridVariable variable, string[] texts)
    {
        int width = texts.Aggregate(1, (widest, text) => Math.Max(widest, Encoding.UTF8.GetByteCount(text)));
        byte[] letters = new byte[checked(texts.Length * width)];
        for (int i = 0; i < texts.Length; i++)
        {
            Encoding.UTF8.GetBytes(texts[i], letters.AsSpan(i * width));
        }

        return new(variable.Name, [.. variable.Dimensions, new(variable.Name + "_strlen", width)], letters)
        {
            Attributes = new OrderedDictionary<string, object>(variable.Attributes) { ["_Encoding"] = "utf-8" },
        };
    }

    // The runtime lets an array of sbyte pass for one of byte, so a type pattern would not tell them apart.
    private static (int Code, int Size) TypeOf(Array values) => Type.GetTypeCode(values.GetType().GetElementType()) switch
    {
        TypeCode.SByte => (1, 1),
        TypeCode.Byte => (2, 1),
        TypeCode.Int16 => (3, 2),
        TypeCode.Int32 => (4, 4),
        TypeCode.Single => (5, 4),
        TypeCode.Double => (6, 8),
        _ => throw new ArgumentException($"Classic NetCDF has no {values.GetType().Name}.", nameof(values)),
    };

    // Big-endian, and padded to four bytes.
    private static void WriteValues(Stream output, Array values)
    {
        int size = TypeOf(values).Size, length = Buffer.ByteLength(values);
        byte[] block = new byte[Math.Min(length, 1 << 16)];
        for (int start = 0; start < length; start += block.Length)
        {
            Span<byte> bytes = block.AsSpan(0, Math.Min(block.Length, length - start));
            Buffer.BlockCopy(values, start, block, 0, bytes.Length);
            if (BitConverter.IsLittleEndian)
            {
                Swap(bytes, size);
            }

            output.Write(bytes);
        }

        output.Write(new byte[-length & 3]);
    }

    private static void Swap(Span<byte> bytes, int size)
    {
        if (size == sizeof(long))
        {
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, long>(bytes), MemoryMarshal.Cast<byte, long>(bytes));
        }
        else if (size == sizeof(int))
        {
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, int>(bytes), MemoryMarshal.Cast<byte, int>(bytes));
        }
        else if (size == sizeof(short))
        {
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, short>(bytes), MemoryMarshal.Cast<byte, short>(bytes));
        }
    }

    private static void WriteNumbers(Stream output, params int[] numbers) => WriteValues(output, numbers);

    private static void WriteName(Stream output, string name)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(name);
        WriteNumbers(output, bytes.Length);
        WriteValues(output, bytes);
    }

    private static void WriteAttributes(Stream output, IReadOnlyDictionary<string, object> all)
    {
        WriteNumbers(output, all.Count == 0 ? 0 : AttributeList, all.Count);
        foreach ((string name, object value) in all)
        {
            Array values = value as Array ?? Encoding.UTF8.GetBytes((string)value);
            WriteName(output, name);
            WriteNumbers(output, TypeOf(values).Code, values.Length);
            WriteValues(output, values);
        }
    }

    private MemoryStream Header(long offset)
    {
        var header = new MemoryStream();
        header.Write("CDF\u0002"u8);
        WriteNumbers(header, 0, dimensions.Count == 0 ? 0 : DimensionList, dimensions.Count);
        foreach (GridDimension dimension in dimensions)
        {
            WriteName(header, dimension.Name);
            WriteNumbers(header, dimension.Length);
        }

        WriteAttributes(header, attributes);
        WriteNumbers(header, VariableList, variables.Count);
        foreach ((GridVariable variable, int bytes, _) in variables)
        {
            WriteName(header, variable.Name);
            WriteNumbers(header, variable.Dimensions.Count);
            foreach (GridDimension dimension in variable.Dimensions)
            {
                WriteNumbers(header, dimensions.FindIndex(known => known.Name == dimension.Name));
            }

            WriteAttributes(header, variable.Attributes);
            WriteNumbers(header, TypeOf(variable.Values).Code, bytes, (int)(offset >> 32), (int)offset);
            offset += bytes;
        }

        return header;
    }

    private sealed record Entry(GridVariable Variable, int Bytes, Func<Array> Values);
}
