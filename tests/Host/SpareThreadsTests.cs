namespace Tailfit.Host.Tests;

public class SpareThreadsTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    // Each piece ends only when all have begun, so none may wait for another's thread.
    [Fact]
    public void Work_that_blocks_holds_up_no_other()
    {
        foreach (int pieces in new[] { 3, 1, 8, 8, 2, 12 })
        {
            CountdownEvent begun = new(pieces), ended = new(pieces);
            for (int i = 0; i < pieces; i++)
            {
                SpareThreads.Start(() =>
                {
                    begun.Signal();
                    begun.Wait();
                    ended.Signal();
                });
            }

            Assert.True(ended.Wait(Patience));
        }
    }

    [Fact]
    public async Task Work_has_its_callers_context_and_nothing_of_earlier_work()
    {
        AsyncLocal<int> callers = new(), earlier = new();
        for (int i = 1; i <= 50; i++)
        {
            var seen = new TaskCompletionSource<(int, int)>(TaskCreationOptions.RunContinuationsAsynchronously);
            callers.Value = i;
            using (AsyncFlowControl? _ = i % 2 == 0 ? ExecutionContext.SuppressFlow() : null)
            {
                SpareThreads.Start(() => seen.SetResult((callers.Value, earlier.Value++)));
            }

            Assert.Equal((i % 2 == 0 ? 0 : i, 0), await seen.Task.WaitAsync(Patience));
        }
    }
}
