using System.IO.Compression;

namespace Tailfit.Data;

/// <summary>
/// Unpacks gzip. <see cref="GZipStream"/> takes a file that was cut short for a whole one, so a member with a known content
/// is fed to it after the file: only if the file was whole does that content come out last. Zeros after the file, with which
/// tapes and some servers fill a block, end the unpacking before that, and only after a whole member.
/// </summary>
internal sealed class GzipContent : ForwardStream
{
    private readonly SealedSource source;
    private readonly GZipStream gzip;
    private byte[] pending = new byte[64 * 1024];
    private int start, end;
    private bool ended;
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
        // What unpacks too well is held back until that is settled, so that it is refused before the time goes into parsing it.
        while (!ended && (end - start <= Seal.Length || Limits.IsOverpacked(source.Consumed, unpacked)))
        {
            Fill();
        }

        int count = Math.Min(buffer.Length, end - start - (ended ? 0 : Seal.Length));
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

    private void Fill()
    {
        if (start > 0)
        {
            pending.AsSpan(start..end).CopyTo(pending);
            (start, end) = (0, end - start);
        }
        else if (end == pending.Length)
        {
            Array.Resize(ref pending, 2 * end);
        }

        int added = Unpack(pending.AsSpan(end, Math.Min(pending.Length - end, 1 << 20)));
        (end, ended) = (end + added, added == 0);
        Limits.CheckPacking(source.Consumed, unpacked += added);
        if (ended && !source.IsInPadding)
        {
            end -= pending.AsSpan(0, end).EndsWith(Seal) ? Seal.Length : throw Damaged(null);
        }
    }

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
        // A member may itself end in this many zeros, or a few less.
        private const int LongestEnd = 16;

        private readonly byte[] block = new byte[16 * 1024];
        private Memory<byte> data;
        private long zerosBefore, zerosAfter;
        private bool ended;
        private MemoryStream? seal;

        public long Consumed { get; private set; }

        /// <summary>Whether the last byte that was given is one of the zeros at the end of the file.</summary>
        public bool IsInPadding { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            while (data.IsEmpty && !ended)
            {
                Refill();
            }

            if (data.IsEmpty)
            {
                // One at a time, so that the unpacking stops at the first zero that is not the member's own.
                IsInPadding = zerosBefore-- > 0;
                buffer[0] = 0;
                return IsInPadding ? 1 : (seal ??= PackSeal()).Read(buffer);
            }

            int count = (int)Math.Min(buffer.Length, zerosBefore > 0 ? zerosBefore : data.Length);
            if (zerosBefore > 0)
            {
                buffer[..count].Clear();
                zerosBefore -= count;
            }
            else
            {
                data.Span[..count].CopyTo(buffer);
                data = data[count..];
            }

            return count;
        }

        protected override void Dispose(bool disposing)
        {
            seal?.Dispose();
            base.Dispose(disposing);
        }

        private void Refill()
        {
            int count = packed.Read(block);
            data = block.AsMemory(0, block.AsSpan(0, count).LastIndexOfAnyExcept((byte)0) + 1);
            (ended, zerosBefore, zerosAfter) = (count == 0, zerosBefore + zerosAfter, count - data.Length);
            zerosBefore = ended ? Math.Min(zerosBefore, LongestEnd) : zerosBefore;
            Consumed += count;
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
