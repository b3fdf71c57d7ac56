using System.Runtime.CompilerServices;

namespace Tailfit.Data;

/// <summary>
/// The file as PureHDF sees it. PureHDF reads a few bytes at a time, so they come from a page in memory. It also follows the file's
/// pointers without suspicion, so each structure that it seeks is checked first, and a file that leads it in a circle is stopped.
/// </summary>
internal sealed class Hdf5Stream(GridFile file) : Stream
{
    private const string Remedy = "If ncdump reads it, rewrite it with 'nccopy -d1 IN OUT.nc'.";
    private const int PageBytes = 4 << 10, SignatureBytes = 4;
    private const long ReadsOfAnyFile = 200_000, MostReads = 20_000_000;

    private readonly byte[] page = new byte[PageBytes];
    private long pageStart, pageEnd, reads, paddingStart, paddingEnd;

    public MetadataCheck Metadata { get; } = new(file);

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => file.Length;

    public override long Position { get; set; }

    /// <summary>Runs a use of PureHDF, one at a time. It reports damage by exceptions of any type.</summary>
    public T Guard<T>(Func<T> use)
    {
        lock (page)
        {
            try
            {
                reads = 0;
                return use();
            }
            catch (Exception error) when (error is not InputException)
            {
                Exception cause = error.GetBaseException();
                throw cause as InputException ?? file.Refusal(
                    $"The file is damaged, or uses a part of HDF5 that cannot be read ({cause.Message.TrimEnd('.')}). {Remedy}", error);
            }
        }
    }

    public override int Read(Span<byte> buffer)
    {
        if (++reads > Math.Min(MostReads, ReadsOfAnyFile + (4 * file.Length)) || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw file.Damaged("its structure runs in a circle");
        }

        Position = Position == paddingStart ? paddingEnd : Position;
        if (buffer.Length > PageBytes)
        {
            file.Read(Position, buffer);
        }
        else
        {
            Peek(buffer.Length).CopyTo(buffer);
        }

        if (buffer is [(byte)'R'])
        {
            FindPadding();
        }

        Position += buffer.Length;
        return buffer.Length;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin)
    {
        Position = origin switch
        {
            SeekOrigin.Begin => offset,
            SeekOrigin.Current => Position + offset,
            _ => Length + offset,
        };
        if (origin == SeekOrigin.Begin && Position <= Length - SignatureBytes)
        {
            Metadata.Check(Position, Peek(SignatureBytes));
        }

        return Position;
    }

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    /// <summary>
    /// Releases of HDF5 1.8 left unused bytes after the type of the attribute REFERENCE_LIST, which every dimension has. PureHDF
    /// ignores the type's stated length and would lose its place, so the bytes are stepped over for it.
    /// </summary>
    private void FindPadding()
    {
        const int HeadBytes = 9, NameBytes = 15, TypeBytes = 48;
        ReadOnlySpan<byte> nameAndType = "REFERENCE_LIST\06\u0002\0\0\u0010\0\0\0dataset\0"u8;
        if (Position >= HeadBytes && Position <= Length - nameAndType.Length && Peek(nameAndType.Length).SequenceEqual(nameAndType))
        {
            byte[] head = file.Read(Position - HeadBytes, HeadBytes);
            int stated = head[0] == 3 ? Math.Max(TypeBytes, (int)BitConverter.ToUInt16(head, 4)) : TypeBytes;
            (paddingStart, paddingEnd) = (Position + NameBytes + TypeBytes, Position + NameBytes + stated);
        }
    }

    private ReadOnlySpan<byte> Peek(int length)
    {
        if (Position < pageStart || Position > pageEnd - length)
        {
            file.Require(Position, length);
            (pageStart, pageEnd) = (Position, Math.Min(Position + PageBytes, file.Length));
            file.Read(pageStart, page.AsSpan(0, (int)(pageEnd - pageStart)));
        }

        return page.AsSpan((int)(Position - pageStart), length);
    }
}
