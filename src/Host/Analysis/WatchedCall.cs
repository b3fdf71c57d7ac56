using System.Runtime.ExceptionServices;

namespace Tailfit.Host;

/// <summary>One call into plugin code, for work that has no result without it.</summary>
internal static class WatchedCall
{
    /// <summary>What the call returns or throws.</summary>
    /// <param name="pool">Its threads and time limit.</param>
    /// <param name="subject">What is called, as a sentence would begin: "The test mvn".</param>
    /// <param name="call">The work, which may restart its time limit by a sign of life.</param>
    /// <exception cref="InputException">The call ran out of time.</exception>
    public static T Call<T>(this WatchedPool pool, string subject, Func<Watch, T> call)
    {
        T? answer = default;
        var work = new Work(watch => answer = call(watch));
        pool.Wait(pool.Submit([work]), () => { });
        if (work.HasStalled)
        {
            throw new InputException($"{subject} {Faults.Stalled(pool.TimeLimit)}");
        }

        work.Fault?.Throw();
        return answer!;
    }

    private sealed class Work(Action<Watch> call) : IWatchedWork
    {
        public bool HasStalled { get; private set; }

        public ExceptionDispatchInfo? Fault { get; private set; }

        public void Run(Watch watch)
        {
            try
            {
                call(watch);
            }
            catch (Exception exception)
            {
                Fault = ExceptionDispatchInfo.Capture(exception);
            }
        }

        public void GiveUp() => HasStalled = true;
    }
}
