namespace Tailfit.Service;

/// <summary>Bounds the requests that are held, the work that runs at once, and the time that each takes.</summary>
internal sealed class WorkQueue(ITool tool, ServiceOptions options) : IDisposable
{
    private readonly SemaphoreSlim workers = new(options.Workers);
    private int held, working;

    public int Working => Volatile.Read(ref working);

    public int Waiting => Math.Max(0, Volatile.Read(ref held) - Working);

    /// <summary>Cancelled when the service begins to stop. Work under way is finished, and work that waits is turned away.</summary>
    public CancellationToken Stopping { get; set; }

    /// <summary>Takes a place, before the request's body is read. The caller gives it back by <see cref="Leave"/>.</summary>
    /// <exception cref="Problem">There is none.</exception>
    public void Enter()
    {
        if (Interlocked.Increment(ref held) > options.Workers + options.Queue)
        {
            Leave();
            throw new Problem(StatusCodes.Status429TooManyRequests, "The service is busy, and its queue is full. Try again shortly.");
        }
    }

    public void Leave() => Interlocked.Decrement(ref held);

    /// <exception cref="Problem">The job was refused, or ran out of time.</exception>
    /// <exception cref="OperationCanceledException">The client has gone.</exception>
    public async Task<Answer> Run(Job job, CancellationToken clientGone)
    {
        await AwaitWorker(clientGone);
        Interlocked.Increment(ref working);
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(clientGone);
        limit.CancelAfter(options.WorkLimit);
        try
        {
            // The work blocks its thread, and on one of the pool's it would hold up other requests.
            return await Task.Factory.StartNew(() => tool.Run(job, limit.Token), limit.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        catch (OperationCanceledException) when (!clientGone.IsCancellationRequested)
        {
            throw new Problem(StatusCodes.Status503ServiceUnavailable, $"The work was stopped after {Text.Number(options.WorkLimit.TotalSeconds)} s. "
                + "Ask for less, or start the service with a longer --max-seconds.");
        }
        finally
        {
            Interlocked.Decrement(ref working);
            workers.Release();
        }
    }

    public void Dispose() => workers.Dispose();

    private async Task AwaitWorker(CancellationToken clientGone)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(clientGone, Stopping);
        try
        {
            if (!await workers.WaitAsync(options.WorkLimit, either.Token))
            {
                throw new Problem(StatusCodes.Status503ServiceUnavailable, "The service is busy, and no worker came free in time. Try again later.");
            }
        }
        catch (OperationCanceledException) when (!clientGone.IsCancellationRequested)
        {
            throw new Problem(StatusCodes.Status503ServiceUnavailable, "The service is shutting down.");
        }
    }
}
