using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace Tailfit.Host.Tests;

/// <summary>Gld and Fpld share a library, and each carries its own copy.</summary>
public class LambdaPluginsTests
{
    [Theory]
    [InlineData("Gld", "gld")]
    [InlineData("Fpld", "fpld")]
    public void Each_loads_runs_and_unloads_without_the_other(string plugin, string family)
    {
        using var folder = new TemporaryFolder();
        TemporaryFolder.CopyFolder(Path.Combine(AppContext.BaseDirectory, "plugins", plugin), folder[plugin]);
        using PluginHost host = PluginLoadingTests.Start(folder[plugin]);
        WeakReference context = Fit(host, family);
        Assert.True(host.Unload(plugin));
        for (int attempt = 0; attempt < 200 && context.IsAlive; attempt++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
            Thread.Sleep(10);
        }

        Assert.False(context.IsAlive);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference Fit(PluginHost host, string id)
    {
        Sample sample = Examples.Load("llano");
        IFamily family = host.Catalog.GetFamily(id);
        IFitter fitter = host.Catalog.FindFitter(family, "lmom");
        IDistribution fit = fitter.Fit(family, sample, new FitOptions()).Best;
        Near.Relative(SampleStatistics.LMoments(sample.Values, 4), [.. fit.LMoments(4)], 1e-8);
        return new(AssemblyLoadContext.GetLoadContext(fitter.GetType().Assembly), trackResurrection: true);
    }
}
