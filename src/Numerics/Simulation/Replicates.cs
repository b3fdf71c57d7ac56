using System.Runtime.ExceptionServices;

namespace Tailfit.Numerics;

/// <summary>Spreads replicates over the cores. Each has its own random stream, so the thread count changes nothing.</summary>
public static class Replicates
{
    /// <summary>The results of the replicates <paramref name="first"/> to <paramref name="first"/> + <paramref name="count"/> − 1, in order.</summary>
    public static T[] Run<T>(int count, SimulationOptions options, Func<RandomSource, T> replicate, int first = 0)
    {
        var results = new T[count];
        Each(count, options, (i, random) => results[i] = replicate(random), first);
        return results;
    }

    /// <summary>Runs the body for 0 to <paramref name="count"/> − 1, and passes on its first exception unwrapped.</summary>
    public static void For(int count, int threads, Action<int> body, CancellationToken cancellation = default)
    {
        // Blocks keep threads off each other's cache lines, and are small enough to even out slow replicates.
        int block = Math.Clamp(count / (Math.Max(1, threads) * 64), 1, 256), taken = 0;
        ExceptionDispatchInfo? fault = null;
        void Work()
        {
            try
            {
                for (int start; fault is null && (start = Interlocked.Add(ref taken, block) - block) < count;)
                {
                    for (int i = start; i < Math.Min(count, start + block); i++)
                    {
                        cancellation.ThrowIfCancellationRequested();
                        body(i);
                    }
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref fault, ExceptionDispatchInfo.Capture(exception), null);
            }
        }

        if (Math.Min(threads, count) > 1)
        {
            Parallel.For(0, Math.Min(threads, count), _ => Work());
        }
        else
        {
            Work();
        }

        fault?.Throw();
    }

    /// <summary>As <see cref="Run"/>, for replicates that store their own results by their position from 0.</summary>
    internal static void Each(int count, SimulationOptions options, Action<int, RandomSource> replicate, int first = 0)
    {
        void RunOne(int i)
        {
            replicate(i, options.Random.Derive(first + i));
            options.ReplicateDone?.Invoke();
        }

        For(count, options.Threads, RunOne, options.Cancellation);
    }
}
