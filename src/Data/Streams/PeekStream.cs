namespace Tailfit.Data;

/// <summary>Shows a stream's first bytes without using them up, and holds the stream to the size limit. It leaves it open.</summary>
internal sealed class PeekStream : ForwardStream
{
    public const int StartBytes = 16 * 1024;

    private readonly Stream source;
    private readonly CancellationToken cancellation;
    private readonly byte[] start = new byte[StartBytes];
    private readonly int startLength;
    private long position;

    public PeekStream(Stream source, CancellationToken cancellation)
    {
        CheckSize(source.CanSeek ? source.Length - source.Position : 0);
        (this.source, this.cancellation) = (source, cancellation);
        startLength = source.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
    }

    public ReadOnlySpan<byte> Start => start.AsSpan(0, startLength);

    /// <summary>The source, back at its start, for a format that must seek; null if it cannot, or began elsewhere.</summary>
    public Stream? Rewind()
    {
        if (!source.CanSeek || source.Position != startLength)
        {
            return null;
        }

        source.Position = 0;
        return source;
    }

    public override int Read(Span<byte> buffer)
    {
        cancellation.ThrowIfCancellationRequested();
        int count;
        if (position < startLength)
        {
            count = Math.Min(buffer.Length, startLength - (int)position);
            Start.Slice((int)position, count).CopyTo(buffer);
        }
        else
        {
            // A terminal that has signalled its end would wait for more if it were asked again.
            count = startLength < start.Length ? 0 : source.Read(buffer);
        }

        CheckSize(position += count);
        return count;
    }

    private static void CheckSize(long bytes)
    {
        if (bytes > Limits.FileBytes)
        {
            throw Limits.Exceeded("The size", Limits.FileBytes >> 30, "GB");
        }
    }
}
