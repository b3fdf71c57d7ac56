using static Tailfit.Testing.Trial;

namespace Tailfit.Testing;

/// <summary>Members and fitters that several threads use at once give, bit for bit, what they give to one.</summary>
internal static class ThreadCheck
{
    private const int Threads = 4, Points = 200, SampleSize = 40;

    public static CheckResult Run(Battery battery)
    {
        IDistribution[] members = [.. battery.Members.Take(2)];
        Job[] jobs = [];
        string? failure = battery.Guard(members[0], _ => jobs = [.. Jobs(battery, members)]);
        double[][] alone = new double[jobs.Length][];
        for (int i = 0; i < jobs.Length && failure is null; i++)
        {
            failure = battery.Guard(members[jobs[i].Member], _ => alone[i] = jobs[i].Run(members[jobs[i].Member]));
        }

        // Fresh members, so that the threads also race to fill whatever a member works out on first use.
        IDistribution[] shared = members;
        failure ??= battery.Guard(members[0], _ =>
            shared = Array.ConvertAll(members, member => battery.Family.Create(member.Parameters)));
        if (failure is not null)
        {
            return battery.Result("thread safety", failure);
        }

        return battery.Result("thread safety", OnEachThread(thread =>
            Enumerable.Range(0, jobs.Length).Select(i => i ^ (thread % members.Length))
                .Select(i => battery.Guard(
                    shared[jobs[i].Member], _ => Compare(jobs[i], alone[i], jobs[i].Run(shared[jobs[i].Member]))))
                .FirstOrDefault(found => found is not null)));
    }

    /// <summary>Each of some figures is the same when several threads, each starting from another one, work them all out.</summary>
    public static void RequireSame(string name, int count, Func<int, double> figure)
    {
        double[] alone = [.. Enumerable.Range(0, count).Select(figure)];
        OnEachThread(thread =>
        {
            foreach (int i in Enumerable.Range(thread * count / Threads, count).Select(step => step % count))
            {
                double together = figure(i);
                Require(together.Equals(alone[i]), $"{name} is {alone[i]} on one thread, and {together} on {Threads}");
            }

            return null;
        });
    }

    private static string? OnEachThread(Func<int, string?> work)
    {
        using var start = new Barrier(Threads);
        string? Work(int thread)
        {
            start.SignalAndWait();
            return work(thread);
        }

        Task<string?>[] workers = [.. Enumerable.Range(0, Threads).Select(thread =>
            Task.Factory.StartNew(
                () => Work(thread), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))];
        return Task.WhenAll(workers).GetAwaiter().GetResult().FirstOrDefault(found => found is not null);
    }

    private static void Compare(Job job, double[] alone, double[] together)
    {
        Require(alone.Length == together.Length,
            $"{job.Name(0)} comes in {alone.Length} values on one thread, and {together.Length} on {Threads}");
        if (alone.AsSpan().CommonPrefixLength(together) is var at && at < alone.Length)
        {
            Require(false, $"{job.Name(at)} is {alone[at]} on one thread, and {together[at]} on {Threads}");
        }
    }

    // Each piece of work stands once for each member, side by side, so that threads do the same thing to different members.
    private static IEnumerable<Job> Jobs(Battery battery, IDistribution[] members)
    {
        double[] p = [.. Enumerable.Range(0, Points).Select(i => (i + 0.5) / Points)];
        double[][] x = Array.ConvertAll(members, member => Array.ConvertAll(p, member.Quantile));
        Sample[] samples = Array.ConvertAll(members, member => RecoveryCheck.IdealSample(member, SampleSize));
        IEnumerable<Job> ForEach(Func<int, string> name, Func<IDistribution, int, double[]> run) =>
            Enumerable.Range(0, members.Length).Select(m => new Job(m, name, member => run(member, m)));

        return
        [
            .. ForEach(i => $"the quantile at p = {Text.Number(p[i])}", (member, _) => Array.ConvertAll(p, member.Quantile)),
            .. ForEach(i => $"the CDF at the quantile of {Text.Number(p[i])}", (member, m) => Array.ConvertAll(x[m], member.Cdf)),
            .. ForEach(i => $"the density at the quantile of {Text.Number(p[i])}", (member, m) =>
                Array.ConvertAll(x[m], member.Density)),
            .. ForEach(_ => "the log-likelihood", (member, m) => [member.LogLikelihood(x[m])]),
            .. ForEach(_ => "an L-moment", (member, _) => member.LMoments(4)),
            .. battery.Fitters.SelectMany(fitter => ForEach(
                _ => $"a parameter fitted by {fitter.Method} to {SampleSize} of its quantiles",
                (_, m) => [.. fitter.Fit(battery.Family, samples[m], battery.Options).Solutions
                    .SelectMany(fit => fit.Parameters.ToArray())])),
        ];
    }

    private sealed record Job(int Member, Func<int, string> Name, Func<IDistribution, double[]> Run);
}
