namespace Tailfit.Families.Tests;

public class TimeLimitTests
{
    [Fact]
    public void A_quantile_that_never_returns_fails_its_check_at_its_point()
    {
        var release = new TaskCompletionSource();
        IFamily family = Family.FromQuantile("stuck", "Stuck", [Parameter.Location(), Parameter.Scale()], (p, v) =>
        {
            if (p.Upper is > 0 and < 1e-6)
            {
                release.Task.Wait();
            }

            return v[0] + (v[1] * p.Logit);
        });
        using var stop = new CancellationTokenSource();
        IReadOnlyList<CheckResult> results = FamilyChecks.RunWithin(family, null, TimeSpan.FromSeconds(2), stop.Token);
        stop.Cancel();
        release.SetResult();

        Assert.Equal([("definition", true), ("monotone quantile", false)], results.Select(result => (result.Check, result.Passed)));
        Assert.Matches(@"^stuck\(location 0, scale 1\) at 1 - p = \S+: no answer within 2 s", Assert.Single(results[1].Failures));
    }
}
