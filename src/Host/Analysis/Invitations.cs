namespace Tailfit.Host;

/// <summary>
/// The batches that a pool's workers are asked to join. A BlockingCollection would wake its takers at the end by an exception,
/// which costs as much as a small fit.
/// </summary>
internal sealed class Invitations
{
    private readonly Queue<WatchedPool.Batch> waiting = new();
    private bool isClosed;

    public void Add(WatchedPool.Batch batch)
    {
        lock (waiting)
        {
            waiting.Enqueue(batch);
            Monitor.Pulse(waiting);
        }
    }

    public void Close()
    {
        lock (waiting)
        {
            isClosed = true;
            Monitor.PulseAll(waiting);
        }
    }

    /// <summary>Waits for the next one; null when no more will come.</summary>
    public WatchedPool.Batch? Take()
    {
        lock (waiting)
        {
            while (waiting.Count == 0 && !isClosed)
            {
                Monitor.Wait(waiting);
            }

            return waiting.TryDequeue(out WatchedPool.Batch? next) ? next : null;
        }
    }
}
