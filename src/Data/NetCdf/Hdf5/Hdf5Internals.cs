using System.Collections;
using System.Globalization;
using System.Reflection;
using PureHDF;
using PureHDF.VOL.Native;

namespace Tailfit.Data;

/// <summary>
/// What PureHDF has parsed but does not publish: addresses, byte orders and filters. Its own reading of values takes one thread at a
/// time, allocates each chunk and refuses big-endian numbers, so ours needs these. All use of its private members is in this file,
/// and the tests reach each of them, so that a new version which renames one fails there.
/// </summary>
internal static class Hdf5Internals
{
    private const BindingFlags Any = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private delegate uint Hash(ReadOnlySpan<byte> bytes, uint seed);

    private static Hash Lookup3 => field ??= Library.GetType("PureHDF.ChecksumUtils", true)!.GetMethod("JenkinsLookup3", Any)!.CreateDelegate<Hash>();

    private static Assembly Library => typeof(NativeDataset).Assembly;

    /// <summary>Jenkins's hash, with which HDF5 guards its structures.</summary>
    public static uint Checksum(ReadOnlySpan<byte> bytes) => Lookup3(bytes, 0);

    /// <summary>A group's links are messages in its header, or lie in a heap if they are many.</summary>
    public static bool HasExternalLinks(IH5Group group)
    {
        List<object> messages = [];
        foreach (object entry in (IEnumerable)Get(typeof(NativeObject).GetProperty("Header", Any)!.GetValue(group)!, "HeaderMessages"))
        {
            object message = Get(entry, "Data");
            messages.Add(message);
            if (message.GetType().Name == "LinkInfoMessage" && Number(Get(message, "BTree2NameIndexAddress")) != -1)
            {
                MethodInfo links = typeof(NativeGroup).GetMethod("EnumerateLinkMessagesFromLinkInfoMessage", Any)!;
                messages.AddRange((IEnumerable<object>)links.Invoke(group, [message])!);
            }
        }

        return messages.Exists(message => Find(message, "LinkInfo")?.GetType().Name == "ExternalLinkInfo");
    }

    /// <summary>The address of an object's header, by which references point to it.</summary>
    public static long Address(IH5Object item) => Number(Get(Get(item, "Reference"), "Value"));

    public static byte[] Bytes(IH5Attribute attribute) => ((Memory<byte>)Get(Get(attribute, "Message"), "InputData")).ToArray();

    public static StoredType Type(IH5Attribute attribute) => Type(attribute.Type, Get(Get(attribute, "Message"), "Datatype"));

    public static StoredType Type(IH5Dataset dataset) => Type(dataset.Type, Get(dataset, "InternalDataType"));

    /// <summary>The address of contiguous values or of the index of chunks; -1 if nothing was written.</summary>
    public static long DataAddress(IH5Dataset dataset)
    {
        object layout = Get(dataset, "InternalDataLayout");
        return Number(Get(Find(layout, "Properties") ?? layout, "Address"));
    }

    public static byte[] CompactBytes(IH5Dataset dataset)
    {
        object layout = Get(dataset, "InternalDataLayout");
        return (byte[])(Find(layout, "CompactData") ?? Get(Get(layout, "Properties"), "Data"));
    }

    public static bool HasExternalFiles(IH5Dataset dataset) => Find(dataset, "InternalExternalFileList") is not null;

    /// <summary>The filters' numbers, in the order in which the writer applied them.</summary>
    public static List<int> Filters(IH5Dataset dataset)
    {
        List<int> filters = [];
        if (Find(dataset, "InternalFilterPipeline") is { } pipeline)
        {
            foreach (object filter in (IEnumerable)Get(pipeline, "FilterDescriptions"))
            {
                filters.Add((int)Number(Get(filter, "Identifier")));
            }
        }

        return filters;
    }

    /// <summary>Whether the chunks have one of the indexes that came with HDF5 1.10, not a B-tree of version 1.</summary>
    public static bool HasNewIndex(IH5Dataset dataset) => Get(dataset, "InternalDataLayout").GetType().Name == "DataLayoutMessage4";

    /// <summary>PureHDF's search for a chunk by its number. It is for one thread at a time.</summary>
    public static Func<long, ChunkPlace> ChunkSearch(IH5Dataset dataset)
    {
        object?[] messages =
        [
            Get(dataset, "InternalDataspace"), Get(dataset, "InternalDataType"), Get(dataset, "InternalDataLayout"),
            Get(dataset, "InternalFillValue"), Find(dataset, "InternalFilterPipeline"), null,
        ];
        object info = Activator.CreateInstance(Library.GetType("PureHDF.VOL.Native.DatasetInfo", true)!, messages)!;
        Type type = Library.GetType("PureHDF.VOL.Native.H5D_Chunk", true)!;
        object index = type.GetMethod("Create", Any)!.Invoke(null, [Get(dataset, "Context"), null, info, null, null])!;
        type.GetMethod("Initialize", Any)!.Invoke(index, null);
        MethodInfo search = type.GetMethod("GetReadChunkInfo", Any)!;
        return chunk =>
        {
            object place = search.Invoke(index, [(ulong)chunk])!;
            return new ChunkPlace(Number(Get(place, "Address")), Number(Get(place, "Size")), (uint)Number(Get(place, "FilterMask")));
        };
    }

    private static StoredType Type(IH5DataType type, object message)
    {
        object bits = Get(message, "BitField");
        bool isBigEndian = Find(bits, "ByteOrder") is { } order && Number(order) != 0;
        StoredKind kind = type.Class switch
        {
            H5DataTypeClass.FixedPoint when type.Size is 1 or 2 or 4 or 8 => type.FixedPoint.IsSigned ? StoredKind.Signed : StoredKind.Unsigned,
            H5DataTypeClass.FloatingPoint when type.Size is 4 or 8 => StoredKind.Float,
            H5DataTypeClass.String when type.Size > 0 => type.Size == 1 ? StoredKind.Character : StoredKind.FixedText,
            H5DataTypeClass.VariableLength when Number(Get(bits, "Type")) == 1 => StoredKind.VariableText,
            _ => StoredKind.Other,
        };
        return new StoredType(kind, type.Size, isBigEndian);
    }

    private static long Number(object value) => value is ulong wide ? (long)wide : Convert.ToInt64(value, CultureInfo.InvariantCulture);

    private static object Get(object owner, string name) =>
        Find(owner, name) ?? throw new MissingMemberException(owner.GetType().Name, name);

    private static object? Find(object owner, string name) => owner.GetType().GetProperty(name, Any)?.GetValue(owner);
}
