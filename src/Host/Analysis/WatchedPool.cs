using System.Runtime.ExceptionServices;

namespace Tailfit.Host;

/// <summary>A piece of work that calls plugin code, which may never return.</summary>
internal interface IWatchedWork
{
    /// <summary>After <see cref="GiveUp"/>, work that does what can still be done in its place; null if nothing can.</summary>
    IWatchedWork? Remainder => null;

    /// <summary>Does the work. An exception that it does not keep to itself ends the wait for any work of the pool.</summary>
    void Run(Watch watch);

    /// <summary>Called on another thread if <see cref="Run"/> has stalled. Whatever that does afterwards must not show.</summary>
    void GiveUp();
}

/// <summary>What running work sees of its watcher.</summary>
internal sealed class Watch(CancellationToken cancellation)
{
    private long lastSign;
    private volatile bool isPaused;

    /// <summary>Cancelled when the run is, or when this work has been given up.</summary>
    public CancellationToken Cancellation => cancellation;

    /// <summary>Whether the work is waiting for input, which is no stall.</summary>
    public bool IsPaused { get => isPaused; set => isPaused = value; }

    public TimeSpan Silence => isPaused ? TimeSpan.Zero : TimeSpan.FromMilliseconds(Environment.TickCount64 - Volatile.Read(ref lastSign));

    /// <summary>Shows that the work is moving, and so restarts its time limit.</summary>
    public void SignOfLife()
    {
        // Replicates on several threads call this; writing only on a change keeps the cache line shared.
        long now = Environment.TickCount64;
        if (now != Volatile.Read(ref lastSign))
        {
            Volatile.Write(ref lastSign, now);
        }
    }
}

/// <summary>
/// Runs work on threads of its own. A thread cannot be stopped from outside, so one that stalls is left behind and
/// replaced. One thread submits and waits.
/// </summary>
internal sealed class WatchedPool(int threads, TimeSpan timeLimit, CancellationToken cancellation) : IDisposable
{
    private readonly Invitations invitations = new();
    private readonly List<Worker> workers = [];

    public TimeSpan TimeLimit => timeLimit;

    public Batch Submit(IReadOnlyList<IWatchedWork> items)
    {
        var batch = new Batch(items);
        for (int i = 0; i < Math.Min(threads, items.Count); i++)
        {
            invitations.Add(batch);
            if (workers.Count < threads)
            {
                workers.Add(new Worker(invitations, null, null, cancellation));
            }
        }

        return batch;
    }

    /// <summary>Returns when every item has ended or been given up, calling <paramref name="tick"/> now and then.</summary>
    public void Wait(Batch batch, Action tick)
    {
        while (!batch.Finished.Wait(TimeSpan.FromMilliseconds(50), cancellation))
        {
            tick();
            for (int i = 0; i < workers.Count; i++)
            {
                workers[i].Fault?.Throw();
                if (workers[i].GiveUpIfStalled(timeLimit) is var (interrupted, remainder))
                {
                    workers[i] = new Worker(invitations, interrupted, remainder, cancellation);
                }
            }
        }

        cancellation.ThrowIfCancellationRequested();
    }

    public void Dispose()
    {
        invitations.Close();
        workers.ForEach(worker => worker.Dispose());
    }

    internal sealed class Batch(IReadOnlyList<IWatchedWork> items)
    {
        private readonly TaskCompletionSource finished = new();
        private int taken, done;

        public Task Finished => items.Count == 0 ? Task.CompletedTask : finished.Task;

        public int Done => Volatile.Read(ref done);

        public IWatchedWork? Take() => Interlocked.Increment(ref taken) - 1 is var index && index < items.Count ? items[index] : null;

        public void CountDone()
        {
            if (Interlocked.Increment(ref done) == items.Count)
            {
                finished.SetResult();
            }
        }
    }

    private sealed class Worker : IDisposable
    {
        private readonly CancellationTokenSource stop;
        private readonly Watch watch;
        private volatile Batch? batch;
        private volatile Exception? fault;
        private IWatchedWork? current;

        public Worker(Invitations invitations, Batch? first, IWatchedWork? remainder, CancellationToken cancellation)
        {
            stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            watch = new Watch(stop.Token);
            batch = first;
            SpareThreads.Start(() => WorkUntilFault(invitations, remainder));
        }

        /// <summary>What ended this worker's thread, if anything did.</summary>
        public ExceptionDispatchInfo? Fault => fault is null ? null : ExceptionDispatchInfo.Capture(fault);

        /// <summary>The batch that this worker was on and what is left of its work, if it had stalled and has now been given up.</summary>
        public (Batch Batch, IWatchedWork? Remainder)? GiveUpIfStalled(TimeSpan limit)
        {
            IWatchedWork? work = Volatile.Read(ref current);
            if (work is null || limit == Timeout.InfiniteTimeSpan || watch.Silence <= limit
                || Interlocked.CompareExchange(ref current, null, work) != work)
            {
                return null;
            }

            work.GiveUp();
            Dispose();
            if (work.Remainder is null)
            {
                batch!.CountDone();
            }

            return (batch!, work.Remainder);
        }

        public void Dispose()
        {
            stop.Cancel();
            stop.Dispose();
        }

        // Nothing is allocated here, since the fault may be that memory has run out.
        private void WorkUntilFault(Invitations invitations, IWatchedWork? remainder)
        {
            try
            {
                Work(invitations, remainder);
            }
            catch (Exception exception)
            {
                fault = exception;
            }
        }

        private void Work(Invitations invitations, IWatchedWork? remainder)
        {
            do
            {
                while (!watch.Cancellation.IsCancellationRequested && batch is not null && (remainder ?? batch.Take()) is { } work)
                {
                    remainder = null;
                    watch.SignOfLife();
                    Volatile.Write(ref current, work);
                    work.Run(watch);
                    if (Interlocked.Exchange(ref current, null) is null)
                    {
                        return;
                    }

                    batch.CountDone();
                }

                batch = invitations.Take();
            }
            while (batch is not null);
        }
    }
}
