using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Tailfit.Host;

/// <summary>
/// A plugin's reader under a time limit. The limit restarts with each series and with each part of the file that it takes, and a
/// wait for input does not count, so neither a large file nor a slow pipe runs out of time.
/// </summary>
internal sealed class WatchedReader(ISeriesReader reader, TimeSpan timeLimit, CancellationToken cancellation) : ISeriesReader
{
    // Passing work to another thread costs more than reading a short series does.
    private const int SeriesInCall = 64;

    private readonly StallCount recognitions = new();

    public string Id { get; } = reader.Id;

    public IReadOnlyList<string> HonouredOptions => Once<string[]>(Subject, () => [.. reader.HonouredOptions]);

    private string Subject => $"The reader '{Id}' of a plugin";

    public bool Recognizes(ReadOnlySpan<byte> start)
    {
        if (recognitions.IsTooHigh)
        {
            throw new InputException("It keeps running out of time, and was not asked.");
        }

        byte[] bytes = start.ToArray();
        bool hasEnded = false;
        try
        {
            return Once("It", () =>
            {
                try
                {
                    return reader.Recognizes(bytes);
                }
                finally
                {
                    hasEnded = true;
                }
            });
        }
        catch (InputException) when (!hasEnded)
        {
            recognitions.NoteStall();
            throw;
        }
    }

    public IEnumerable<Series> Read(Stream content, ReadOptions options)
    {
        using var pool = new WatchedPool(1, timeLimit, cancellation);
        var input = new WatchedStream(content);
        var ready = new ConcurrentQueue<Series>();
        IEnumerator<Series>? all = null;
        bool ReadSome(Watch watch)
        {
            input.Watch = watch;
            all ??= reader.Read(input, options).GetEnumerator();
            for (int i = 0; i < SeriesInCall; i++, watch.SignOfLife())
            {
                if (!all.MoveNext())
                {
                    all.Dispose();
                    return false;
                }

                ready.Enqueue(all.Current);
            }

            return true;
        }

        for (bool hasMore = true; hasMore;)
        {
            // The series that came before a fault are handed out first.
            Exception? fault = null;
            try
            {
                hasMore = pool.Call(Subject, ReadSome);
            }
            catch (Exception exception)
            {
                fault = exception;
            }

            for (int count = ready.Count; count > 0 && ready.TryDequeue(out Series? series); count--)
            {
                yield return series;
            }

            if (fault is not null)
            {
                ExceptionDispatchInfo.Throw(fault);
            }
        }
    }

    private T Once<T>(string subject, Func<T> call)
    {
        using var pool = new WatchedPool(1, timeLimit, cancellation);
        return pool.Call(subject, _ => call());
    }

    private sealed class WatchedStream(Stream content) : Stream
    {
        private bool hasEnded;

        public Watch? Watch { get; set; }

        public override bool CanRead => true;

        public override bool CanSeek => content.CanSeek;

        public override bool CanWrite => false;

        public override long Length => content.Length;

        public override long Position { get => content.Position; set => content.Position = value; }

        public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

        public override int Read(Span<byte> buffer)
        {
            Watch!.Cancellation.ThrowIfCancellationRequested();
            Watch.IsPaused = !hasEnded;
            try
            {
                // A reader that keeps asking at the end of the file makes no progress.
                int count = content.Read(buffer);
                if (count > 0 || !hasEnded)
                {
                    Watch.SignOfLife();
                }

                hasEnded |= count == 0;
                return count;
            }
            finally
            {
                Watch.IsPaused = false;
            }
        }

        public override long Seek(long offset, SeekOrigin origin) => content.Seek(offset, origin);

        public override void Flush()
        {
        }

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
