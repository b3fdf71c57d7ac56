using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using System.Text.Json;
using static Tailfit.Host.Tests.PluginBuilder;

namespace Tailfit.Host.Tests;

public sealed class ReloadTests : IDisposable
{
    private static readonly AnalysisOptions OneFit = Bundled.Bare with { Families = ["live"], Threads = 1 };
    private static readonly double[] Values = [1, 2, 4, 8, 16];

    private readonly TemporaryFolder root = new();
    private readonly string first, second;

    public ReloadTests()
    {
        first = Build(root["v1/Live"], Source("Live", "\"one\""));
        second = Build(root["v2/Live"], Source("Live", "\"two\""));
    }

    public void Dispose() => root.Dispose();

    [Fact]
    public void An_analysis_under_way_finishes_on_the_old_version()
    {
        using PluginHost host = PluginLoadingTests.Start(first);
        var analyzer = new Analyzer(host);
        IEnumerable<Series> ReplacedMidway()
        {
            yield return new Series("before", Sample.Of(Values));
            host.Load(second);
            GC.Collect();
            yield return new Series("after", Sample.Of(Values));
        }

        Assert.Equal(["one", "one"], analyzer.AnalyzeAll(ReplacedMidway(), OneFit).Select(Version));
        Assert.Equal("two", Version(analyzer.Analyze(Values, OneFit)));
    }

    [Fact]
    public void A_rescan_follows_the_folder_and_a_failed_replacement_changes_nothing()
    {
        string watched = Directory.CreateDirectory(root["watched"]).FullName, file = Path.Combine(watched, "Live", "Live.dll");
        using PluginHost host = PluginLoadingTests.Start(watched);
        string After(Action change)
        {
            change();
            host.Rescan();
            return host.Catalog.FindFamily("live")?.Title;
        }

        Assert.Equal("one", After(() => TemporaryFolder.CopyFolder(first, Path.Combine(watched, "Live"))));
        Assert.Equal("one", After(() => File.WriteAllText(file, "half a copy")));
        Assert.Contains("damaged", Assert.Single(host.Problems).Cause);
        Assert.Equal("two", After(() => File.Move(Path.Combine(second, "Live.dll"), file, overwrite: true)));
        Assert.Empty(host.Problems);
        Assert.Null(After(() => Directory.Delete(Path.Combine(watched, "Live"), recursive: true)));
    }

    [Fact]
    public void Two_hundred_reloads_under_eight_threads_lose_no_result_and_leave_no_context()
    {
        using PluginHost host = PluginLoadingTests.Start(first);
        var results = new ConcurrentQueue<SeriesResult>();
        (List<WeakReference> contexts, int started) = ReloadUnderLoad(host, results);
        Assert.True(host.Unload("Live"));

        // l1 and l2 of the values, by hand.
        Assert.Equal(started, results.Count);
        Assert.All(results, result => Near.Relative([6.2, 3.6], [.. result.Fits[0].Parameters.Values], 1e-15));
        Assert.Equal(["one", "two"], results.Select(Version).Distinct().Order());

        // Serializing an object of a plugin's type would pin its context for good.
        Assert.Contains("one", JsonSerializer.Serialize<object>(results.First(result => Version(result) == "one").Fits[0].Warnings));
        for (int attempt = 0; attempt < 200 && contexts.Exists(context => context.IsAlive); attempt++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
            Thread.Sleep(10);
        }

        Assert.Equal(200, contexts.Count);
        Assert.DoesNotContain(contexts, context => context.IsAlive);
        GC.KeepAlive(results);
    }

    private static string Version(SeriesResult result) => result.Fits[0].Warnings[0];

    [MethodImpl(MethodImplOptions.NoInlining)]
    private (List<WeakReference> Contexts, int Started) ReloadUnderLoad(PluginHost host, ConcurrentQueue<SeriesResult> results)
    {
        var analyzer = new Analyzer(host);
        List<WeakReference> contexts = [];
        int started = 0;
        using var stop = new CancellationTokenSource();
        Task[] analysts = [.. Enumerable.Range(0, 8).Select(_ => Task.Factory.StartNew(
            () =>
            {
                while (!stop.Token.WaitHandle.WaitOne(2))
                {
                    Interlocked.Increment(ref started);
                    results.Enqueue(analyzer.Analyze(Values, OneFit));
                }
            },
            TaskCreationOptions.LongRunning))];
        for (int i = 0; i < 200; i++)
        {
            host.Load(i % 2 == 0 ? second : first);
            Type own = host.Catalog.FindFitter(host.Catalog.GetFamily("live"), "lmom").GetType();
            contexts.Add(new WeakReference(AssemblyLoadContext.GetLoadContext(own.Assembly), trackResurrection: true));
            int before = results.Count;
            SpinWait.SpinUntil(() => results.Count > before || analysts.Any(analyst => analyst.IsFaulted));
        }

        stop.Cancel();
        Task.WaitAll(analysts);
        return (contexts, started);
    }
}
