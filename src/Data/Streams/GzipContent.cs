using System.IO.Compression;

namespace Tailfit.Data;

/// <summary>
/// Unpacks gzip. <see cref="GZipStream"/> takes a file that was cut short for a whole one, so a member with a known content
/// is fed to it after the file: only if the file was whole does that content come out last.
/// </summary>
internal sealed class GzipContent : ForwardStream
{
    private readonly SealedSource source;
    private readonly GZipStream gzip;
    private readonly byte[] pending = new byte[64 * 1024];
    private int start, end;
    private long unpacked;

    public GzipContent(Stream packed)
    {
        source = new SealedSource(packed);
        gzip = new GZipStream(source, CompressionMode.Decompress);
    }

    private static ReadOnlySpan<byte> Seal => "\0whole\0"u8;

    public static bool Recognizes(ReadOnlySpan<byte> start) => start is [0x1F, 0x8B, ..];

    public override int Read(Span<byte> buffer)
    {
        while (end - start <= Seal.Length)
        {
            pending.AsSpan(start..end).CopyTo(pending);
            (start, end) = (0, end - start);
            int added = Unpack(pending.AsSpan(end));
            if (added == 0)
            {
                return pending.AsSpan(0, end).SequenceEqual(Seal) ? 0 : throw Damaged(null);
            }

            end += added;
            Limits.CheckPacking(source.Consumed, unpacked += added);
        }

        int count = Math.Min(buffer.Length, end - start - Seal.Length);
        pending.AsSpan(start, count).CopyTo(buffer);
        start += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        gzip.Dispose();
        source.Dispose();
        base.Dispose(disposing);
    }

    private static InputException Damaged(Exception? cause) =>
        new("The gzip file is damaged or cut short. Download or pack it again.", cause);

    private int Unpack(Span<byte> buffer)
    {
        try
        {
            return gzip.Read(buffer);
        }
        catch (InvalidDataException exception)
        {
            throw Damaged(exception);
        }
    }

    private sealed class SealedSource(Stream packed) : ForwardStream
    {
        private MemoryStream? seal;

        public long Consumed { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            int count = seal is null ? packed.Read(buffer) : 0;
            Consumed += count;
            return count > 0 ? count : (seal ??= PackSeal()).Read(buffer);
        }

        protected override void Dispose(bool disposing)
        {
            seal?.Dispose();
            base.Dispose(disposing);
        }

        private static MemoryStream PackSeal()
        {
            var member = new MemoryStream();
            using (var packer = new GZipStream(member, CompressionLevel.Fastest, leaveOpen: true))
            {
                packer.Write(Seal);
            }

            member.Position = 0;
            return member;
        }
    }
}
