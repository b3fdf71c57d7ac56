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

    /// <summary>
    /// A test's result with its p-value by simulation, for a statistic whose large values speak against the hypothesis. Unless
    /// the options give a number of replicates, it stops once the p-value is sure to be above 5%.
    /// </summary>
    /// <param name="result">The result, with its statistic; one without counts as infinite.</param>
    /// <param name="cost">The work of a replicate, as a sample size. Costly replicates are fewer by default.</param>
    /// <param name="options">The options.</param>
    /// <param name="statistic">Draws one statistic under the hypothesis; NaN if the replicate has none.</param>
    public static TestResult WithPValue(TestResult result, long cost, SimulationOptions options, Func<RandomSource, double> statistic)
    {
        var count = new MonteCarloTest(result.Statistic ?? double.PositiveInfinity, cost, options.Replicates);
        MonteCarloTest.Run([count], options, (_, random, _, drawn) => drawn[0] = statistic(random));
        return count.Report(result);
    }

    /// <summary>Runs the body for 0 to <paramref name="count"/> − 1, and passes on its first exception unwrapped.</summary>
    public static void For(int count, int threads, Action<int> body, CancellationToken cancellation = default)
    {
        int taken = 0;
        ExceptionDispatchInfo? fault = null;
        void Work()
        {
            try
            {
                while (fault is null && Take(ref taken, count, threads) is var (start, end) && start < end)
                {
                    for (int i = start; i < end; i++)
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

    // Blocks keep threads off each other's cache lines. They shrink towards the end, so that the threads finish together.
    private static (int Start, int End) Take(ref int taken, int count, int threads)
    {
        int size = (int)Math.Clamp((count - Volatile.Read(ref taken)) / (16L * Math.Max(1, threads)), 1, 256);
        int end = Interlocked.Add(ref taken, size);
        return (end - size, Math.Min(end, count));
    }
}
