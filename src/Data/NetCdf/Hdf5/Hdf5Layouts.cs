using PureHDF;

namespace Tailfit.Data;

/// <summary>Opens the values of an HDF5 dataset by their layout.</summary>
internal static class Hdf5Layouts
{
    public static ValueStorage Open(GridFile file, Hdf5Stream stream, Hdf5Dataset item)
    {
        IH5Dataset dataset = item.Dataset;
        if (dataset.Layout.Class == H5DataLayoutClass.VirtualStorage || Hdf5Internals.HasExternalFiles(dataset))
        {
            throw file.Refusal($"The values of '{item.Name}' lie in other files. Gather them with 'nccopy -d1 IN OUT.nc'.");
        }

        long[] strides = BoxTarget.RowMajor(item.Extent, item.Type.Size);
        if (dataset.Layout.Class == H5DataLayoutClass.Compact)
        {
            return new StridedStorage(new GridFile(file.Name, new MemoryStream(Hdf5Internals.CompactBytes(dataset))), item.Type, 0, strides);
        }

        long address = Hdf5Internals.DataAddress(dataset);
        if (address == -1)
        {
            return new Unwritten(Fill(item));
        }

        if (dataset.Layout.Class == H5DataLayoutClass.Chunked)
        {
            return OpenChunks(file, stream, item, address);
        }

        return address >= 0 && address + Bytes(item.Extent, item.Type) <= file.Length
            ? new StridedStorage(file, item.Type, address, strides)
            : throw file.Damaged($"'{item.Name}' reaches beyond the end of the file");
    }

    private static ChunkedStorage OpenChunks(GridFile file, Hdf5Stream stream, Hdf5Dataset item, long index)
    {
        var filters = new ChunkFilters(file, item.Name, Hdf5Internals.Filters(item.Dataset), item.Type.Size);
        int[] chunk = Hdf5Dataset.Lengths(item.Dataset.Layout.Chunks);
        if (chunk.Length == 0 || chunk.Length != item.Extent.Length || chunk.AsSpan().Contains(0))
        {
            throw file.Damaged($"the chunks of '{item.Name}' have an impossible shape");
        }

        if (!filters.IsEmpty && Bytes(chunk, item.Type) > 1 << 30)
        {
            throw file.Refusal($"The chunks of '{item.Name}' are larger than 1 GB. Make them smaller with nccopy's option -c.");
        }

        Func<long, ChunkPlace> find;
        if (Hdf5Internals.HasNewIndex(item.Dataset))
        {
            Func<long, ChunkPlace> search = Hdf5Internals.ChunkSearch(item.Dataset);
            find = number => stream.Guard(() => search(number));
        }
        else
        {
            find = new ChunkTree(file, index, item.Extent, chunk).Find;
        }

        return new ChunkedStorage(file, item.Type, item.Extent, chunk, Fill(item), filters, find);
    }

    /// <summary>Where HDF5 has no fill value it would give zeros, which would pass for data.</summary>
    private static byte[] Fill(Hdf5Dataset item)
    {
        if (item.Type.IsNumber && item.Dataset.FillValue.Value is { } stored && stored.Length == item.Type.Size)
        {
            item.Type.ToMachineOrder(stored);
            return stored;
        }

        return item.FillAttribute ?? item.Type.DefaultFill();
    }

    private static double Bytes(int[] shape, StoredType type)
    {
        double bytes = type.Size;
        foreach (int length in shape)
        {
            bytes *= length;
        }

        return bytes;
    }

    private sealed class Unwritten(byte[] fill) : ValueStorage
    {
        public override void Read(int[] start, int[] count, BoxTarget target) => target.Fill(fill, count);
    }
}
