using System.Runtime.CompilerServices;

namespace Tailfit.Abstractions;

/// <summary>
/// Runs work that blocks, or may never return, on a thread of its own. On the runtime's pool it would hold up other work.
/// Making a thread takes longer than many a fit, so one that is done waits a moment for more.
/// </summary>
internal static class SpareThreads
{
    private const int IdleMilliseconds = 1000;

    private static readonly Queue<(Action Work, ExecutionContext? Context)> Handed = new();
    private static int idle;

    /// <summary>Starts the work at once, with the caller's culture. It must keep its exceptions to itself.</summary>
    public static void Start(Action work)
    {
        (Action, ExecutionContext?) job = (work, ExecutionContext.Capture());
        lock (Handed)
        {
            // Each job in the queue has an idle thread of its own.
            if (idle == Handed.Count)
            {
                new Thread(Serve) { IsBackground = true, Name = "Tailfit worker" }.UnsafeStart();
                idle++;
            }

            Handed.Enqueue(job);
            Monitor.Pulse(Handed);
        }
    }

    /// <summary>As <see cref="Start"/>, with the answer or the exception in a task.</summary>
    public static Task<T> Run<T>(Func<T> work)
    {
        var answer = new TaskCompletionSource<T>();
        Start(() =>
        {
            try
            {
                answer.SetResult(work());
            }
            catch (Exception exception)
            {
                answer.SetException(exception);
            }
        });
        return answer.Task;
    }

    private static void Serve()
    {
        ExecutionContext blank = ExecutionContext.Capture()!;
        for (bool isNew = true; RunNext(blank, isNew); isNew = false)
        {
        }
    }

    // In a frame of its own, so that an idle thread holds nothing of a plugin that is to be unloaded.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool RunNext(ExecutionContext blank, bool isNew)
    {
        (Action Work, ExecutionContext? Context) job;
        lock (Handed)
        {
            idle += isNew ? 0 : 1;
            while (Handed.Count == 0 && Monitor.Wait(Handed, IdleMilliseconds))
            {
            }

            idle--;
            if (!Handed.TryDequeue(out job))
            {
                return false;
            }
        }

        ExecutionContext.Run(job.Context ?? blank, work => ((Action)work!)(), job.Work);
        return true;
    }
}
