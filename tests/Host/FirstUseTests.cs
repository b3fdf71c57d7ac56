using static Tailfit.Host.Tests.PluginBuilder;

namespace Tailfit.Host.Tests;

public sealed class FirstUseTests : IDisposable
{
    private const int Threads = 12;

    private readonly TemporaryFolder root = new();

    public void Dispose() => root.Dispose();

    internal static T[] AllAtOnce<T>(Func<int, T> work)
    {
        using var start = new Barrier(Threads);
        return Task.WhenAll(Enumerable.Range(0, Threads).Select(thread => Task.Factory.StartNew(
            () =>
            {
                start.SignalAndWait();
                return work(thread);
            },
            TaskCreationOptions.LongRunning))).Result;
    }

    // Each thread makes the plugin's context resolve other assemblies, all of which the host must supply.
    [Fact]
    public void Many_threads_may_be_the_first_to_use_a_plugin()
    {
        const string Members = """
            public IEnumerable<IGofTest> Tests => [new Loader()];
            class Loader : IGofTest
            {
                public string Id => "loader";
                public string Title => "Loader";
                public double Statistic(FittedModel model) => 0;
                public string WhyNotApplicable(FittedModel model) =>
                    System.Reflection.Assembly.Load(System.Linq.Enumerable.First(model.Options.Fixed.Keys)).FullName;
            }
            """;
        string linq = typeof(Enumerable).Assembly.Location, folder = Build(root["Busy"], Source("Busy", members: Members), linq);
        var shared = typeof(Family).Assembly.GetReferencedAssemblies();
        using PluginHost host = PluginLoadingTests.Start(folder);
        for (int round = 0; round < 20; round++)
        {
            host.Load(folder);
            Catalog catalog = host.Catalog;
            IFamily family = catalog.GetFamily("busy");
            AllAtOnce(thread =>
            {
                string name = shared[thread % shared.Length].Name;
                var options = new FitOptions { Fixed = new Dictionary<string, double> { [name] = 0 } };
                Assert.StartsWith(name + ",", catalog.GetTest("loader").WhyNotApplicable(new(family, null, options, null, null)));

                // l1 and l2 of the values, by hand.
                FitOutcome outcome = catalog.FindFitter(family, "lmom").Fit(family, Sample.Of(1, 2, 4, 8, 16), FitOptions.Default);
                Near.Relative([6.2, 3.6], outcome.Best.Parameters.ToArray(), 1e-15);
                return outcome;
            });
        }
    }

    [Fact]
    public void A_library_beside_the_plugin_may_use_the_contracts_too()
    {
        const string Helper = "public class Helper { public static string Title => Tailfit.Abstractions.Text.Count(2, \"part\"); }";
        string library = Compile(root["Whole/Helper.dll"], Helper, Contracts);
        using PluginHost host = PluginLoadingTests.Start(Build(root["Whole"], Source("Whole", "Helper.Title"), library));
        Assert.Empty(host.Problems);
        Assert.Equal("2 parts", host.Catalog.GetFamily("whole").Title);
    }
}
