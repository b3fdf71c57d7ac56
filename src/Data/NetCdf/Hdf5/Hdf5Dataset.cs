using PureHDF;

namespace Tailfit.Data;

/// <summary>An HDF5 dataset with the hidden attributes by which NetCDF-4 makes it a variable, a dimension, or both.</summary>
internal sealed class Hdf5Dataset
{
    // A variable gets this prefix when it has the name of a dimension but is not its coordinate.
    private const string NotCoordinate = "_nc4_non_coord_";

    public Hdf5Dataset(IH5Dataset dataset, string group, GlobalHeap heap)
    {
        (Dataset, Group) = (dataset, group);
        Name = dataset.Name.StartsWith(NotCoordinate, StringComparison.Ordinal) ? dataset.Name[NotCoordinate.Length..] : dataset.Name;
        Type = Hdf5Internals.Type(dataset);
        Extent = Lengths(dataset.Space.Dimensions);
        foreach (IH5Attribute attribute in dataset.Attributes())
        {
            Read(attribute, heap);
        }

        IsDimension = Attributes.GetValueOrDefault("CLASS") is "DIMENSION_SCALE" && Extent.Length > 0;
        if (IsDimension)
        {
            Attributes.Remove("CLASS");
            Attributes.Remove("NAME", out object? name);
            IsOnlyDimension = name is string text && text.StartsWith("This is a netCDF dimension but not", StringComparison.Ordinal);
            DimensionLength = IsOnlyDimension && dataset.Space.MaxDimensions[0] == H5Constants.Unlimited ? 0 : Extent[0];
        }
    }

    public IH5Dataset Dataset { get; }

    public string Name { get; }

    public string Group { get; }

    public StoredType Type { get; }

    public int[] Extent { get; }

    public Dictionary<string, object> Attributes { get; } = [];

    /// <summary>The bytes of _FillValue, if it has the variable's type.</summary>
    public byte[]? FillAttribute { get; private set; }

    public bool IsDimension { get; }

    public bool IsOnlyDimension { get; }

    /// <summary>An unlimited dimension is as long as the longest variable along it.</summary>
    public int DimensionLength { get; set; }

    public int? DimensionId { get; private set; }

    public int[] DimensionIds { get; private set; } = [];

    /// <summary>For each axis, the address of its dimension; 0 if it has none.</summary>
    public long[] DimensionAddresses { get; private set; } = [];

    public static int[] Lengths(ulong[] stored)
    {
        int[] lengths = new int[stored.Length];
        for (int axis = 0; axis < stored.Length; axis++)
        {
            lengths[axis] = checked((int)stored[axis]);
        }

        return lengths;
    }

    /// <summary>An attribute's text or numbers; null for other types, to which CF gives no meaning.</summary>
    public static object? Value(IH5Attribute attribute, GlobalHeap heap)
    {
        StoredType type = Hdf5Internals.Type(attribute);
        byte[] bytes = Hdf5Internals.Bytes(attribute);
        type.ToMachineOrder(bytes);
        return type.Kind switch
        {
            StoredKind.Other => null,
            StoredKind.Character => StoredValues.Text(bytes),
            StoredKind.FixedText => string.Join(' ', StoredValues.Texts(bytes, type.Size, bytes.Length / type.Size)),
            StoredKind.VariableText => string.Join(' ', heap.Texts(bytes)),
            _ => StoredValues.NearestNumbers(bytes, type),
        };
    }

    private void Read(IH5Attribute attribute, GlobalHeap heap)
    {
        switch (attribute.Name)
        {
            case "DIMENSION_LIST":
                byte[] references = Hdf5Internals.Bytes(attribute);
                DimensionAddresses = new long[references.Length / GlobalHeap.ReferenceBytes];
                for (int axis = 0; axis < DimensionAddresses.Length; axis++)
                {
                    DimensionAddresses[axis] = heap.Resolve(references, axis) is { Length: >= 8 } address ? BitConverter.ToInt64(address) : 0;
                }

                return;
            case "_Netcdf4Dimid":
                DimensionId = Value(attribute, heap) is int[] and [int id] ? id : null;
                return;
            case "_Netcdf4Coordinates":
                DimensionIds = Value(attribute, heap) as int[] ?? [];
                return;
            case "REFERENCE_LIST" or "DIMENSION_LABELS" or "_nc3_strict":
                return;
            case "_FillValue" when Type.IsNumber && Hdf5Internals.Type(attribute) is var type && (type.Kind, type.Size) == (Type.Kind, Type.Size):
                FillAttribute = Hdf5Internals.Bytes(attribute) is var fill && fill.Length == type.Size ? fill : null;
                type.ToMachineOrder(FillAttribute);
                break;
        }

        if (Value(attribute, heap) is { } value)
        {
            Attributes[attribute.Name] = value;
        }
    }
}
