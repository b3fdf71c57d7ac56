namespace Tailfit.Data;

/// <summary>A variable of an open file. Its values are read on demand.</summary>
internal sealed class NetCdfVariable(GridFile file, string name, string group, StoredType type, GridDimension[] shape, Func<ValueStorage> open)
{
    // Compression lets a small file describe a vast array, and so does damage.
    private const long BytesAtAnyRatio = 64L << 20;
    private const int PackingRatio = 1000;

    private readonly Lazy<ValueStorage> storage = new(open);

    public GridFile File => file;

    public string Name => name;

    /// <summary>The path of its group, without a slash at either end; empty for the root.</summary>
    public string Group => group;

    public string Path { get; } = group.Length == 0 ? name : $"{group}/{name}";

    public StoredType Type => type;

    /// <summary>Its dimensions, without the length of a text.</summary>
    public GridDimension[] Dimensions { get; } = type.Kind == StoredKind.Character && shape.Length > 0 ? shape[..^1] : shape;

    /// <summary>In the forms of <see cref="GridVariable.Attributes"/>.</summary>
    public required IReadOnlyDictionary<string, object> Attributes { get; init; }

    /// <summary>Turns the stored references to texts of any length into the texts.</summary>
    public Func<byte[], string[]>? ResolveTexts { get; init; }

    /// <exception cref="InputException">The values are stored in a way that cannot be read.</exception>
    public ValueStorage Storage => storage.Value;

    /// <summary>An attribute's text; null if it is absent, blank or a number.</summary>
    public string? Text(string attribute) =>
        Attributes.GetValueOrDefault(attribute) is string text && text.Trim() is { Length: > 0 } trimmed ? trimmed : null;

    /// <summary>The position of a dimension, or -1.</summary>
    public int AxisOf(string dimension)
    {
        int axis = Dimensions.Length - 1;
        while (axis >= 0 && Dimensions[axis].Name != dimension)
        {
            axis--;
        }

        return axis;
    }

    /// <summary>Reads all values as they are stored: neither unpacked nor masked.</summary>
    public GridVariable Load()
    {
        byte[] bytes = LoadBytes();
        Array values = type.Kind switch
        {
            StoredKind.Character when shape.Length > 0 => StoredValues.Texts(bytes, shape[^1].Length, (int)Count(Dimensions, 8)),
            StoredKind.Character or StoredKind.FixedText => StoredValues.Texts(bytes, type.Size, bytes.Length / type.Size),
            StoredKind.VariableText => ResolveTexts!(bytes),
            _ => StoredValues.Numbers(bytes, type),
        };
        return new GridVariable(name, Dimensions, values) { Attributes = Attributes };
    }

    /// <summary>All values in this machine's byte order.</summary>
    public byte[] LoadBytes()
    {
        if (type.Kind == StoredKind.Other)
        {
            throw file.Refusal($"The variable '{Path}' has a type of its own making, not plain numbers or text.");
        }

        byte[] bytes = new byte[Count(shape, type.Size) * type.Size];
        int[] count = new int[shape.Length];
        for (int axis = 0; axis < count.Length; axis++)
        {
            count[axis] = shape[axis].Length;
        }

        if (bytes.Length > 0)
        {
            Storage.Read(new int[count.Length], count, new BoxTarget(bytes, 0, BoxTarget.RowMajor(count, 1), CopyRun));
        }

        return bytes;
    }

    private void CopyRun(ReadOnlySpan<byte> run, Span<byte> target, int position, int stride)
    {
        if (stride == 1)
        {
            run.CopyTo(target[(position * type.Size)..]);
            return;
        }

        for (int from = 0; from < run.Length; from += type.Size, position += stride)
        {
            run.Slice(from, type.Size).CopyTo(target[(position * type.Size)..]);
        }
    }

    private long Count(GridDimension[] dimensions, int size)
    {
        double count = 1;
        foreach (GridDimension dimension in dimensions)
        {
            count *= dimension.Length;
        }

        return count * size > Math.Min(Array.MaxLength, Math.Max(BytesAtAnyRatio, file.Length * PackingRatio))
            ? throw file.Refusal($"The variable '{Path}' has {count:N0} values, too many to read at once. The file may be damaged.")
            : (long)count;
    }
}
