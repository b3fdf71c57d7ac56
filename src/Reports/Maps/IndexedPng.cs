using System.Buffers.Binary;
using System.IO.Compression;
using OxyPlot;

namespace Tailfit.Reports;

/// <summary>Encodes a picture of at most 256 colours. OxyPlot's own encoder does not compress, and a map would take megabytes.</summary>
internal static class IndexedPng
{
    /// <param name="pixels">Row after row from the top, each a position in the palette.</param>
    /// <param name="width">The length of a row.</param>
    /// <param name="palette">The colours.</param>
    public static byte[] Encode(byte[] pixels, int width, IReadOnlyList<OxyColor> palette)
    {
        using MemoryStream file = new(), packed = new();
        using (var deflate = new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            for (int start = 0; start < pixels.Length; start += width)
            {
                // Each row starts with its filter, which is none.
                deflate.WriteByte(0);
                deflate.Write(pixels, start, width);
            }
        }

        file.Write([0x89, .. "PNG\r\n\u001A\n"u8]);
        WriteChunk(file, [.. "IHDR"u8, .. BigEndian((uint)width), .. BigEndian((uint)(pixels.Length / width)), 8, 3, 0, 0, 0]);
        WriteChunk(file, [.. "PLTE"u8, .. palette.SelectMany(colour => new[] { colour.R, colour.G, colour.B })]);
        WriteChunk(file, [.. "IDAT"u8, .. packed.ToArray()]);
        WriteChunk(file, [.. "IEND"u8]);
        return file.ToArray();
    }

    private static byte[] BigEndian(uint number)
    {
        byte[] bytes = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, number);
        return bytes;
    }

    private static void WriteChunk(Stream file, byte[] typeAndContent)
    {
        uint check = uint.MaxValue;
        foreach (byte next in typeAndContent)
        {
            check ^= next;
            for (int bit = 0; bit < 8; bit++)
            {
                check = (check >> 1) ^ (0xEDB88320 * (check & 1));
            }
        }

        file.Write([.. BigEndian((uint)typeAndContent.Length - 4), .. typeAndContent, .. BigEndian(~check)]);
    }
}
