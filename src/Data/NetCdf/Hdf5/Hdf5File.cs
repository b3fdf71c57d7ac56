using System.Diagnostics.CodeAnalysis;
using PureHDF;
using PureHDF.VOL.Native;

namespace Tailfit.Data;

/// <summary>A NetCDF-4 file. PureHDF parses its groups, datasets and attributes.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The stream is a view of a file that the caller owns, and holds only memory.")]
internal sealed class Hdf5File : NetCdfFile
{
    private readonly Hdf5Stream stream;
    private readonly GlobalHeap heap;
    private readonly NativeFile root;
    private readonly List<Hdf5Dataset> datasets = [];
    private readonly Dictionary<long, Hdf5Dataset?> byAddress = [];

    public Hdf5File(GridFile file)
        : base(file)
    {
        stream = new Hdf5Stream(file);
        CheckSuperblock();
        heap = new GlobalHeap(file);
        root = stream.Guard(() => H5File.Open(stream, leaveOpen: true));
        Variables = stream.Guard(ReadVariables);
    }

    public override IReadOnlyDictionary<string, object> Attributes => field ??= stream.Guard(ReadAttributes);

    public override IReadOnlyList<NetCdfVariable> Variables { get; }

    /// <summary>The superblock gives the width of addresses, and as its third address the end of the file.</summary>
    private void CheckSuperblock()
    {
        byte[] head = Source.Length >= 56 ? Source.Read(0, 56) : throw Source.TruncatedHeader();
        (int widths, int addresses) = head[8] switch
        {
            0 => (13, 24),
            1 => (13, 28),
            2 or 3 => (9, 12),
            _ => throw Source.Damaged("its version of HDF5 is unknown"),
        };
        if (head[8] >= 2)
        {
            stream.Metadata.Verified(0, addresses + (4 * head[widths]));
        }

        if (head[widths] != 8 || head[widths + 1] != 8 || BitConverter.ToInt64(head, addresses) != 0)
        {
            throw Source.Refusal(
                $"This HDF5 file has addresses of a kind that NetCDF-4 does not write. Rewrite it with 'nccopy -d1 IN OUT.nc'.");
        }

        long expected = BitConverter.ToInt64(head, addresses + 16);
        if (Source.Length < expected)
        {
            throw Source.Truncated(expected);
        }
    }

    private Dictionary<string, object> ReadAttributes()
    {
        Dictionary<string, object> attributes = [];
        foreach (IH5Attribute attribute in root.Attributes())
        {
            if (attribute.Name is not ("_NCProperties" or "_nc3_strict") && Hdf5Dataset.Value(attribute, heap) is { } value)
            {
                attributes[attribute.Name] = value;
            }
        }

        return attributes;
    }

    private List<NetCdfVariable> ReadVariables()
    {
        ReadGroup(root, "");
        if (datasets.Exists(item => item.Extent.Length > 0) && !datasets.Exists(item => item.IsDimension))
        {
            throw Source.Refusal(
                $"This is a plain HDF5 file, not NetCDF-4: its arrays have no named dimensions. Write it as NetCDF with a time coordinate, as xarray can.");
        }

        List<Hdf5Dataset> variables = datasets.FindAll(item => !item.IsOnlyDimension);
        foreach (Hdf5Dataset item in variables)
        {
            for (int axis = 0; axis < item.Extent.Length; axis++)
            {
                if (Dimension(item, axis) is { } dimension)
                {
                    dimension.DimensionLength = Math.Max(dimension.DimensionLength, item.Extent[axis]);
                }
            }
        }

        return variables.ConvertAll(Describe);
    }

    private void ReadGroup(IH5Group group, string path)
    {
        // PureHDF would open whatever file such a link names.
        if (Hdf5Internals.HasExternalLinks(group))
        {
            throw Source.Refusal(
                $"The file has links to other files, which are not followed. Gather the data with 'nccopy -d1 IN OUT.nc'.");
        }

        foreach (IH5Object child in group.Children())
        {
            if (child is IH5Dataset dataset)
            {
                datasets.Add(new Hdf5Dataset(dataset, path, heap));
                byAddress.TryAdd(Hdf5Internals.Address(child), datasets[^1]);
            }
            else if (child is IH5Group inner && byAddress.TryAdd(Hdf5Internals.Address(child), null))
            {
                ReadGroup(inner, path.Length == 0 ? child.Name : $"{path}/{child.Name}");
            }
        }
    }

    private Hdf5Dataset? Dimension(Hdf5Dataset item, int axis)
    {
        if (axis == 0 && item.IsDimension)
        {
            return item;
        }

        // A dimension's own variable cannot list others, so it gives their numbers.
        if (axis >= item.DimensionAddresses.Length || item.DimensionAddresses[axis] == 0)
        {
            return axis < item.DimensionIds.Length
                ? datasets.Find(other => other.IsDimension && other.DimensionId == item.DimensionIds[axis])
                : null;
        }

        return byAddress.GetValueOrDefault(item.DimensionAddresses[axis]) is { IsDimension: true } listed
            ? listed
            : throw Source.Damaged($"a dimension of '{item.Name}' is lost");
    }

    private NetCdfVariable Describe(Hdf5Dataset item)
    {
        var shape = new GridDimension[item.Extent.Length];
        bool isShort = false;
        for (int axis = 0; axis < shape.Length; axis++)
        {
            shape[axis] = Dimension(item, axis) is { } dimension
                ? new GridDimension(dimension.Name, dimension.DimensionLength)
                : new GridDimension(FormattableString.Invariant($"{item.Name}_dim_{axis}"), item.Extent[axis]);
            isShort |= item.Extent[axis] < shape[axis].Length && item.Dataset.Space.MaxDimensions[axis] < (ulong)shape[axis].Length;
        }

        ValueStorage Open() => isShort
            ? throw Source.Damaged($"'{item.Name}' is shorter than its dimensions")
            : stream.Guard(() => Hdf5Layouts.Open(Source, stream, item));

        return new NetCdfVariable(Source, item.Name, item.Group, item.Type, shape, Open) { Attributes = item.Attributes, ResolveTexts = heap.Texts };
    }
}
