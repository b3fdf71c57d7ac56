using System.Buffers;
using System.IO.Compression;

namespace Tailfit.Data;

/// <summary>Undoes the filters of a variable's chunks, in pooled memory.</summary>
internal sealed class ChunkFilters
{
    private const int Deflate = 1, Shuffle = 2, Fletcher32 = 3, Zstandard = 32015;
    private const int ChecksumBytes = 4;

    // The most that the formats themselves allow.
    private const int DeflateRatio = 1032, ZstandardRatio = 1 << 15;

    private readonly GridFile file;
    private readonly string variable;
    private readonly List<int> filters;
    private readonly int valueBytes;

    public ChunkFilters(GridFile file, string variable, List<int> filters, int valueBytes)
    {
        (this.file, this.variable, this.filters, this.valueBytes) = (file, variable, filters, valueBytes);
        foreach (int filter in filters)
        {
            if (filter is not (Deflate or Shuffle or Fletcher32 or Zstandard))
            {
                const string Known = "The known filters are deflate (zlib), zstd, shuffle and fletcher32.";
                const string Remedy = "Rewrite the file with 'nccopy -F none -d1 IN OUT.nc'.";
                throw file.Refusal($"The variable '{variable}' is compressed with {Name(filter)}, which cannot be read. {Known} {Remedy}");
            }
        }
    }

    public bool IsEmpty => filters.Count == 0;

    /// <summary>The chunk's values, in an array that the caller returns to the shared pool.</summary>
    public byte[] Decode(ChunkPlace place, int chunkBytes)
    {
        file.Require(place.Address, place.Bytes);
        if (chunkBytes / (filters.Contains(Zstandard) ? ZstandardRatio : DeflateRatio) > place.Bytes)
        {
            throw Damaged("is too short");
        }

        int length = (int)place.Bytes;
        byte[] bytes = ArrayPool<byte>.Shared.Rent(length);
        file.Read(place.Address, bytes.AsSpan(0, length));
        for (int i = filters.Count - 1; i >= 0; i--)
        {
            if (((place.SkippedFilters >> i) & 1) != 0)
            {
                continue;
            }

            if (filters[i] == Fletcher32)
            {
                length -= ChecksumBytes;
                bool isSound = length >= 0 && Checksums.MatchesFletcher32(bytes.AsSpan(0, length), BitConverter.ToUInt32(bytes, length));
                length = isSound ? length : throw Damaged("fails its checksum");
                continue;
            }

            // A checksum may have been added before the compression.
            int room = filters[i] == Shuffle ? length : chunkBytes + (filters.IndexOf(Fletcher32, 0, i) < 0 ? 0 : ChecksumBytes);
            byte[] output = ArrayPool<byte>.Shared.Rent(room);
            length = Undo(filters[i], bytes, length, output.AsSpan(0, room));
            ArrayPool<byte>.Shared.Return(bytes);
            bytes = output;
        }

        return length == chunkBytes ? bytes : throw Damaged("has the wrong length");
    }

    private int Undo(int filter, byte[] input, int length, Span<byte> output)
    {
        if (filter == Shuffle)
        {
            ShuffleKernel.Unshuffle(input.AsSpan(0, length), output, valueBytes);
            return length;
        }

        return filter == Deflate ? Inflate(input, length, output) : Unzstd(input.AsSpan(0, length), output);
    }

    private int Inflate(byte[] input, int length, Span<byte> output)
    {
        try
        {
            // Reading on to the end has the stream's own checksum verified.
            using var stream = new ZLibStream(new MemoryStream(input, 0, length), CompressionMode.Decompress);
            int count = stream.ReadAtLeast(output, output.Length, throwOnEndOfStream: false);
            return stream.ReadByte() < 0 ? count : throw Damaged("has the wrong length");
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw Damaged("cannot be decompressed", error);
        }
    }

    private int Unzstd(ReadOnlySpan<byte> input, Span<byte> output)
    {
        try
        {
            using var decompressor = new ZstdSharp.Decompressor();
            return decompressor.Unwrap(input, output);
        }
        catch (ZstdSharp.ZstdException error)
        {
            throw Damaged("cannot be decompressed", error);
        }
    }

    private InputException Damaged(string sign, Exception? cause = null) => file.Damaged($"a chunk of '{variable}' {sign}", cause);

    // The numbers are those of the HDF Group's register of filters.
    private static string Name(int filter) => filter switch
    {
        4 => "szip",
        5 => "nbit",
        6 => "scale-offset",
        307 => "bzip2",
        32000 => "lzf",
        32001 => "blosc",
        32004 => "lz4",
        32008 => "bitshuffle",
        32013 => "zfp",
        32017 or 32024 => "sz",
        32026 => "blosc2",
        _ => FormattableString.Invariant($"the HDF5 filter {filter}"),
    };
}
