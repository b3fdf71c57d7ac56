using System.Runtime.CompilerServices;

namespace Tailfit.Data;

/// <summary>
/// The file as PureHDF sees it. PureHDF reads a few bytes at a time, so they come from a page in memory. It also follows the file's
/// pointers without suspicion, so a damaged file that leads it in a circle is stopped here.
/// </summary>
internal sealed class Hdf5Stream(GridFile file) : Stream
{
    private const int PageBytes = 4 << 10;
    private const long ReadsOfAnyFile = 200_000, MostReads = 20_000_000;

    private readonly byte[] page = new byte[PageBytes];
    private long pageStart, pageEnd, reads;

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
                    $"The file is damaged, or uses a part of HDF5 that cannot be read ({cause.Message.TrimEnd('.')}). If ncdump reads it, rewrite it with 'nccopy -d1 IN OUT.nc'.",
                    error);
            }
        }
    }

    public override int Read(Span<byte> buffer)
    {
        if (++reads > Math.Min(MostReads, ReadsOfAnyFile + (4 * file.Length)) || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw file.Damaged("its structure runs in a circle");
        }

        if (buffer.Length > PageBytes)
        {
            file.Read(Position, buffer);
        }
        else
        {
            if (Position < pageStart || Position > pageEnd - buffer.Length)
            {
                file.Require(Position, buffer.Length);
                (pageStart, pageEnd) = (Position, Math.Min(Position + PageBytes, file.Length));
                file.Read(pageStart, page.AsSpan(0, (int)(pageEnd - pageStart)));
            }

            page.AsSpan((int)(Position - pageStart), buffer.Length).CopyTo(buffer);
        }

        Position += buffer.Length;
        return buffer.Length;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) => Position = origin switch
    {
        SeekOrigin.Begin => offset,
        SeekOrigin.Current => Position + offset,
        _ => Length + offset,
    };

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
