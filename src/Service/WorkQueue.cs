namespace Tailfit.Service;

/// <summary>Bounds the requests that are held, the work that runs at once, and its time and memory.</summary>
internal sealed class WorkQueue(ITool tool, ServiceOptions options) : IDisposable
{
    private static readonly TimeSpan MemoryCheck = TimeSpan.FromMilliseconds(50);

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

    /// <exception cref="Problem">The job was refused, or ran out of time or memory.</exception>
    /// <exception cref="OperationCanceledException">The client has gone.</exception>
    public async Task<Answer> Run(Job job, CancellationToken clientGone)
    {
        await AwaitWorker(clientGone);
        Interlocked.Increment(ref working);
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(clientGone);
        limit.CancelAfter(options.WorkLimit);
        bool isTooLarge = false;
        try
        {
            Task<Answer> work = Start(job, limit.Token);

            // A hard limit on the heap would let the runtime itself run out, which ends the process. So the work is stopped from outside.
            while (!isTooLarge && await Task.WhenAny(work, Task.Delay(MemoryCheck, CancellationToken.None)) != work)
            {
                isTooLarge = GC.GetTotalMemory(forceFullCollection: false) > options.MostMemory && GC.GetTotalMemory(forceFullCollection: true) > options.MostMemory;
            }

            await (isTooLarge ? limit.CancelAsync() : Task.CompletedTask);
            return await work;
        }
        catch (OperationCanceledException) when (isTooLarge)
        {
            throw new Problem(StatusCodes.Status503ServiceUnavailable, $"The work was stopped, since the service held over {options.MostMemory >> 20} MB of memory. "
                + "Ask for less, or start it with a larger --max-memory.");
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

    private Task<Answer> Start(Job job, CancellationToken cancellation) => SpareThreads.Run(() =>
    {
        cancellation.ThrowIfCancellationRequested();
        return tool.Run(job, cancellation);
    });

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
